import type { Command } from 'commander';
import { wholeNumber } from '../arguments.js';
import type { DemoFlags } from '../demo/run.js';

export function register(program: Command): void {
  program
    .command('demo')
    .description('the daemon, and a simulated fleet that drives a quickened day over real sockets')
    .option(
      '--port <n>',
      'of the daemon and its console (default: any free one)',
      wholeNumber(0, 65_535),
    )
    .option('--speed <n>', "the fleet's seconds in a real one", wholeNumber(1, 3000), 150)
    .option('--seed <n>', 'of the day', wholeNumber(0, 2 ** 31), 1)
    .option('--stay', 'keep the console up after the day, until Ctrl-C')
    .action(async (flags: DemoFlags) => {
      const { runDemo } = await import('../demo/run.js');
      await runDemo(flags);
    });
}
