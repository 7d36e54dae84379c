import { compile } from '../../../src/engine/compile/compile.js';
import { Diagnosis } from '../../../src/engine/plan/diagnosis.js';
import { Random } from '../../../src/engine/random.js';
import { Evaluator } from '../../../src/engine/route/evaluator.js';
import { Workbench } from '../../../src/engine/search/workbench.js';
import { readProblem } from '../../../src/formats/read-problem.js';
import { Budget } from '../../../src/solvers/budget.js';
import { runSolver } from '../../../src/solvers/run-solver.js';

export const solve = (problem, options) =>
  runSolver({ problem, seed: 1, ...options }, { stopped: () => false });

/** What a solver is handed, with a budget of iterations alone. */
export function jobOf(problem, { iterations = 1e6, seed = 1 } = {}) {
  const instance = compile(problem);
  const evaluator = new Evaluator(instance);
  const random = new Random(seed);
  const budget = new Budget({ seconds: Infinity, iterations, now: () => 0, stopped: () => false });
  const job = {
    diagnosis: new Diagnosis(evaluator),
    instance,
    evaluator,
    random,
    budget,
    parameters: {},
    report() {},
  };
  return { ...job, bench: new Workbench(evaluator, random) };
}

/** A seeded problem in the format of the WCCI 2020 files, on a square with the depot in the middle. */
export function evrp({ customers, stations = 4, capacity = 30, battery = 110, seed = 1, rules }) {
  const random = new Random(seed);
  const ids = (count, first) => Array.from({ length: count }, (_, i) => first + i);
  const onRing = (i) => [Math.cos, Math.sin].map((f) => 50 + 35 * f((2 * Math.PI * i) / stations));
  const text = [
    'TYPE: EVRP',
    `DIMENSION: ${customers + 1}`,
    `STATIONS: ${stations}`,
    `CAPACITY: ${capacity}`,
    `ENERGY_CAPACITY: ${battery}`,
    'ENERGY_CONSUMPTION: 1',
    'NODE_COORD_SECTION',
    '1 50 50',
    ...ids(customers, 2).map((id) => `${id} ${random.below(100)} ${random.below(100)}`),
    ...ids(stations, customers + 2).map((id, i) => `${id} ${onRing(i).map(Math.round).join(' ')}`),
    'DEMAND_SECTION',
    '1 0',
    ...ids(customers, 2).map((id) => `${id} ${1 + random.below(9)}`),
    'STATIONS_COORD_SECTION',
    ...ids(stations, customers + 2),
    'DEPOT_SECTION',
    '1',
    '-1',
    'EOF',
  ];
  return readProblem(text.join('\n'), { rules });
}

export function permutations(items) {
  if (items.length <= 1) return [items];
  return items.flatMap((item, i) =>
    permutations(items.toSpliced(i, 1)).map((rest) => [item, ...rest]),
  );
}

/** Checks a walk of a roadmap step by step. */
export function isValidWalk(map, walk) {
  let [load, level] = [map.capacity, map.battery];
  for (let i = 1; i < walk.length; i++) {
    level -= map.rate(load) * map.distance(walk[i - 1], walk[i]);
    load -= map.demand[walk[i]];
    if (level < -1e-9 || load < 0) return false;
    if (map.isRefill(walk[i])) level = map.battery;
    if (walk[i] === 0) load = map.capacity;
  }
  const served = walk.filter((point) => !map.isRefill(point)).sort((a, b) => a - b);
  return walk[0] === 0 && walk.at(-1) === 0 && served.join() === map.customers.join();
}
