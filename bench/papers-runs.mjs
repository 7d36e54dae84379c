// What the tables of papers.mjs share: running the command, and printing rows.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { auditPlan } from '../dist/audit/audit-plan.js';
import { readProblem } from '../dist/formats/read-problem.js';
import { createInlinePool } from '../dist/workers/inline-pool.js';
import { measure } from './measure.mjs';

const MAIN = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));

const scratch = mkdtempSync(join(tmpdir(), 'voltroute-papers-'));
process.on('exit', () => rmSync(scratch, { recursive: true }));

export const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
export const gapOf = (ours, theirs) => 100 * (ours / theirs - 1);
export const percent = (value) => `${value > 0 ? '+' : ''}${value.toFixed(2)} %`;
export const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`);

export function printHead(...titles) {
  printRow(...titles);
  printRow(...titles.map(() => '---'));
}

export function dataFile(folder, name) {
  if (process.env.VOLTROUTE_DATA) return join(process.env.VOLTROUTE_DATA, folder, name);
  console.error('VOLTROUTE_DATA does not name the folder of the public sets.');
  return process.exit(2);
}

export function scratchFile(name, problem) {
  const file = join(scratch, `${name}.json`);
  writeFileSync(file, JSON.stringify(problem));
  return file;
}

/** The entries whose name `--only` lets through. */
export const chosen = (entries, { only }) => entries.filter(([name]) => only?.test(name) ?? true);

/** One audited run of `voltroute solve`. The command line's limits replace the table's `seconds`. */
export async function run(file, { solver, rules, seconds, set = [], seed = 1 }, options) {
  const limit = options.iterations
    ? ['--iterations', options.iterations]
    : ['--time-limit', options.timeLimit ?? seconds];
  const flags = ['--solver', solver, '--threads', 1, '--seed', seed, ...limit];
  const parameters = [...set, ...options.set].flatMap((parameter) => ['--set', parameter]);
  const words = [
    'solve',
    file,
    '--json',
    ...(rules ? ['--rules', rules] : []),
    ...flags,
    ...parameters,
  ];
  const { status, stdout, stderr, ...usage } = await measure([MAIN, ...words.map(String)]);
  if (status !== 0) throw new Error(`${file}: ${stderr}`);
  const plan = JSON.parse(stdout);
  const { summary, violations } = auditPlan(await readProblem(readFileSync(file), { rules }), plan);
  if (violations.length > 0) throw new Error(`${file}: ${violations[0].message}`);
  return { ...usage, ...summary, plan, unassigned: plan.unassigned.length };
}

/** Prints a row for each `[name, { file, paper, ...how to run it }]`, and then the gaps. */
export async function compare(entries, options) {
  printHead('instance', 'paper', 'ours', 'gap', 'seconds', 'CPU seconds');
  const rows = [];
  for (const [name, { file, paper, ...how }] of chosen(entries, options)) {
    const runs = [];
    for (let seed = 1; seed <= options.seeds; seed++)
      runs.push(await run(file, { ...how, seed }, options));
    const [ours, seconds, cpu] = ['cost', 'seconds', 'cpuSeconds'].map((key) =>
      mean(runs.map((one) => one[key])),
    );
    rows.push({ ours, paper, gap: gapOf(ours, paper) });
    printRow(
      name,
      paper,
      ours.toFixed(ours < 1000 ? 2 : 0),
      percent(gapOf(ours, paper)),
      seconds.toFixed(1),
      cpu.toFixed(1),
    );
  }
  const meanOf = (key) => mean(rows.map((row) => row[key]));
  const worst = Math.max(...rows.map((row) => row.gap));
  console.log(
    `\nmean gap ${percent(meanOf('gap'))}, worst ${percent(worst)}; ` +
      `mean cost ${meanOf('ours').toFixed(2)} against ${meanOf('paper').toFixed(2)}`,
  );
}

/** One audited run in this process, for tables of many short runs whose time does not count. */
export async function solveHere(problem, options) {
  const before = process.cpuUsage();
  const plan = await createInlinePool().solve({ problem, seed: 1, ...options });
  const { user, system } = process.cpuUsage(before);
  const { summary, violations } = auditPlan(problem, plan);
  if (violations.length > 0) throw new Error(violations[0].message);
  return {
    plan,
    cost: summary.cost,
    unassigned: plan.unassigned.length,
    cpuSeconds: (user + system) / 1e6,
  };
}
