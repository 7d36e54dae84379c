import type { Interval, Order, Place, PlaceKind, Problem, Vehicle } from '../../model/problem.js';
import { CARRIED, DELIVERY, DROP, NONE, PICKUP, VISIT } from '../instance.js';

/** A stop that an order still needs. */
export interface Task {
  order: number;
  kind: number;
  place: Place;
  partner: number;
  owner: number;
  rank: number;
  /** It is served even when its window is missed. */
  promised: boolean;
}

export const PLACE_OF_KIND: PlaceKind[] = ['delivery', 'delivery', 'pickup', 'delivery', 'visit'];

/** No vehicle has this index: it owns the orders that are tied to an unavailable one. */
const ABSENT_OWNER = 2 ** 30;

/** Turns orders into tasks, and ties them to the vehicles of `fleet` that carry them or must serve them. */
export function listTasks(problem: Problem, fleet: Vehicle[]): Task[] {
  const indexOf = new Map(fleet.map((vehicle, i) => [vehicle.id, i]));
  const carrierOf = new Map<string, string>();
  const bindingOf = new Map<string, string>();
  const rankOf = new Map<string, number>();
  for (const { id, onboard, sequence, next, available, locked } of problem.vehicles) {
    for (const order of onboard) carrierOf.set(order, id);
    if (!available) continue;
    if (locked) for (const order of onboard) bindingOf.set(order, id);
    for (const { kind, ref } of next ? [...sequence, next] : sequence) {
      if (kind !== 'load' && kind !== 'charge') bindingOf.set(ref, id);
    }
    sequence.forEach(({ kind, ref }, rank) => rankOf.set(`${kind} ${ref}`, rank));
  }

  const tasks: Task[] = [];
  problem.orders.forEach((order, index) => {
    const pooled = problem.goods === 'bulk' && !order.pickup;
    const carrier = pooled ? undefined : carrierOf.get(order.id);
    const ownerId = carrier ?? order.vehicle ?? bindingOf.get(order.id);
    const owner = ownerId === undefined ? NONE : (indexOf.get(ownerId) ?? ABSENT_OWNER);
    const promised = ownerId !== undefined || carrierOf.has(order.id);
    const kinds = kindsOf(order, carrier !== undefined);
    const first = tasks.length;
    kinds.forEach((kind, i) => {
      const place = order[PLACE_OF_KIND[kind]];
      const partner = kinds.length === 2 ? first + 1 - i : NONE;
      const rank = rankOf.get(`${PLACE_OF_KIND[kind]} ${order.id}`) ?? NONE;
      if (place) tasks.push({ order: index, kind, place, partner, owner, rank, promised });
    });
  });
  return tasks;
}

function kindsOf(order: Order, onboard: boolean): number[] {
  if (order.visit) return [VISIT];
  if (onboard) return order.delivery ? [CARRIED] : [];
  if (!order.pickup) return [DELIVERY];
  return order.delivery ? [PICKUP, DROP] : [PICKUP];
}

export function sinceStart(intervals: Interval[], problem: Problem): Interval[] {
  return intervals.map(([from, to]) => [from - problem.startAt, to - problem.startAt]);
}

/** Weights by which one order outweighs all of lower standing, as far as a double can tell them apart. */
export function weighTasks(tasks: Task[], orders: Order[]): number[] {
  const standingOf = ({ order, promised }: Task) =>
    [
      Number(orders[order].vehicle !== undefined),
      orders[order].priority,
      Number(promised),
    ] as const;
  const groups = new Map<string, { standing: readonly number[]; count: number; weight: number }>();
  const groupOfTask = tasks.map((task) => {
    const standing = standingOf(task);
    const group = groups.get(standing.join()) ?? { standing, count: 0, weight: 0 };
    groups.set(standing.join(), group);
    group.count++;
    return group;
  });
  const mostGrowth = 1e12 ** (1 / Math.max(1, groups.size - 1));
  const rising = [...groups.values()].sort(
    ({ standing: a }, { standing: b }) => a[0] - b[0] || a[1] - b[1] || a[2] - b[2],
  );
  let weight = 1;
  for (const group of rising) {
    group.weight = weight;
    weight = Math.ceil(weight * Math.min(group.count + 1, mostGrowth));
  }
  return groupOfTask.map((group) => group.weight);
}
