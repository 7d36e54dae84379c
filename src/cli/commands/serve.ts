import type { Command } from 'commander';
import { withDatabaseFlags } from '../database-flags.js';
import type { SettingFlags } from '../settings.js';
import { stopSignal } from '../stop-signal.js';

export function register(program: Command): void {
  withDatabaseFlags(program.command('serve'))
    .description("run the daemon that keeps the fleet's plan right")
    .option('--port <number>', 'the port; 0 takes a free one (default: 8080)')
    .option('--host <address>', 'the address to listen on (default: 127.0.0.1)')
    .option('--tick <seconds>', 'the time between two re-plans (default: 5)')
    .option('--threads <number>', 'the threads that solve')
    .option('--redis <url>', 'shares searches with the workers on this Redis')
    .action(async (flags: SettingFlags) => {
      const stopped = stopSignal();
      await (await import('../serve.js')).serve(flags, stopped);
    });
}
