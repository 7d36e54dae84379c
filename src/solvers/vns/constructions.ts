import { Random } from '../../engine/random.js';
import type { Budget } from '../budget.js';
import { DEPOT, type Roadmap } from '../papers/roadmap.js';
import { densityClusterings } from './density-clusters.js';
import {
  atRandom,
  nearestNeighbour,
  type Ordering,
  oneRouteEach,
  savings,
  spanningTree,
} from './orderings.js';
import { fixSeparately, fixTogether, type Repair } from './repairs.js';

interface Construction {
  order: Ordering;
  repair: Repair;
  /** It draws the same numbers whatever the run's seed. */
  fixedSeed?: true;
  clustered?: true;
}

/** Table I of Woller, Vávra and Kozák (2020). */
export const CONSTRUCTIONS: Record<string, Construction> = {
  c0: { order: oneRouteEach, repair: fixSeparately },
  c1: { order: nearestNeighbour, repair: fixSeparately },
  c2: { order: nearestNeighbour, repair: fixSeparately, fixedSeed: true },
  c3: { order: atRandom, repair: fixSeparately },
  c4: { order: atRandom, repair: fixSeparately, fixedSeed: true },
  c5: { order: nearestNeighbour, repair: fixTogether },
  c6: { order: nearestNeighbour, repair: fixTogether, fixedSeed: true },
  c7: { order: atRandom, repair: fixTogether },
  c8: { order: atRandom, repair: fixTogether, fixedSeed: true },
  c9: { order: savings, repair: fixSeparately },
  c10: { order: savings, repair: fixTogether },
  c11: { order: nearestNeighbour, repair: fixSeparately, clustered: true },
  c12: { order: nearestNeighbour, repair: fixTogether, clustered: true },
  c13: { order: savings, repair: fixSeparately, clustered: true },
  c14: { order: savings, repair: fixTogether, clustered: true },
  c15: { order: spanningTree, repair: fixSeparately },
  c16: { order: spanningTree, repair: fixTogether },
};

/** Further clusterings are tried only within this share of the time. */
const CLUSTERING_SHARE = 0.3;

export function construct(map: Roadmap, name: string, random: Random, budget: Budget): number[] {
  const { order, repair, fixedSeed, clustered } = CONSTRUCTIONS[name];
  const draws = fixedSeed ? new Random(1) : random;
  const walkOf = (clusters: number[][]) =>
    repair(
      map,
      clusters.flatMap((cluster) => [...order(map, cluster, draws), DEPOT]),
    );
  let best: number[] | undefined;
  for (const clusters of clustered ? densityClusterings(map) : []) {
    const walk = walkOf(clusters);
    if (!best || map.lengthOf(walk) < map.lengthOf(best)) best = walk;
    if (budget.elapsed() > CLUSTERING_SHARE * budget.limits.seconds) break;
  }
  return best ?? walkOf([map.customers]);
}
