// The papers' tables, with their figures beside ours: `node bench/papers.mjs --help`.
import { Argument, Command } from 'commander';
import { positiveNumber, repeated, wholeNumber } from '../dist/cli/arguments.js';
import { random, schneider } from './papers-exact.mjs';
import { ants, clustering, costs, ils, robust, vns } from './papers-heuristics.mjs';
import { congestion, spareTime } from './papers-planning.mjs';

const TABLES = {
  clustering,
  costs,
  robust,
  random,
  schneider,
  vns,
  ants,
  ils,
  congestion,
  'spare-time': spareTime,
};

const program = new Command('node bench/papers.mjs')
  .description(
    'Makes a table of docs/methods.md from whole `voltroute solve` processes, each plan audited.',
  )
  .addArgument(new Argument('<table>').choices(Object.keys(TABLES)))
  .option(
    '--only <pattern>',
    'rows whose name matches this regular expression',
    (text) => new RegExp(text),
  )
  .option('--time-limit <seconds>', "(default: the table's own)", positiveNumber)
  .option(
    '--iterations <n>',
    'in place of a time limit: the same costs on any machine',
    wholeNumber(1),
  )
  .option(
    '--seeds <n>',
    'runs for each instance of a comparison, with seeds from 1',
    wholeNumber(1),
    1,
  )
  .option('--set <name=value>', 'as for solve', repeated, [])
  .parse();

await TABLES[program.args[0]](program.opts());
