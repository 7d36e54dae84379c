#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import * as backup from './commands/backup.js';
import * as check from './commands/check.js';
import * as demo from './commands/demo.js';
import * as generate from './commands/generate.js';
import * as importFile from './commands/import.js';
import * as init from './commands/init.js';
import * as replay from './commands/replay.js';
import * as serve from './commands/serve.js';
import * as simulate from './commands/simulate.js';
import * as solve from './commands/solve.js';
import * as token from './commands/token.js';
import * as worker from './commands/worker.js';
import { EXIT_STATUS } from './exit-status.js';

const COMMANDS = [
  init,
  serve,
  worker,
  importFile,
  replay,
  demo,
  solve,
  check,
  generate,
  simulate,
  token,
  backup,
];

const manifest = readFileSync(new URL('../../package.json', import.meta.url), 'utf8');
const { version, description } = JSON.parse(manifest) as { version: string; description: string };

const program = new Command('voltroute')
  .description(description)
  .version(version)
  .showHelpAfterError('(add --help for the usage)')
  .exitOverride();
for (const command of COMMANDS) command.register(program);

// A reader such as `head` may close the pipe before all is written.
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  if (error.code === 'EPIPE') process.exit();
  console.error(`error: standard output cannot be written: ${error.message}`);
  process.exit(EXIT_STATUS.failed);
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    // Commander has printed the help, the version or its complaint already.
    process.exitCode = error.exitCode === 0 ? EXIT_STATUS.done : EXIT_STATUS.badInput;
  } else {
    const { reportError } = await import('./report-error.js');
    process.exitCode = reportError(error);
  }
}
