import { requireShare } from '../papers/ranges.js';
import { Roadmap } from '../papers/roadmap.js';
import { readParameters } from '../parameters.js';
import type { Job, Solver } from '../solver.js';
import { antWalk, type Choice, drawnChoice, nearestChoice } from './ant.js';
import { Trails } from './trails.js';

const PARAMETERS = {
  ants: 0,
  alpha: 1,
  beta: 2,
  rho: 0.02,
  bestEvery: 25,
  lambda: 0.05,
  patience: 1000,
};

/** In one walk a customer has two arcs, so at this branching factor the ants hardly choose any more. */
const STAGNANT_BRANCHING = 2.01;
const ROUNDS_BETWEEN_LOOKS = 250;
const LEAST_RHO = 1e-6;

interface Found {
  walk: number[];
  length: number;
}

/** The MAX-MIN ant system of Mavrovouniotis et al. (2020), Algorithm 1. An iteration of the budget is one ant. */
export const ants: Solver = (job) => {
  const { instance, budget, random } = job;
  const parameters = readParameters(PARAMETERS, job.parameters);
  requireShare('rho', parameters.rho);
  requireShare('lambda', parameters.lambda);
  const map = new Roadmap(instance, 'ants');
  let best = send(job, map, nearestChoice(map), 1);
  const trails = new Trails(
    map,
    { ...parameters, rho: Math.max(LEAST_RHO, parameters.rho) },
    best.length,
  );
  const choice = drawnChoice(map, trails.appeal, random);

  const isStuck = (idle: number) =>
    idle >= parameters.patience ||
    (idle > 0 &&
      idle % ROUNDS_BETWEEN_LOOKS === 0 &&
      trails.branchingFactor(parameters.lambda) < STAGNANT_BRANCHING);

  // A colony is judged by its own best since the last reset, or it would never get time to catch up.
  for (let round = 1, idle = 0, sinceReset = Infinity; budget.spent() < 1; round++) {
    const found = send(job, map, choice, parameters.ants || map.size);
    idle = found.length < sinceReset ? 0 : idle + 1;
    sinceReset = Math.min(sinceReset, found.length);
    if (found.length < best.length) {
      best = found;
      trails.limitBy(best.length);
      job.report(map.toursOf(best.walk));
    }
    const rewarded = round % parameters.bestEvery === 0 ? best : found;
    trails.reward(rewarded.walk, rewarded.length);
    if (!isStuck(idle)) continue;
    trails.reset();
    sinceReset = Infinity;
  }
  return map.answer(job, best.walk, 'nearest-neighbour');
};

/** The shortest walk of so many ants. */
function send({ budget }: Job, map: Roadmap, choice: Choice, count: number): Found {
  let best: Found = { walk: [], length: Infinity };
  for (let ant = 0; ant === 0 || (ant < count && budget.spent() < 1); ant++) {
    const walk = antWalk(map, choice);
    const length = map.lengthOf(walk);
    if (length < best.length) best = { walk, length };
    budget.iterations++;
  }
  return best;
}
