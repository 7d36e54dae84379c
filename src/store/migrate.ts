import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Database } from 'better-sqlite3';
import { VoltrouteError } from '../model/errors.js';

/** "Volt" in ASCII, kept in the file's header to tell our databases from other programs'. */
export const APPLICATION_ID = 0x566f6c74;

const SHIPPED_MIGRATIONS = fileURLToPath(new URL('../../migrations', import.meta.url));

export interface Migration {
  format: number;
  file: string;
}

/** The files named like `001-fleet.sql`, in order. */
export function listMigrations(folder = SHIPPED_MIGRATIONS): Migration[] {
  return readdirSync(folder)
    .filter((name) => /^\d+-.+\.sql$/.test(name))
    .map((name) => ({ format: Number.parseInt(name, 10), file: join(folder, name) }))
    .sort((a, b) => a.format - b.format);
}

/** The number of the last migration that a database has had. */
export function formatOf(database: Database): number {
  return database.pragma('user_version', { simple: true }) as number;
}

/** Copies the file, then applies what it lacks in one transaction. */
export function migrate(database: Database, migrations: Migration[]): void {
  const from = formatOf(database);
  const pending = migrations.filter(({ format }) => format > from);
  if (pending.length === 0) return;
  try {
    if (from > 0) copyTo(database, `${database.name}.format-${from}.bak`);
    database.transaction(() => {
      database.pragma(`application_id = ${APPLICATION_ID}`);
      for (const { format, file } of pending) {
        database.exec(readFileSync(file, 'utf8'));
        database.pragma(`user_version = ${format}`);
      }
    })();
  } catch (error) {
    const message = `the upgrade from format ${from} failed and was undone: ${(error as Error).message}`;
    throw new VoltrouteError({ code: 'migration-failed', message, path: database.name });
  }
}

function copyTo(database: Database, target: string): void {
  rmSync(target, { force: true });
  database.prepare('VACUUM INTO ?').run(target);
}
