import type { Command } from 'commander';
import { wholeNumber } from '../arguments.js';
import type { CheckFlags } from '../check/run.js';
import { addProblemFlags } from '../problem-flags.js';

const DEFAULT_RUNS = 10_000;
const MOST_RUNS = 10_000_000;

export function register(program: Command): void {
  const command = program
    .command('check')
    .description('audit any plan, and drive it many times under the uncertainty')
    .argument('<file>', 'the problem, as for solve')
    .argument('<plan>', "the plan as JSON, or a benchmark's .sol; - for standard input")
    .optionsGroup('The audit:')
    .option('--runs <n>', 'how often each route is driven', wholeNumber(0, MOST_RUNS), DEFAULT_RUNS)
    .option('--seed <n>', 'of the random draws', wholeNumber(0, 2 ** 32 - 1))
    .option('--json', 'print the audit as JSON, and nothing else')
    .action(async (file: string, planFile: string, flags: CheckFlags) => {
      const { runCheck } = await import('../check/run.js');
      process.exitCode = await runCheck(file, planFile, flags);
    });
  addProblemFlags(command);
}
