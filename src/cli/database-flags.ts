import type { Command } from 'commander';

/** The flags by which a command finds the daemon's database. */
export function withDatabaseFlags(command: Command): Command {
  return command
    .option('--config <file>', 'settings in YAML or JSON (default: voltroute.yaml, if it exists)')
    .option('--db <file>', 'the SQLite file (default: voltroute.db)');
}
