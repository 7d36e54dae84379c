import type { Command } from 'commander';
import type { SettingFlags } from '../settings.js';
import { stopSignal } from '../stop-signal.js';

export function register(program: Command): void {
  program
    .command('worker')
    .description("take a share of a daemon's searches, through Redis")
    .option('--config <file>', 'settings in YAML or JSON (default: voltroute.yaml, if it exists)')
    .option('--redis <url>', 'such as redis://localhost:6379 (default: the setting redis.url)')
    .option('--threads <number>', 'the threads that solve (default: the cores, up to 4)')
    .action(async (flags: SettingFlags) => {
      const stopped = stopSignal();
      await (await import('../worker.js')).work(flags, stopped);
    });
}
