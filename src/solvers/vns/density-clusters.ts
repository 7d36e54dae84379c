import type { Roadmap } from '../papers/roadmap.js';
import { indexOfLeast } from './orderings.js';

// Table II of Woller, Vávra and Kozák (2020).
const RADII_PER_RANGE = [2, 3, 4, 6, 8, 10, 15, 20];
const LEAST_NEIGHBOURS = [2, 3, 4, 5];

/** The different ways in which DBSCAN divides the customers, over the paper's radii and densities. */
export function* densityClusterings(map: Roadmap): Generator<number[][]> {
  const seen = new Set<string>();
  for (const divisor of RADII_PER_RANGE) {
    const around: number[][] = [];
    for (const point of map.customers)
      around[point] = map.customers.filter(
        (other) => map.distance(point, other) <= map.range / divisor,
      );
    for (const least of LEAST_NEIGHBOURS) {
      const clusters = withOutliers(map, denseClusters(map, around, least));
      const key = clusters.map((cluster) => cluster.sort((a, b) => a - b).join()).join(';');
      if (!seen.has(key)) yield clusters;
      seen.add(key);
    }
  }
}

function denseClusters(map: Roadmap, around: number[][], least: number): number[][] {
  const taken = new Uint8Array(map.size);
  const clusters: number[][] = [];
  for (const seed of map.customers) {
    if (taken[seed] || around[seed].length < least) continue;
    const cluster = [seed];
    taken[seed] = 1;
    for (const member of cluster) {
      if (around[member].length < least) continue;
      for (const other of around[member]) {
        if (!taken[other]) cluster.push(other);
        taken[other] = 1;
      }
    }
    clusters.push(cluster);
  }
  return clusters;
}

/** Each customer outside the clusters joins the nearest. */
function withOutliers(map: Roadmap, clusters: number[][]): number[][] {
  if (clusters.length <= 1) return [[...map.customers]];
  const members = clusters.flatMap((cluster, index) => cluster.map((point) => ({ point, index })));
  const inside = new Set(clusters.flat());
  for (const outlier of map.customers.filter((point) => !inside.has(point))) {
    const nearest = indexOfLeast(members, ({ point }) => map.distance(point, outlier));
    clusters[members[nearest].index].push(outlier);
  }
  return clusters;
}
