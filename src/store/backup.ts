import { closeSync, existsSync, fsyncSync, openSync, renameSync, rmSync } from 'node:fs';
import Sqlite from 'better-sqlite3';
import { InputError, VoltrouteError } from '../model/errors.js';
import { checkPages, openingError } from './database-checks.js';

/** Copies one moment of a database that a daemon may be writing. Only a checked copy gets the name. */
export function backUp(source: string, target: string): void {
  if (!existsSync(source)) {
    const message = `${source} does not exist; name the daemon's database with --db`;
    throw new InputError({ code: 'database-unavailable', message });
  }
  if (existsSync(target)) {
    const message = `${target} exists already, and a backup never replaces a file`;
    throw new InputError({ code: 'invalid-value', message });
  }
  const partial = `${target}.${process.pid}.partial`;
  try {
    reading(source, (database) => database.prepare('VACUUM INTO ?').run(partial));
    reading(partial, (copy) => checkPages(copy, 'integrity_check'));
    syncToDisk(partial);
    renameSync(partial, target);
  } catch (error) {
    const cause = openingError(error, source);
    if (cause.code === 'database-damaged') throw cause;
    const message = `${source} cannot be copied to ${target}: ${(error as Error).message}`;
    throw new VoltrouteError({ code: 'database-unavailable', message });
  } finally {
    rmSync(partial, { force: true });
  }
}

function reading(path: string, use: (database: Sqlite.Database) => unknown): void {
  const database = new Sqlite(path, { readonly: true });
  try {
    use(database);
  } finally {
    database.close();
  }
}

function syncToDisk(path: string): void {
  const file = openSync(path, 'r+');
  fsyncSync(file);
  closeSync(file);
}
