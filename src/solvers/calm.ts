import type { Instance } from '../engine/instance.js';
import { Scheduler } from '../engine/plan/scheduler.js';
import type { Evaluator } from '../engine/route/evaluator.js';
import { isBetter, scoreOf, Tour, type Tours } from '../engine/tour.js';

/**
 * Takes from `improved` only what is worth telling drivers. Vehicles that trade orders change
 * together or not at all, and each such group must gain `costs.change` for every driver in it whose
 * route the repair had left as told.
 */
export function calm(evaluator: Evaluator, told: Tours, repaired: Tours, improved: Tours): Tours {
  const { instance } = evaluator;
  let tours = repaired;
  let score = scoreOf(instance, tours);
  const consider = (group: number[]) => {
    const disturbed = group.filter(
      (vehicle) =>
        isSame(told[vehicle], tours[vehicle]) && !isSame(told[vehicle], improved[vehicle]),
    );
    const price = instance.problem.costs.change * disturbed.length;
    const beats = (other: Tours) => {
      const { missing, cost } = scoreOf(instance, other);
      return isBetter({ missing, cost: cost + price }, score);
    };
    const mixed = tours.map((tour, vehicle) =>
      group.includes(vehicle) ? improved[vehicle] : tour,
    );
    const booked = beats(mixed) ? withPlugs(evaluator, mixed, group) : undefined;
    if (!booked || !beats(booked)) return;
    tours = booked;
    score = scoreOf(instance, tours);
  };
  const groups = tradingGroups(instance, repaired, improved);
  for (const group of groups) consider(group);
  // Groups can also depend on each other, through plugs and through the longest route.
  consider(groups.flat());
  return tours;
}

function isSame(one: Tour, other: Tour): boolean {
  const { items, length } = one.charges;
  const sameCharges = items.slice(0, length).every(({ gap, charger, level }, i) => {
    const twin = other.charges.items.at(i);
    return twin?.gap === gap && twin.charger === charger && twin.level === level;
  });
  return one.sequence.equals(other.sequence) && length === other.charges.length && sameCharges;
}

/** The vehicles whose tours differ, joined into groups by the orders that pass between them. */
function tradingGroups({ nodes }: Instance, before: Tours, after: Tours): number[][] {
  const differing = [...before.keys()].filter(
    (vehicle) => !isSame(before[vehicle], after[vehicle]),
  );
  const groupOf = new Map(differing.map((vehicle) => [vehicle, [vehicle]]));
  const holderOf = new Map(
    differing.flatMap((vehicle) => before[vehicle].stops().map((node) => [node, vehicle])),
  );
  for (const vehicle of differing) {
    for (const node of after[vehicle].stops()) {
      const ours = groupOf.get(vehicle);
      const theirs = node < nodes.taskCount ? groupOf.get(holderOf.get(node) ?? vehicle) : ours;
      if (!ours || !theirs || ours === theirs) continue;
      ours.push(...theirs);
      for (const member of theirs) groupOf.set(member, ours);
    }
  }
  return [...new Set(groupOf.values())];
}

/** Books the group's tours around everyone else's; undefined if one of them then fails. */
function withPlugs(evaluator: Evaluator, tours: Tours, group: number[]): Tours | undefined {
  if (!evaluator.instance.uses.plugs) return tours;
  const booked = tours.map((tour, vehicle) =>
    group.includes(vehicle) ? new Tour().copy(tour) : tour,
  );
  const scheduler = new Scheduler(evaluator, booked);
  for (const vehicle of group) scheduler.book.release(vehicle, booked[vehicle].charges);
  const holds = (vehicle: number) =>
    scheduler.keep(vehicle, booked[vehicle]) || scheduler.choose(vehicle, booked[vehicle]);
  return group.every(holds) ? booked : undefined;
}
