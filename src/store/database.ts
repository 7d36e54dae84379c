import { existsSync, mkdirSync, realpathSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import Sqlite from 'better-sqlite3';
import { VoltrouteError } from '../model/errors.js';
import { inspect, openingError } from './database-checks.js';
import { formatOf, listMigrations, type Migration, migrate } from './migrate.js';

export type Database = Sqlite.Database;

export const IN_MEMORY = ':memory:';

export interface OpenOptions {
  /** For a command that works beside a running daemon: it does not claim the file. */
  shared?: boolean;
  migrations?: Migration[];
}

/** A connection that gives up its claim on the file when it closes. */
class Connection extends Sqlite {
  constructor(
    path: string,
    private readonly claim?: Database,
  ) {
    super(path);
  }

  override close(): this {
    super.close();
    this.claim?.close();
    return this;
  }
}

/**
 * Opens or creates the database, in this release's format and with durable commits. A file that is
 * in use, damaged or from a newer release is refused and left as it is.
 */
export function openDatabase(path: string, options: OpenOptions = {}): Database {
  const { shared = false, migrations = listMigrations() } = options;
  const newestFormat = migrations.at(-1)?.format ?? 0;
  let claim: Database | undefined;
  let database: Database | undefined;
  try {
    if (path !== IN_MEMORY) {
      if (existsSync(path) && !statSync(path).isFile()) throw new Error('it is not a file');
      mkdirSync(dirname(path), { recursive: true });
      if (!shared) claim = claimFile(path);
      if (existsSync(path)) inspect(path, newestFormat);
    }
    database = new Connection(path, claim);
    configure(database);
    // An older daemon must not have its tables changed under it.
    if (shared && formatOf(database) < newestFormat) openDatabase(path, { migrations }).close();
    migrate(database, migrations);
    return database;
  } catch (error) {
    (database ?? claim)?.close();
    throw openingError(error, path);
  }
}

function configure(database: Database): void {
  database.pragma('journal_mode = WAL');
  // In WAL mode the default, NORMAL, can lose the last commits to a power cut.
  database.pragma('synchronous = FULL');
  database.pragma('fullfsync = ON');
  database.pragma('foreign_keys = ON');
  database.pragma(`journal_size_limit = ${64 * 2 ** 20}`);
}

/**
 * Holds a lock on an empty file beside the database, which leaves the database itself open to other
 * commands. The system drops the lock when the process dies, so it never goes stale.
 */
function claimFile(path: string): Database {
  const claim = new Sqlite(`${existsSync(path) ? realpathSync(path) : path}-lock`, { timeout: 0 });
  try {
    claim.pragma('journal_mode = MEMORY');
    return claim.exec('BEGIN EXCLUSIVE');
  } catch (error) {
    claim.close();
    if ((error as { code?: string }).code !== 'SQLITE_BUSY') throw error;
    const message = `${path} is in use by another voltroute daemon; stop it, or choose another file with --db`;
    throw new VoltrouteError({ code: 'database-in-use', message });
  }
}
