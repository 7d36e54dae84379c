// The heuristics on the public instances of their papers.
import { readFileSync } from 'node:fs';
import { readProblem } from '../dist/formats/read-problem.js';
import { ANTS, CLUSTERING, CLUSTERING_COSTS, ILS, VNS } from './papers-figures.mjs';
import {
  chosen,
  compare,
  dataFile,
  gapOf,
  mean,
  percent,
  printHead,
  printRow,
  solveHere,
} from './papers-runs.mjs';

const UNTIL_CONVERGED = 1e7;
const COSTS = ['f1', 'f2', 'f3', 'squared'];
const wcci = (name) => dataFile('wcci2020', `${name}.evrp`);

/** `describe` turns a paper's figures for an instance into a row of `compare`, or leaves it out. */
const table = (figures, describe) => (options) =>
  compare(
    Object.entries(figures)
      .map(([name, figure]) => [name, describe(name, figure)])
      .filter(([, row]) => row.paper !== undefined),
    options,
  );

export const clustering = table(CLUSTERING, (name, [paper, seconds]) => ({
  file: wcci(name),
  paper,
  solver: 'clustering',
  seconds: seconds / 100,
}));

export const robust = table(CLUSTERING, (name, [, , paper]) => ({
  file: wcci(name),
  paper,
  solver: 'hybrid',
  rules: 'robust',
  seconds: 10,
}));

export const vns = table(VNS, (name, paper) => ({
  file: wcci(name),
  paper,
  solver: 'vns',
  seconds: 10,
}));

export const ants = table(ANTS, (name, [paper, seconds]) => ({
  file: dataFile('ecvrp', `${name}.evrp`),
  paper,
  solver: 'ants',
  rules: 'load-dependent',
  seconds: Math.max(10, seconds),
}));

export const ils = table(ILS, (name, paper) => ({
  file: dataFile('montoya', `${name}.xml`),
  paper,
  solver: 'ils',
  seconds: 30,
}));

/** The rows of Table 1 that are public, and then the larger instances of Table 3. */
export async function costs(options) {
  const larger = Object.entries(CLUSTERING).map(([name, [f3]]) => [
    `D${name}`,
    [undefined, undefined, f3],
  ]);
  const gaps = [];
  printHead('instance', ...COSTS.map((cost) => `${cost} (paper)`));
  for (const [name, paper] of chosen([...Object.entries(CLUSTERING_COSTS), ...larger], options)) {
    const rules = name.startsWith('S') ? 'robust' : undefined;
    const problem = await readProblem(readFileSync(wcci(name.slice(1))), { rules });
    const how = { solver: 'clustering', iterations: UNTIL_CONVERGED };
    const ours = [];
    for (const cost of COSTS)
      ours.push((await solveHere(problem, { ...how, parameters: { cost } })).cost);
    gaps.push(ours.map((cost) => gapOf(cost, Math.min(...ours))));
    const cell = (cost, i) =>
      `${cost.toFixed(cost < 2000 ? 1 : 0)}${paper[i] ? ` (${paper[i]})` : ''}`;
    printRow(name, ...ours.map(cell));
  }
  printRow(
    'mean above the best of the four',
    ...COSTS.map((_, i) => percent(mean(gaps.map((row) => row[i])))),
  );
}
