import type { StatedPlan } from '../model/plan-schema.js';
import { isPlaceKind, type Order, type StopRef, type Vehicle } from '../model/problem.js';
import type { Findings } from './findings.js';
import type { KnownRoute } from './itinerary.js';
import type { Rulebook } from './rulebook.js';
import type { KnownStop } from './stops.js';

/** The plan has no choice in which vehicle serves such an order. */
export function isBoundTo(vehicle: Vehicle, order: Order, rules: Rulebook): boolean {
  const isCarried = rules.carriers.get(order.id) === vehicle.id;
  if (order.vehicle !== undefined) return order.vehicle === vehicle.id || isCarried;
  const fixed = vehicle.next ? [vehicle.next, ...vehicle.sequence] : vehicle.sequence;
  return isCarried || fixed.some(({ kind, ref }) => isPlaceKind(kind) && ref === order.id);
}

/** Checks that each order is either served once or listed once as unassigned. */
export function checkCoverage(
  plan: StatedPlan,
  routes: KnownRoute[],
  rules: Rulebook,
  findings: Findings,
): void {
  const handled = new Set<Order>();
  const count = (order: Order, at: Findings) => {
    if (handled.has(order)) at.report('order-repeated', `order "${order.id}" appears again`);
    handled.add(order);
  };
  for (const stop of routes.flatMap(({ stops }) => stops)) {
    const opensPair = stop.kind === 'pickup' && stop.order?.delivery;
    if (stop.order && !opensPair) count(stop.order, stop.findings);
  }
  plan.unassigned?.forEach(({ order: id }, index) => {
    const at = findings.about(`unassigned[${index}]`);
    const order = rules.orders.get(id);
    if (!order) return at.report('unknown-id', `no order has the id "${id}"`);
    count(order, at);
    if (rules.problem.benchmark || order.vehicle !== undefined || rules.carriers.has(id)) {
      at.report('order-unserved', `order "${id}" is not served`, true);
    }
  });
  for (const order of rules.problem.orders) {
    const isCollected = !order.delivery && rules.carriers.has(order.id);
    if (handled.has(order) || isCollected) continue;
    const message = `order "${order.id}" is neither served nor listed as unassigned`;
    findings.about('unassigned').report('order-missing', message);
  }
}

/** Checks a route's skills, and what a dispatcher has fixed: pins, locks, `next` and `sequence`. */
export function checkAssignment(route: KnownRoute, rules: Rulebook): void {
  const { vehicle, stops } = route;
  for (const { order, findings } of stops) {
    if (!order) continue;
    for (const skill of order.skills.filter((needed) => !vehicle.skills.includes(needed))) {
      findings.report('skill-missing', `order "${order.id}" needs the skill "${skill}"`);
    }
    if (isBoundTo(vehicle, order, rules)) continue;
    if (order.vehicle !== undefined) {
      findings.report('pin-broken', `order "${order.id}" is pinned to "${order.vehicle}"`);
    } else if (vehicle.locked) {
      findings.report('pin-broken', `the vehicle is locked, and order "${order.id}" is new to it`);
    }
  }
  checkNext(route);
  checkSequence(route);
}

const matches = ({ kind, ref }: StopRef, stop: KnownStop) =>
  stop.kind === kind && stop.stated.ref === ref;

/**
 * Only a charge, a break or a load without driving may come before the order that is being driven
 * to, unless it fetches that order's goods.
 */
function checkNext({ vehicle: { next, start }, stops }: KnownRoute): void {
  const index = next ? stops.findIndex((stop) => matches(next, stop)) : -1;
  const { order, name, findings } = stops[index] ?? {};
  if (!order) return;
  const mayComeFirst = (stop: KnownStop) =>
    stop.depot
      ? stop.depot.id === start || stop.stated.orders?.includes(order.id)
      : !stop.order || stop.order === order;
  if (stops.slice(0, index).every(mayComeFirst)) return;
  findings?.report('sequence-broken', `the vehicle is driving to ${name}, which must stay first`);
}

/** A stop of the sequence that the route does not have is passed over. */
function checkSequence({ vehicle, stops }: KnownRoute): void {
  const used = new Set<KnownStop>();
  let reached = -1;
  for (const fixed of vehicle.sequence) {
    const candidates = stops.filter((stop) => matches(fixed, stop) && !used.has(stop));
    const stop = candidates.find((candidate) => stops.indexOf(candidate) > reached);
    if (stop) {
      used.add(stop);
      reached = stops.indexOf(stop);
    } else {
      const message = `${candidates[0]?.name} must come after ${stops[reached]?.name}`;
      candidates[0]?.findings.report('sequence-broken', message);
    }
  }
}
