import { NONE } from '../../engine/instance.js';
import { Tour } from '../../engine/tour.js';
import type { Job } from '../solver.js';
import type { Fleet, Route } from './fleet.js';

/** The places that are priced for an order: those with the least detour, and more while none is valid. */
const PLACES_PRICED = 12;
/** After this share of the time, the orders that are left are inserted by quicker means. */
const CONSTRUCTION_SHARE = 0.7;

/** By lead, what it costs to serve an order alone. An order that no vehicle can serve so is absent. */
export function roundTrips({ instance, evaluator, budget }: Job): Map<number, number> {
  const { nodes, vehicles } = instance;
  const kinds = [...new Map(vehicles.map((vehicle) => [vehicle.model, vehicle])).values()];
  const trips = new Map<number, number>();
  for (const lead of nodes.leads) {
    const stops = nodes.partner[lead] === NONE ? [lead] : [lead, nodes.partner[lead]];
    for (const vehicle of kinds) {
      if (trips.has(lead) || budget.outOfTime()) break;
      const cost = evaluator.cost(vehicle.model, Tour.of(vehicle, stops).sequence);
      if (cost < Infinity) trips.set(lead, cost);
    }
  }
  return trips;
}

/**
 * Section 4.2 of Hellmark (2022): `size` vehicles at random, and each order in turn at its cheapest
 * place. The routes of `job.start` are kept, and vehicles with orders of their own always take part.
 */
export function construct(job: Job, fleet: Fleet, size: number, leads: number[]): void {
  const { instance, random, budget, start } = job;
  const { nodes, vehicles } = instance;
  const stopsOf = (vehicle: number) =>
    start?.[vehicle].forced ? [] : (start?.[vehicle].stops() ?? []);
  const owners = new Set(leads.map((lead) => nodes.owner[lead]));
  const isBound = (vehicle: number) => owners.has(vehicle) || stopsOf(vehicle).length > 0;
  const free = [...vehicles.keys()].filter((vehicle) => !isBound(vehicle));
  if (instance.models.length > 1) random.shuffle(free);
  const bound = [...vehicles.keys()].filter(isBound);
  const chosen = [...bound, ...free.slice(0, Math.max(0, size - bound.length))];
  fleet.load(chosen.map((vehicle) => ({ vehicle, stops: stopsOf(vehicle) })));

  const open = leads.filter((lead) => fleet.slotOf[lead] === NONE);
  random.shuffle(open);
  for (const lead of open) {
    if (budget.elapsed() > CONSTRUCTION_SHARE * budget.limits.seconds) return;
    insertCheapest(fleet, fleet.orderOf(lead));
  }
}

function insertCheapest(fleet: Fleet, order: number[]): void {
  const { penalties } = fleet;
  const places = fleet.routes.flatMap(({ vehicle, stops }, slot) => {
    const before = penalties.bound(vehicle, stops);
    return Array.from({ length: stops.length + 1 }, (_, at) => {
      const detour = penalties.bound(vehicle, stops.toSpliced(at, 0, ...order)) - before;
      return { slot, at, detour };
    });
  });
  let best: { slot: number; route: Route } | undefined;
  let least = Infinity;
  for (const [rank, { slot, at }] of places.sort((a, b) => a.detour - b.detour).entries()) {
    if (best && rank >= PLACES_PRICED * (best.route.valid ? 1 : 4)) break;
    const { vehicle, stops, cost } = fleet.routes[slot];
    const route = fleet.price(vehicle, stops.toSpliced(at, 0, ...order), cost + least);
    if (route.cost - cost >= least) continue;
    least = route.cost - cost;
    best = { slot, route };
  }
  if (best) fleet.set(best.slot, best.route);
}
