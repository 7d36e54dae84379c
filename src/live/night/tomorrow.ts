import type { DepotChargingRequest, DepotStay } from '../../model/depot-charging.js';
import type { NightPlan } from '../../model/live-state.js';
import type { Plan, Route } from '../../model/plan.js';
import type { Problem, Vehicle } from '../../model/problem.js';
import { secondsOf } from '../../model/time.js';
import { scheduleDepotCharging } from '../../workers/depot-charging.js';
import type { Context } from '../context.js';
import { chargersFor } from '../snapshot/chargers.js';
import { openWork } from '../snapshot/orders.js';
import { depotOf, plannedLocation } from '../snapshot/position.js';
import { horizonOf, stopChecker } from '../snapshot/snapshot.js';
import { isReturning } from '../stops/cargo.js';
import { ordersOf, spareSoc } from '../stops/routes.js';
import { socOf } from '../telemetry/track.js';
import { audit, secondsFor, solve } from '../tick/solve.js';
import { overnightSoc, returnSoc } from './readiness.js';

/** The night has time for a search this many times as long as a tick's. */
const NIGHT_EFFORT = 20;

/** How a vehicle ends the day before. */
interface Evening {
  start: Vehicle['start'];
  arrival: number;
  soc: number;
}

/** Plans a day's orders from the charge that the depots can give, and then that charging at least cost. */
export async function planDay(
  context: Context,
  day: string,
  signal: AbortSignal,
): Promise<NightPlan> {
  const { state, settings, clock } = context;
  const evenings = new Map(
    [...state.vehicles.keys()].map((id) => [id, eveningOf(context, id, day)]),
  );
  const problem = problemOf(context, day, evenings);
  const seconds = secondsFor(problem.orders.length, settings.nightly.solveSeconds, NIGHT_EFFORT);
  const job = { seconds, roadSeconds: settings.nightly.solveSeconds, signal };
  const first = await solve(context, { ...job, problem, goal: 'improve' });
  audit(first);

  const charging = await scheduleDepotCharging(
    chargingRequest(context, problem, first.plan, evenings),
    { signal },
  );
  const readySoc = new Map(charging.vehicles.map((it) => [it.vehicle, it.readySoc]));
  const vehicles = problem.vehicles.map((it) => ({ ...it, soc: readySoc.get(it.id) ?? it.soc }));
  const charged = { ...problem, vehicles };
  const final = await solve(context, {
    ...job,
    problem: charged,
    goal: 'repair',
    start: first.plan,
  });
  audit(final);
  const plan = { ...final.plan, search: first.plan.search };
  return { day, createdAt: state.time(clock.now()), plan, charging };
}

/** The route that a vehicle will have driven before the day begins. */
function routeBefore({ state }: Context, id: string, day: string): Route | undefined {
  const { duty } = state.record(id);
  const route = duty.day < day || duty.startedAt !== undefined ? state.routes.get(id) : undefined;
  return route && route.stops.length > 1 ? route : undefined;
}

function eveningOf(context: Context, id: string, day: string): Evening {
  const { state, clock } = context;
  const { track } = state.record(id);
  const last = routeBefore(context, id, day)?.stops.at(-1);
  const depot = last
    ? state.today.depot(last.kind === 'end' ? last.ref : undefined)
    : depotOf(context, id);
  const { index: _index, ...place } = last?.location ?? {};
  const onMatrix = state.today.problem.travel.kind === 'matrix';
  const location = last ? (onMatrix ? last.location : place) : plannedLocation(state, id);
  // With no gauge and no known chargers, the fleet's word for its morning charge is all there is.
  const known = track.socAt !== undefined || depot?.charging !== undefined;
  return {
    start: depot?.id ?? location,
    arrival: Math.max(clock.now(), last ? secondsOf(last.departure) : 0),
    soc: known ? Math.max(0, last?.soc ?? socOf(track)) : state.vehicle(id).soc,
  };
}

function problemOf(context: Context, date: string, evenings: Map<string, Evening>): Problem {
  const { state, clock } = context;
  const day = state.on(date);
  const startAt = Math.max(day.problem.startAt, day.beginsAt, Math.ceil(clock.now()));
  const written = [...state.vehicles.values()].map((input) => day.vehicle(input));
  const served = new Set(written.flatMap(({ id }) => ordersOf(routeBefore(context, id, date))));
  const left = [...state.orders.values()].filter(
    (order) => !served.has(order.input.id) && !(order.carrier !== undefined && isReturning(order)),
  );
  const horizon = horizonOf(day, written, startAt);
  const work = openWork(state, left, { day, horizon, heldBy: () => undefined });
  const mayMake = stopChecker(state, work, startAt);
  const sleepers = new Map<Vehicle['start'], number>();
  for (const { start } of evenings.values()) sleepers.set(start, (sleepers.get(start) ?? 0) + 1);

  const vehicles = written.map((vehicle): Vehicle => {
    const { id, shift } = vehicle;
    const { start, arrival, soc } = evenings.get(id) as Evening;
    const depot = typeof start === 'string' ? day.depot(start) : undefined;
    const hours = (Math.max(startAt, shift?.[0] ?? 0) - arrival) / 3600;
    const gain = depot ? overnightSoc(depot, state.typeOf(id), sleepers.get(start) ?? 1, hours) : 0;
    return {
      ...vehicle,
      start,
      soc: Math.min(100, soc + gain),
      endSoc: returnSoc(context, id, date),
      onboard: work.onboard.get(id) ?? [],
      sequence: vehicle.sequence.filter((stop) => mayMake(id, stop)),
      next: undefined,
    };
  });
  const chargers = chargersFor(context, { vehicles, orders: work.orders }, day, startAt);
  const costs = { ...day.problem.costs, change: 0 };
  return { ...day.problem, startAt, vehicles, orders: work.orders, chargers, costs };
}

function chargingRequest(
  context: Context,
  { timeZone, depots, vehicleTypes, vehicles, startAt }: Problem,
  plan: Plan,
  evenings: Map<string, Evening>,
): DepotChargingRequest {
  const routes = new Map(plan.routes.map((route) => [route.vehicle, route]));
  const stays = vehicles.flatMap((vehicle): DepotStay[] => {
    const { id, type, start, shift } = vehicle;
    const route = routes.get(id);
    const depot = depots.find((it) => it.id === start);
    const { reserveSoc, batteryKwh } = vehicleTypes.find((it) => it.id === type) ?? {};
    if (!route || !depot?.charging || batteryKwh === undefined) return [];
    const { arrival, soc } = evenings.get(id) as Evening;
    const departure = Math.max(arrival, startAt, shift?.[0] ?? 0);
    const targetSoc = Math.max(soc, targetFor(context, vehicle, route, reserveSoc ?? 0));
    return [{ vehicle: id, type, depot: depot.id, arrival, departure, soc, targetSoc }];
  });
  return { timeZone, depots, vehicleTypes, stays };
}

/** What the route needs and some to spare. An idle vehicle is made ready for whatever comes. */
function targetFor({ settings }: Context, vehicle: Vehicle, route: Route, reserveSoc: number) {
  const { readySoc, spareSoc: wanted } = settings.nightly;
  if (route.stops.length <= 1) return Math.min(vehicle.soc, readySoc);
  // Whatever it does not take at the depot, it would have to take on the road.
  if (route.atRisk || route.stops.some((stop) => stop.kind === 'charge')) return vehicle.soc;
  const spare = spareSoc(route, Math.max(reserveSoc, vehicle.endSoc ?? 0));
  return Math.min(vehicle.soc, Math.ceil(vehicle.soc - spare + wanted));
}
