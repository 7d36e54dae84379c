import { statSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { InputError, VoltrouteError } from '../model/errors.js';
import { APPLICATION_ID, formatOf } from './migrate.js';

/** Reading every page of a larger file would hold up a restart by seconds. */
const MOST_BYTES_CHECKED_IN_FULL = 128 * 2 ** 20;

/** Refuses a damaged, foreign or newer file. It opens the file read-only, so nothing changes. */
export function inspect(path: string, newestFormat: number): void {
  const database = new Sqlite(path, { readonly: true });
  try {
    const format = formatOf(database);
    const tables = tablesOf(database);
    const ours = database.pragma('application_id', { simple: true }) === APPLICATION_ID;
    if (!ours && tables.length > 0) throw damaged(path, 'it is the database of another program');
    if (format > newestFormat) {
      const message = `${path} has format ${format}, from a newer release; this one reads up to format ${newestFormat}. Upgrade voltroute, or restore an older backup`;
      throw new InputError({ code: 'database-too-new', message });
    }
    if (statSync(path).size <= MOST_BYTES_CHECKED_IN_FULL) checkPages(database, 'quick_check');
    else for (const table of tables) database.prepare(`SELECT * FROM "${table}" LIMIT 1`).get();
  } finally {
    database.close();
  }
}

export function checkPages(
  database: Sqlite.Database,
  check: 'quick_check' | 'integrity_check',
): void {
  const verdict = database.pragma(`${check}(1)`, { simple: true }) as string;
  if (verdict !== 'ok') throw damaged(database.name, verdict.split('\n').at(-1) ?? verdict);
}

function tablesOf(database: Sqlite.Database): string[] {
  const query = "SELECT name FROM sqlite_schema WHERE type = 'table'";
  return database.prepare<[], string>(query).pluck().all();
}

function damaged(path: string, cause: string): InputError {
  const message = `${path} cannot be used (${cause}). It was left as it is; restore a backup`;
  return new InputError({ code: 'database-damaged', message });
}

/** The coded form of an error met while opening or copying the file at `path`. */
export function openingError(error: unknown, path: string): VoltrouteError {
  if (error instanceof VoltrouteError) return error;
  const { code = '', message } = error as NodeJS.ErrnoException;
  if (/^SQLITE_(CORRUPT|NOTADB)/.test(code)) return damaged(path, message);
  return new VoltrouteError({ code: 'database-unavailable', message: `${path}: ${message}` });
}

/** The coded form of a write that the disk refused, or undefined for any other error. */
export function storageError(error: unknown): VoltrouteError | undefined {
  if (!(error instanceof Sqlite.SqliteError)) return undefined;
  if (error.code === 'SQLITE_FULL') {
    const message = 'the disk is full, so nothing was changed; try again when there is room';
    return new VoltrouteError({ code: 'storage-full', message });
  }
  if (!/^SQLITE_(IOERR|READONLY|BUSY|CANTOPEN|CORRUPT)/.test(error.code)) return undefined;
  const message = `the database cannot be written (${error.message}), so nothing was changed; is the disk full?`;
  return new VoltrouteError({ code: 'database-unavailable', message });
}
