import { NONE } from '../../engine/instance.js';
import type { Random } from '../../engine/random.js';
import { DEPOT, type Roadmap } from '../papers/roadmap.js';
import { Walker } from '../papers/walker.js';

/** Picks the next customer, by its index among those that are left. */
export type Choice = (from: number, left: number[]) => number;

/** Lines 8 to 23 of Algorithm 1 of Mavrovouniotis et al. (2020). */
export function antWalk(map: Roadmap, choose: Choice): number[] {
  const walker = new Walker(map);
  const left = [...map.customers];
  while (left.length > 0) {
    const index = choose(walker.at, left);
    const customer = left[index];
    if (!walker.canCarry(customer)) {
      if (!walker.canReach(DEPOT)) recharge(map, walker, DEPOT);
      walker.reach(DEPOT);
    } else if (walker.canReach(customer) || map.isRefill(walker.at)) {
      // From a full battery it holds to its choice, or it could go from charger to charger for ever.
      if (!walker.canReach(customer)) recharge(map, walker, customer);
      walker.reach(customer);
      left[index] = left[left.length - 1];
      left.pop();
    } else recharge(map, walker, customer);
  }
  if (!walker.canReach(DEPOT)) recharge(map, walker, DEPOT);
  walker.reach(DEPOT);
  return walker.walk;
}

/** Equation 9: the charger with the least detour towards `goal`, of those in reach. */
function recharge(map: Roadmap, walker: Walker, goal: number): void {
  let best = NONE;
  let least = Infinity;
  for (const charger of map.refills) {
    const length = map.distance(walker.at, charger) + map.distance(charger, goal);
    if (length >= least || charger === DEPOT || charger === walker.at) continue;
    if (!walker.canReach(charger)) continue;
    least = length;
    best = charger;
  }
  if (best === NONE) walker.approach(goal);
  else walker.drive(best);
}

export function nearestChoice(map: Roadmap): Choice {
  return (from, left) =>
    left.reduce(
      (best, to, i) => (map.distance(from, to) < map.distance(from, left[best]) ? i : best),
      0,
    );
}

/** Equation 5: each customer with a chance in proportion to the appeal of the arc to it. */
export function drawnChoice({ size }: Roadmap, appeal: Float64Array, random: Random): Choice {
  return (from, left) => {
    const row = from * size;
    let total = 0;
    for (let i = 0; i < left.length; i++) total += appeal[row + left[i]];
    let index = 0;
    let rest = random.next() * total;
    while (index < left.length - 1 && (rest -= appeal[row + left[index]]) > 0) index++;
    return index;
  };
}
