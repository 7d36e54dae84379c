// The solver's benchmarks: `npm run bench -- --help`.
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, parse } from 'node:path';
import { Command } from 'commander';
import { positiveNumber, repeated, wholeNumber } from '../dist/cli/arguments.js';
import { generatedDay, instancesOf } from './instances.mjs';
import { limitJobs, solveAndAudit } from './measure.mjs';
import { keepRecord } from './records.mjs';
import { resultLines, resultOf, TITLES, verdictLines } from './results.mjs';
import { DAYS, SETS } from './sets.mjs';

const NAMES = [...Object.keys(SETS), 'frvcp', ...Object.keys(DAYS)];
const QUICK_SECONDS = 2;
const FILE_SECONDS = 10;

const program = new Command('npm run bench --')
  .description(
    'Times whole `voltroute solve` processes, audits each plan and compares it with the best known.',
  )
  .argument('[sets...]', `${NAMES.join(', ')}, all, or problem files (default: a quick sample)`)
  .option(
    '--only <pattern>',
    'instances whose name matches this regular expression',
    (text) => new RegExp(text),
  )
  .option('--time-limit <seconds>', "(default: the set's own)", positiveNumber)
  .option('--seeds <n>', 'runs for each instance, with seeds from 1', wholeNumber(1), 3)
  .option('--jobs <n>', 'processes at a time', wholeNumber(1), 1)
  .option('--threads <n>', 'of each process', wholeNumber(1), 1)
  .option('--solver <name>', 'as for solve')
  .option('--set <name=value>', 'as for solve', repeated, [])
  .option('--keep-records', 'write routes that beat a best known value to bench/records')
  .parse();
const options = program.opts();
const data = process.env.VOLTROUTE_DATA;
const quick = program.args.length === 0;
const inTurn = limitJobs(options.jobs);
const scratch = mkdtempSync(join(tmpdir(), 'voltroute-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));

for (const name of chosenNames()) {
  const valid =
    name === 'frvcp'
      ? await (await import('./fixed-routes.mjs')).runFixedRoutes(data)
      : await runSet(await setNamed(name));
  if (!valid) process.exitCode = 1;
}

function chosenNames() {
  const missingData =
    'VOLTROUTE_DATA does not name the folder of the public sets; see docs/benchmark-formats.md.';
  if (quick && !data) console.log(`${missingData} Only a generated day is run.`);
  if (quick) {
    return data ? [...NAMES.filter((name) => SETS[name]?.sample), 'frvcp', 'day'] : ['day'];
  }
  const names = program.args.flatMap((name) => (name === 'all' ? NAMES : name));
  for (const name of names) {
    if (!NAMES.includes(name) && !existsSync(name)) {
      program.error(`${name} is no file, and none of ${NAMES.join(', ')}`);
    }
    const folder = name === 'frvcp' ? name : SETS[name]?.folder;
    if (folder && !(data && existsSync(join(data, folder)))) program.error(missingData);
  }
  return names;
}

async function setNamed(name) {
  if (SETS[name]) return { name, ...SETS[name], instances: instancesOf(data, SETS[name]) };
  if (DAYS[name]) {
    return { name, ...DAYS[name], instances: [await generatedDay(scratch, DAYS[name])] };
  }
  return { name, seconds: FILE_SECONDS, instances: [{ name: parse(name).name, file: name }] };
}

/** Returns whether every plan was valid. */
async function runSet(set) {
  const isChosen = ({ name }) =>
    options.only?.test(name) ?? (!quick || (set.sample?.includes(name) ?? true));
  const instances = set.instances.filter(isChosen);
  if (instances.length === 0) return true;
  const seconds = options.timeLimit ?? (quick ? Math.min(set.seconds, QUICK_SECONDS) : set.seconds);
  const seeds = Array.from({ length: options.seeds }, (_, i) => i + 1);
  console.log(
    `\n${set.name}: ${seconds} s, mean of seeds ${seeds.join(', ')}, threads ${options.threads}\n${TITLES}`,
  );

  const pending = instances.map((instance) =>
    Promise.all(
      seeds.map((seed) =>
        inTurn(() =>
          solveAndAudit(instance.file, { rules: set.rules, solveFlags: solveFlags(seconds, seed) }),
        ),
      ),
    ),
  );
  const results = [];
  for (const [i, instance] of instances.entries()) {
    const runs = await pending[i];
    results.push(resultOf(set, instance, runs));
    console.log(resultLines(set, seconds, results[i]).join('\n'));
    for (const run of options.keepRecords ? runs : []) {
      const path = await keepRecord(data, set, instance, run);
      if (path) console.log(`    kept ${run.cost.toFixed(2)} in ${path}`);
    }
  }
  console.log(
    verdictLines(set, seconds, results, instances.length === set.instances.length).join('\n'),
  );
  return results.every(({ faults }) => faults.length === 0);
}

function solveFlags(seconds, seed) {
  return [
    ...['--time-limit', seconds, '--seed', seed, '--threads', options.threads].map(String),
    ...(options.solver ? ['--solver', options.solver] : []),
    ...options.set.flatMap((parameter) => ['--set', parameter]),
  ];
}
