import type { Random } from '../../engine/random.js';
import { DEPOT, type Roadmap } from '../papers/roadmap.js';

/** Puts customers in order with no regard to the battery. It may put the depot between them. */
export type Ordering = (map: Roadmap, customers: number[], random: Random) => number[];

export const oneRouteEach: Ordering = (_, customers) =>
  customers.flatMap((customer) => [customer, DEPOT]);

export const atRandom: Ordering = (_, customers, random) => {
  const order = [...customers];
  random.shuffle(order);
  return order;
};

/** From a customer drawn at random. */
export const nearestNeighbour: Ordering = (map, customers, random) => {
  const left = [...customers];
  const order = left.splice(random.below(left.length), 1);
  while (left.length > 0) {
    const last = order[order.length - 1];
    order.push(
      ...left.splice(
        indexOfLeast(left, (point) => map.distance(last, point)),
        1,
      ),
    );
  }
  return order;
};

/** One route at a time grows from the farthest customer, at either end, by the greatest saving that fits. */
export const savings: Ordering = (map, customers) => {
  const left = [...customers];
  const order: number[] = [];
  while (left.length > 0) {
    const route = left.splice(
      indexOfLeast(left, (point) => -map.distance(DEPOT, point)),
      1,
    );
    let room = map.capacity - map.demand[route[0]];
    const loss = (end: number, point: number) =>
      map.distance(end, point) - map.distance(DEPOT, end) - map.distance(DEPOT, point);
    for (;;) {
      const [head, tail] = [route[0], route[route.length - 1]];
      const best = indexOfLeast(left, (point) =>
        map.demand[point] > room ? Infinity : Math.min(loss(head, point), loss(tail, point)),
      );
      if (best < 0) break;
      const [point] = left.splice(best, 1);
      room -= map.demand[point];
      if (loss(head, point) < loss(tail, point)) route.unshift(point);
      else route.push(point);
    }
    order.push(...route, DEPOT);
  }
  return order;
};

/** Depth first through the minimum spanning tree, from the depot. */
export const spanningTree: Ordering = (map, customers) => {
  const left = customers.map((point) => ({
    point,
    parent: DEPOT,
    length: map.distance(DEPOT, point),
  }));
  const children = Array.from({ length: map.size }, (): number[] => []);
  while (left.length > 0) {
    const [{ point, parent }] = left.splice(
      indexOfLeast(left, (edge) => edge.length),
      1,
    );
    children[parent].push(point);
    for (const edge of left) {
      if (map.distance(point, edge.point) >= edge.length) continue;
      edge.parent = point;
      edge.length = map.distance(point, edge.point);
    }
  }
  const order: number[] = [];
  const stack = children[DEPOT].toReversed();
  for (let point = stack.pop(); point !== undefined; point = stack.pop()) {
    order.push(point);
    stack.push(...children[point].toReversed());
  }
  return order;
};

/** -1 when nothing is below Infinity. */
export function indexOfLeast<Item>(items: Item[], valueOf: (item: Item) => number): number {
  let [best, least] = [-1, Infinity];
  for (let i = 0; i < items.length; i++) {
    const value = valueOf(items[i]);
    if (value >= least) continue;
    best = i;
    least = value;
  }
  return best;
}
