import { type Command, Option } from 'commander';
import { SOLVER_NAMES } from '../../model/solving.js';
import { namedValue, positiveNumber, wholeNumber } from '../arguments.js';
import { addProblemFlags } from '../problem-flags.js';
import type { SolveFlags } from '../solve/run.js';

export function register(program: Command): void {
  const command = program
    .command('solve')
    .description('plan once; Ctrl-C gives the best plan so far')
    .argument('<file>', 'a problem in JSON or YAML, or a benchmark instance; - for standard input')
    .optionsGroup('The search:')
    .option(
      '--time-limit <seconds>',
      'counted from the start of the process (default: 10)',
      positiveNumber,
    )
    .option(
      '--iterations <n>',
      'stop after so many; with one seed, the same plan each time',
      wholeNumber(0),
    )
    .option('--seed <n>', 'of the random choices', wholeNumber(0, 2 ** 32 - 1))
    .option(
      '--threads <n>',
      '(default: the cores, up to 4; 1 with --iterations)',
      wholeNumber(1, 64),
    )
    .addOption(new Option('--solver <name>', '(default: hybrid)').choices(SOLVER_NAMES))
    .option('--set <name=value>', 'a parameter of the solver; repeatable', namedValue)
    .option('--start <plan>', 'improve on this plan')
    .optionsGroup('The output:')
    .option('--json', 'print the plan as JSON, and nothing else')
    .option('--out <file>', 'write the plan as JSON')
    .option('--report <file>', 'write the map, timelines and risks as one HTML page')
    .option('--geojson <file>', 'write the routes and stops for a map')
    .option('--run-sheets <folder>', 'write a CSV sheet for each driver')
    .option('--sol <file>', "write the routes in VRPLIB's solution format")
    .action(async (file: string, flags: SolveFlags) => {
      const { runSolve } = await import('../solve/run.js');
      await runSolve(file, flags);
    });
  addProblemFlags(command);
}
