import type { Command } from 'commander';
import { httpUrl, positiveNumber } from '../arguments.js';
import type { ReplayFlags } from '../replay/run.js';
import { addSheetFlags } from '../sheet-flags.js';

export function register(program: Command): void {
  const command = program
    .command('replay')
    .description('send a recorded trip to the running daemon, as one of its vehicles')
    .argument('<file>', 'CSV or xlsx, with the columns time, lat, lon and soc')
    .requiredOption('--vehicle <id>', 'the vehicle that it stands for')
    .option('--speed <factor>', 'how many times as fast as it was driven', positiveNumber, 1)
    .option('--url <url>', "the daemon's (default: VOLTROUTE_URL, or the configuration's)", httpUrl)
    .option('--token <token>', '(default: VOLTROUTE_TOKEN)')
    .option('--config <file>', "the daemon's configuration (default: voltroute.yaml)")
    .action(async (file: string, flags: ReplayFlags) => {
      const { runReplay } = await import('../replay/run.js');
      await runReplay(file, flags);
    });
  addSheetFlags(command);
}
