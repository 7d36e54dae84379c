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
  patience: 250,
};

/** In one walk a customer has two arcs, so at this branching factor the ants hardly choose any more. */
const STAGNANT_BRANCHING = 2.01;
const ROUNDS_BETWEEN_LOOKS = 50;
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

  for (let round = 1, idle = 0; budget.spent() < 1; round++, idle++) {
    const found = send(job, map, choice, parameters.ants || map.size);
    if (found.length < best.length) {
      best = found;
      idle = 0;
      trails.limitBy(best.length);
      job.report(map.toursOf(best.walk));
    }
    const rewarded = round % parameters.bestEvery === 0 ? best : found;
    trails.reward(rewarded.walk, rewarded.length);
    const looks = round % ROUNDS_BETWEEN_LOOKS === 0;
    if (
      idle >= parameters.patience ||
      (looks && trails.branchingFactor(parameters.lambda) < STAGNANT_BRANCHING)
    ) {
      trails.reset();
      idle = 0;
    }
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
