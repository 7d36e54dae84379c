import { closest } from 'fastest-levenshtein';
import { type Fault, InputError } from '../../model/errors.js';
import { quote } from '../malformed.js';
import type { Sheet, SheetRow } from './sheet.js';

/** The titles under which a field may stand, beside its own name. Lists are parted by commas. */
export interface FieldSpec {
  synonyms?: string;
  /** Vaguer titles, which count only where no column has a better one. */
  fallbacks?: string;
  /** What a figure is multiplied by when its title or its cell ends in that unit. */
  units?: Record<string, number>;
  /** A unit that a cell may end in, and that changes nothing. */
  suffix?: RegExp;
}

export type Fields<Field extends string> = Record<Field, FieldSpec>;

export interface Column {
  index: number;
  title: string;
  /** From a unit in the title. */
  factor: number;
}

export interface Header<Field extends string> {
  row: SheetRow;
  columns: Map<Field, Column>;
  faults: Fault[];
}

/** The best rank is the lowest. */
const [BY_HAND, OWN_NAME, SYNONYM, FALLBACK] = [0, 1, 2, 3];
const MOST_TITLE_ROWS = 50;

interface Meaning<Field> {
  /** Absent: the column is to be left unused. */
  field?: Field;
  rank: number;
  factor: number;
}

/** Letter case, accents, spaces and punctuation make no difference between titles. */
export function keyOf(title: string): string {
  return title
    .normalize('NFKD')
    .toLowerCase()
    .replaceAll(/[^\p{L}\p{N}]/gu, '');
}

/**
 * Finds the header: the row near the top that names the most fields. `mappings` are the user's own,
 * each `field=Title`, or `ignore=Title`.
 */
export function findHeader<Field extends string>(
  sheet: Sheet,
  fields: Fields<Field>,
  mappings: string[] = [],
): Header<Field> {
  const meanings = meaningsOf(fields);
  const mapped = mappings.map((mapping) => parseMapping(mapping, fields));
  for (const { title, meaning } of mapped) meanings.set(keyOf(title), meaning);

  const candidates = sheet.rows
    .slice(0, MOST_TITLE_ROWS)
    .map((row) => headerOf(row, fields, meanings));
  const blank: Header<Field> = {
    row: { number: 1, cells: [], width: 0 },
    columns: new Map(),
    faults: [],
  };
  const header = candidates.reduce(
    (best, next) => (next.columns.size > best.columns.size ? next : best),
    candidates[0] ?? blank,
  );
  const keys = new Set(header.row.cells.map(keyOf));
  for (const { title } of mapped.filter((mapping) => !keys.has(keyOf(mapping.title)))) {
    header.faults.push({
      code: 'missing-column',
      message: `no column is titled ${quote(title)}`,
      path: '--column',
    });
  }
  return header;
}

function meaningsOf<Field extends string>(fields: Fields<Field>): Map<string, Meaning<Field>> {
  const meanings = new Map<string, Meaning<Field>>();
  for (const [field, spec] of Object.entries(fields) as [Field, FieldSpec][]) {
    const units = [['', 1] as const, ...Object.entries(spec.units ?? {})];
    const lists = [
      [OWN_NAME, field],
      [SYNONYM, spec.synonyms],
      [FALLBACK, spec.fallbacks],
    ] as const;
    for (const [rank, list] of lists) {
      for (const name of list?.split(',') ?? []) {
        for (const [unit, factor] of units) {
          const key = keyOf(name + unit);
          if (rank < (meanings.get(key)?.rank ?? Infinity)) {
            meanings.set(key, { field, rank, factor });
          }
        }
      }
    }
  }
  return meanings;
}

function parseMapping<Field extends string>(
  mapping: string,
  fields: Fields<Field>,
): { title: string; meaning: Meaning<Field> } {
  const [name = '', ...rest] = mapping.split('=');
  const title = rest.join('=');
  if (name === 'ignore') return { title, meaning: { rank: BY_HAND, factor: 1 } };
  const names = Object.keys(fields) as Field[];
  const field = names.find((known) => keyOf(known) === keyOf(name));
  if (!field) {
    const message = `no field is named ${quote(name)}; did you mean "${closest(name, names)}"?`;
    throw new InputError({ code: 'invalid-option', message, path: '--column' });
  }
  return {
    title,
    meaning: { field, rank: BY_HAND, factor: unitFactor(fields[field], bracketed(title)) ?? 1 },
  };
}

export function unitFactor({ units = {} }: FieldSpec, unit: string): number | undefined {
  return Object.entries(units).find(([name]) => keyOf(name) === keyOf(unit))?.[1];
}

function bracketed(title: string): string {
  return /[([]([^()[\]]*)[)\]]$/.exec(title)?.[1] ?? '';
}

function headerOf<Field extends string>(
  row: SheetRow,
  fields: Fields<Field>,
  meanings: Map<string, Meaning<Field>>,
): Header<Field> {
  const meaningOf = (title: string) => {
    const whole = meanings.get(keyOf(title));
    if (whole) return whole;
    // A remark in brackets is passed over, but not where it could be a unit that is unknown here.
    const bare = meanings.get(keyOf(title.split(/[([]/, 1)[0] ?? ''));
    return bare?.field && !fields[bare.field].units ? bare : undefined;
  };
  const found = row.cells.map((title, index) => ({ ...meaningOf(title), title, index }));
  const header: Header<Field> = { row, columns: new Map(), faults: [] };
  for (const field of new Set(found.flatMap((column) => column.field ?? []))) {
    const [best, rival] = found
      .filter((column) => column.field === field)
      .sort((a, b) => (a.rank ?? 0) - (b.rank ?? 0));
    if (!best) continue;
    header.columns.set(field, { index: best.index, title: best.title, factor: best.factor ?? 1 });
    if (rival && rival.rank === best.rank) {
      header.faults.push(rivalry(field, best.title, rival.title, row));
    }
  }
  return header;
}

function rivalry(field: string, first: string, second: string, row: SheetRow): Fault {
  const message =
    keyOf(first) === keyOf(second)
      ? `two columns are titled ${quote(first)}; rename one of them`
      : `both ${quote(first)} and ${quote(second)} could hold the ${field}; choose one with --column ${quote(`${field}=${first}`)}`;
  return { code: 'ambiguous-column', message, path: `row ${row.number}` };
}
