import { Argument, type Command } from 'commander';
import { httpUrl } from '../arguments.js';
import type { ImportFlags } from '../import/run.js';
import { addFilterFlags, addSheetFlags } from '../sheet-flags.js';

const IMPORTS = ['fleet', 'vehicles', 'chargers', 'orders'] as const;

export function register(program: Command): void {
  const command = program
    .command('import')
    .description('send a file to the running daemon, all or nothing')
    .addArgument(
      new Argument(
        '<what>',
        'a fleet replaces the last one; the others add or change by id',
      ).choices(IMPORTS),
    )
    .argument(
      '<file>',
      'CSV, TSV, xlsx, JSON, YAML or a register of chargers; - for standard input',
    )
    .option('--dry-run', 'check the file and say what would change')
    .option('--json', "print the daemon's answer as JSON")
    .option(
      '--url <url>',
      "the daemon's address (default: VOLTROUTE_URL, or the configuration's)",
      httpUrl,
    )
    .option('--token <token>', '(default: VOLTROUTE_TOKEN)')
    .option('--config <file>', "the daemon's configuration (default: voltroute.yaml)")
    .action(async (what: (typeof IMPORTS)[number], file: string, flags: ImportFlags) => {
      const { runImport } = await import('../import/run.js');
      await runImport(what, file, flags);
    });
  addSheetFlags(command);
  addFilterFlags(command);
}
