import type { Command } from 'commander';
import { withDatabaseFlags } from '../database-flags.js';
import type { SettingFlags } from '../settings.js';

export function register(program: Command): void {
  withDatabaseFlags(program.command('backup <file>'))
    .description('copy the database and check the copy, also while the daemon runs')
    .action(async (file: string, flags: SettingFlags) => {
      const { loadSettings } = await import('../settings.js');
      const { backUp } = await import('../../store/backup.js');
      const { db } = loadSettings(flags, process.env);
      backUp(db, file);
      console.error(`Copied ${db} to ${file}, and checked the copy.`);
    });
}
