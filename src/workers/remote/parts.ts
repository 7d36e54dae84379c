import type { StatedPlan, StatedRoute } from '../../model/plan-schema.js';
import {
  type Charger,
  type Interval,
  isPlaceKind,
  type Order,
  PLACE_KINDS,
  type Problem,
  type Vehicle,
} from '../../model/problem.js';
import { secondsOf } from '../../model/time.js';
import { neighbourhoods, type Piece } from './neighbourhoods.js';

/** Some vehicles with their orders and routes, which can be improved apart from the rest. */
export interface Part {
  problem: Problem;
  start: StatedPlan;
}

/** A vehicle with its orders, or an order that no vehicle has. */
interface Share extends Piece {
  vehicle?: Vehicle;
  orders: Order[];
}

/** At most `count` parts. What only an unavailable vehicle could do is in none of them. */
export function cutIntoParts(
  problem: Problem,
  start: StatedPlan,
  count: number,
  seed: number,
): Part[] {
  return neighbourhoods(sharesOf(problem, start), count, problem.travel, seed)
    .map((shares) => partOf(problem, start, shares))
    .filter((part) => part.problem.vehicles.length > 0 && part.problem.orders.length > 0);
}

/** The plan with the routes of a part's vehicles replaced. Routes of other vehicles are ignored. */
export function withPart(plan: StatedPlan, { problem }: Part, routes: StatedRoute[]): StatedPlan {
  const vehicles = new Set<string | undefined>(problem.vehicles.map(({ id }) => id));
  const orders = new Set<string | undefined>(problem.orders.map(({ id }) => id));
  const own = routes
    .filter(({ vehicle }) => vehicles.has(vehicle))
    .map(({ vehicle, stops }) => ({
      vehicle,
      stops: stops.filter(({ kind, ref }) => !isPlaceKind(kind) || orders.has(ref)),
    }));
  return { routes: [...plan.routes.filter(({ vehicle }) => !vehicles.has(vehicle)), ...own] };
}

function sharesOf(problem: Problem, start: StatedPlan): Share[] {
  const held = new Map(problem.vehicles.map(({ id }): [string, Order[]] => [id, []]));
  const holderOf = holders(problem, start);
  const loose: Share[] = [];
  for (const order of problem.orders) {
    const holder = holderOf.get(order.id);
    if (holder === undefined) loose.push({ orders: [order], locations: placesOf(order), work: 1 });
    else held.get(holder)?.push(order);
  }
  const depots = new Map(problem.depots.map(({ id, location }) => [id, location]));
  const shareOf = (vehicle: Vehicle): Share => {
    const orders = held.get(vehicle.id) ?? [];
    const home = typeof vehicle.start === 'string' ? depots.get(vehicle.start) : vehicle.start;
    const locations = orders.length > 0 ? orders.flatMap(placesOf) : [home ?? {}];
    return { vehicle, orders, locations, work: orders.length };
  };
  return [...problem.vehicles.filter(({ available }) => available).map(shareOf), ...loose];
}

/** The vehicle of each order. Each tie overrides those before it, as it does in the engine. */
function holders({ vehicles, orders }: Problem, start: StatedPlan): Map<string, string> {
  const holderOf = new Map<string, string>();
  const routes = new Map(start.routes.map(({ vehicle, stops }) => [vehicle, stops]));
  const working = vehicles.filter(({ available }) => available);
  const tie = (vehicle: string, stops: { kind: string; ref?: string }[] = []) => {
    for (const { kind, ref } of stops) if (ref && isPlaceKind(kind)) holderOf.set(ref, vehicle);
  };
  for (const { id } of working) tie(id, routes.get(id));
  for (const { id, sequence, next } of working) tie(id, next ? [...sequence, next] : sequence);
  for (const { id, vehicle } of orders) if (vehicle !== undefined) holderOf.set(id, vehicle);
  for (const { id, onboard } of vehicles) for (const order of onboard) holderOf.set(order, id);
  return holderOf;
}

function placesOf(order: Order) {
  return PLACE_KINDS.flatMap((kind) => order[kind]?.location ?? []);
}

function partOf(problem: Problem, start: StatedPlan, shares: Share[]): Part {
  const vehicles = shares.flatMap(({ vehicle }) => vehicle ?? []);
  const ids = new Set<string | undefined>(vehicles.map(({ id }) => id));
  const others = start.routes.filter(({ vehicle }) => !ids.has(vehicle));
  return {
    problem: {
      ...problem,
      vehicles,
      orders: shares.flatMap(({ orders }) => orders),
      chargers: bookedBy(others, problem.chargers),
    },
    start: { routes: start.routes.filter(({ vehicle }) => ids.has(vehicle)) },
  };
}

/** To a part, the plugs that the other routes hold are taken by someone outside the plan. */
function bookedBy(routes: StatedRoute[], chargers: Charger[]): Charger[] {
  const held = new Map<string | undefined, Interval[]>();
  for (const { kind, ref, start, departure } of routes.flatMap(({ stops }) => stops)) {
    if (kind !== 'charge' || start === undefined || departure === undefined) continue;
    held.set(ref, [...(held.get(ref) ?? []), [secondsOf(start), secondsOf(departure)]]);
  }
  return chargers.map((charger) => {
    const more = charger.plugs === undefined ? undefined : held.get(charger.id);
    return more ? { ...charger, bookings: [...charger.bookings, ...more] } : charger;
  });
}
