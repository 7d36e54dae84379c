import { existsSync } from 'node:fs';
import type { Role } from '../model/access.js';
import { InputError } from '../model/errors.js';
import { formatTime } from '../model/time.js';
import { openDatabase } from '../store/database.js';
import { storageError } from '../store/database-checks.js';
import { SETTINGS_TOKEN_NAME, type TokenRecord, TokenStore } from '../store/tokens.js';
import { loadSettings, type SettingFlags } from './settings.js';
import { type Column, table } from './terminal.js';

export type CreateFlags = SettingFlags & { role: Role; vehicle?: string };
export type ListFlags = SettingFlags & { json?: boolean };

const NAME = /^[\p{L}\p{N}][\p{L}\p{N} ._@-]{0,99}$/u;

const COLUMNS: Column<ReturnType<typeof describe>>[] = [
  { title: 'name', cell: (token) => token.name },
  { title: 'role', cell: (token) => token.role },
  { title: 'vehicle', cell: (token) => token.vehicle },
  { title: 'made', cell: (token) => token.createdAt },
  { title: 'revoked', cell: (token) => token.revokedAt },
];

export function createToken(name: string, { role, vehicle, ...flags }: CreateFlags): void {
  if (!NAME.test(name) || name === SETTINGS_TOKEN_NAME) {
    const message = `a name has up to 100 letters, digits, spaces and . _ @ -, and is not "${SETTINGS_TOKEN_NAME}"`;
    throw new InputError({ code: 'invalid-value', message, path: 'name' });
  }
  if ((role === 'vehicle') !== (vehicle !== undefined)) {
    const message = '--role vehicle needs it, and no other role takes it';
    throw new InputError({ code: 'invalid-value', message, path: '--vehicle' });
  }
  const { db } = loadSettings(flags, process.env);
  console.log(
    withTokens(db, (tokens) => tokens.create({ name, role, vehicle }, Date.now() / 1000)),
  );
  console.error(`Made the ${role} token "${name}" in ${db}. It is not shown again.`);
}

export function listTokens(flags: ListFlags): void {
  const rows = withTokens(existingDatabase(flags), (tokens) => tokens.list()).map(describe);
  if (flags.json) console.log(JSON.stringify(rows, null, 2));
  else if (rows.length === 0) console.log('No tokens yet; make one with "voltroute token create".');
  else console.log(table(rows, COLUMNS).join('\n'));
}

export function revokeToken(name: string, flags: SettingFlags): void {
  withTokens(existingDatabase(flags), (tokens) => tokens.revoke(name, Date.now() / 1000));
  console.error(`Revoked "${name}".`);
}

function existingDatabase(flags: SettingFlags): string {
  const { db } = loadSettings(flags, process.env);
  if (existsSync(db)) return db;
  const message = `${db} does not exist; name the daemon's database with --db`;
  throw new InputError({ code: 'database-unavailable', message });
}

function withTokens<Result>(path: string, use: (tokens: TokenStore) => Result): Result {
  const database = openDatabase(path, { shared: true });
  try {
    return use(new TokenStore(database));
  } catch (error) {
    throw storageError(error) ?? error;
  } finally {
    database.close();
  }
}

function describe({ createdAt, revokedAt, ...caller }: TokenRecord) {
  return {
    ...caller,
    createdAt: formatTime(createdAt, 'UTC'),
    revokedAt: revokedAt === undefined ? undefined : formatTime(revokedAt, 'UTC'),
  };
}
