import { existsSync, readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { closest } from 'fastest-levenshtein';
import { parse } from 'yaml';
import { type Fault, InputError, throwIfAny } from '../model/errors.js';
import { validate } from '../model/validate.js';
import { SETTING_PATHS, type Settings, settingsSchema } from './settings-schema.js';

const DEFAULTS_FILE = fileURLToPath(new URL('../../config/default.yaml', import.meta.url));
const LOCAL_FILE = 'voltroute.yaml';
const FILE_SETTINGS = ['db', 'tls.certFile', 'tls.keyFile', 'mqtt.caFile'];

/** Variables that other parts of the product read. */
const OTHER_VARIABLES = ['CONFIG', 'URL', 'TOKEN', 'DEBUG', 'DATA', 'VALHALLA'].map(
  (name) => `VOLTROUTE_${name}`,
);

/** The setting behind each flag. */
const FLAGS = {
  host: 'host',
  port: 'port',
  db: 'db',
  tick: 'tickSeconds',
  threads: 'threads',
  redis: 'redis.url',
};

export type SettingFlags = { config?: string } & { [Flag in keyof typeof FLAGS]?: string };

type Environment = Record<string, string | undefined>;
type Tree = Record<string, unknown>;

/** One value, and where it was given. */
interface Entry {
  path: string;
  value: unknown;
  source: string;
}

/** The defaults, overridden by a file, then by `VOLTROUTE_*`, then by flags. */
export function loadSettings(flags: SettingFlags, environment: Environment): Settings {
  const local = existsSync(LOCAL_FILE) ? LOCAL_FILE : undefined;
  const file = flags.config ?? (environment.VOLTROUTE_CONFIG || local);
  return settingsFrom([
    ...(file === undefined ? [] : fileEntries(file).map((entry) => besideFile(entry, file))),
    ...SETTING_PATHS.map((path) => {
      const source = variableOf(path);
      return { path, value: environment[source] || undefined, source };
    }),
    ...Object.entries(FLAGS).map(([flag, path]) => {
      return { path, value: flags[flag as keyof typeof FLAGS], source: `--${flag}` };
    }),
  ]);
}

/** The defaults, overridden by what a program hands in. */
export function completeSettings(given: object): Settings {
  return settingsFrom(entriesOf(given, 'the settings'));
}

/** A warning for each `VOLTROUTE_*` variable that nothing reads. */
export function unknownVariables(environment: Environment): string[] {
  const known = [...SETTING_PATHS.map(variableOf), ...OTHER_VARIABLES];
  return Object.keys(environment)
    .filter((name) => name.startsWith('VOLTROUTE_') && !known.includes(name))
    .map((name) => `${name} is not a setting; did you mean ${closest(name, known)}?`);
}

/** `log.level` is `VOLTROUTE_LOG_LEVEL`, and `tickSeconds` is `VOLTROUTE_TICK_SECONDS`. */
function variableOf(path: string): string {
  const words = path.replace(/[A-Z]/g, '_$&').replaceAll('.', '_');
  return `VOLTROUTE_${words.toUpperCase()}`;
}

function settingsFrom(overrides: Entry[]): Settings {
  const entries = [...fileEntries(DEFAULTS_FILE), ...overrides].filter(
    ({ value }) => value !== undefined,
  );
  const tree: Tree = {};
  for (const { path, value } of entries) setAt(tree, path, value === '' ? undefined : value);
  try {
    return validate(settingsSchema, tree);
  } catch (error) {
    if (error instanceof InputError) throwIfAny(error.faults.map((it) => withSource(it, entries)));
    throw error;
  }
}

function withSource({ path = '', message }: Fault, entries: Entry[]): Fault {
  const entry = entries.findLast((it) => path === it.path || path.startsWith(`${it.path}.`));
  const source = entry ? `, set by ${entry.source}` : '';
  return { code: 'invalid-setting', message, path: path + source };
}

function fileEntries(file: string): Entry[] {
  let tree: unknown;
  try {
    const bytes = readFileSync(file);
    // Windows PowerShell saves text as UTF-16.
    const text = bytes.toString(bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf16le' : 'utf8');
    // Every value is read as text, like a variable's, so that the id 007 does not become 7.
    tree = parse(text, { schema: 'failsafe', logLevel: 'error' }) ?? {};
  } catch (error) {
    // The lines after the first quote the file, which may hold secrets.
    const message = (error as Error).message.replace(/:?\n[^]*/, '');
    throw new InputError({ code: 'invalid-setting', message, path: file });
  }
  if (isTree(tree)) return entriesOf(tree, file);
  const message = 'expected settings such as "port: 8080"';
  throw new InputError({ code: 'invalid-setting', message, path: file });
}

function entriesOf(tree: object, source: string, prefix = ''): Entry[] {
  return Object.entries(tree).flatMap(([key, value]: [string, unknown]) => {
    const path = prefix + key;
    const isSection = SETTING_PATHS.some((known) => known.startsWith(`${path}.`));
    if (isSection && isTree(value)) return entriesOf(value, source, `${path}.`);
    // A section whose lines are all commented out keeps its defaults.
    return isSection && !value ? [] : [{ path, value, source }];
  });
}

/** A file's relative paths mean the same wherever the daemon is started. */
function besideFile(entry: Entry, file: string): Entry {
  const { path, value } = entry;
  if (!FILE_SETTINGS.includes(path) || typeof value !== 'string') return entry;
  return ['', ':memory:'].includes(value)
    ? entry
    : { ...entry, value: resolve(dirname(file), value) };
}

function setAt(tree: Tree, path: string, value: unknown): void {
  const [key = '', ...rest] = path.split('.');
  if (rest.length === 0) tree[key] = value;
  else {
    const section = Object.hasOwn(tree, key) && isTree(tree[key]) ? tree[key] : {};
    tree[key] = section;
    setAt(section, rest.join('.'), value);
  }
}

function isTree(value: unknown): value is Tree {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
