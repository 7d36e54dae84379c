import type { Random } from '../../engine/random.js';
import type { Budget } from '../budget.js';
import { refuseFeatures } from '../papers/refuse.js';
import { Roadmap } from '../papers/roadmap.js';
import { readParameters } from '../parameters.js';
import type { Solver } from '../solver.js';
import { CONSTRUCTIONS, construct } from './constructions.js';
import { IndexedWalk, LEAST_GAIN } from './indexed-walk.js';
import { Neighbourhoods, type Operator } from './operators.js';
import { fixSeparately } from './repairs.js';

const PARAMETERS = {
  construction: [...new Set(['c14', ...Object.keys(CONSTRUCTIONS)])],
  descent: ['random', 'ordered'],
  improvement: ['best', 'first'],
  merge: ['true', 'false'],
  cuts: 4,
  neighbours: 12,
} as const;

/** The variable neighbourhood search of Woller, Vávra and Kozák (2020), Algorithm 2. */
export const vns: Solver = (job) => {
  const { instance, random, budget } = job;
  const parameters = readParameters(PARAMETERS, job.parameters);
  const map = new Roadmap(instance, 'vns');
  refuseFeatures('vns', instance, ['load-dependent consumption']);
  const walk = new IndexedWalk(map, parameters.merge === 'true');
  const reach = parameters.neighbours || Infinity;
  const operators = new Neighbourhoods(walk, reach, parameters.improvement === 'first').operators();

  let best = construct(map, parameters.construction, random, budget);
  // The first descent starts from the construction as it is, so that a short run does not end on it.
  for (let next = best; budget.spent() < 1; ) {
    walk.set(next);
    descend(walk, operators, budget, parameters.descent === 'random' ? random : undefined);
    if (walk.length < map.lengthOf(best) - LEAST_GAIN) {
      best = walk.points;
      job.report(map.toursOf(best));
    }
    next = fixSeparately(map, doubleBridge(best, parameters.cuts, random));
  }
  return map.answer(job, best, parameters.construction);
};

/** Algorithm 1. An iteration of the budget is one neighbourhood searched. */
function descend(walk: IndexedWalk, operators: Operator[], budget: Budget, random?: Random): void {
  const order = [...operators.keys()];
  for (let i = 0; i < order.length && budget.spent() < 1; budget.iterations++) {
    if (i === 0) random?.shuffle(order);
    const shorter = operators[order[i]]();
    if (shorter) walk.set(shorter);
    i = shorter ? 0 : i + 1;
  }
}

/** Cuts a walk at random, and joins the parts in a random order, each in a random direction. */
export function doubleBridge(walk: number[], cuts: number, random: Random): number[] {
  const inner = walk.slice(1, -1);
  const drawn = Array.from({ length: Math.min(cuts, inner.length) }, () =>
    random.below(inner.length),
  );
  const bounds = [0, ...drawn.sort((a, b) => a - b), inner.length];
  const parts = [...bounds.keys()].slice(1);
  random.shuffle(parts);
  return parts.flatMap((end) => {
    const part = inner.slice(bounds[end - 1], bounds[end]);
    return random.below(2) ? part.reverse() : part;
  });
}
