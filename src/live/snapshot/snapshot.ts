import { DEFAULT_COSTS } from '../../model/defaults.js';
import type { Route } from '../../model/plan.js';
import {
  isPlaceKind,
  type Order,
  type Problem,
  type StopRef,
  type Vehicle,
} from '../../model/problem.js';
import type { Context } from '../context.js';
import type { FleetState } from '../state/fleet-state.js';
import type { ResolvedDay } from '../state/resolved-day.js';
import { chargersFor, outageEnd } from './chargers.js';
import { type OpenWork, openWork } from './orders.js';
import { isSilent, plannedStart } from './position.js';
import { snapshotVehicle } from './vehicles.js';

/** A vehicle without a shift takes on work that begins this far into the next day. */
const LOOK_AHEAD_SECONDS = 6 * 3600;
/** A change costs little while nobody has set out. */
const CHANGE_SHARE_BEFORE_START = 0.1;
/** An hour's lateness weighs as much as this many hours of work. */
const LATENESS_WEIGHT = 10;
const TOWN_SPEED_KMH = 30;

/** The fleet as it stands, as a problem. */
export function takeSnapshot(context: Context): Problem {
  const { state, clock, settings } = context;
  const day = state.today;
  const now = Math.max(Math.ceil(clock.now()), day.problem.startAt);
  const ids = [...state.vehicles.keys()];
  const work = openWork(state, state.orders.values(), {
    day,
    horizon: horizonOf(
      day,
      ids.map((id) => state.vehicle(id)),
      now,
    ),
    heldBy: holders(context, ids),
  });
  const { vehicles, startAt } = snapshotVehicles(context, ids, work, now);
  const anyUnderway = vehicles.some((vehicle) => vehicle.underway);
  const change =
    state.facts.base.costs?.change ??
    ((hourCostOf(day.problem) * settings.changeMinutes) / 60) *
      (anyUnderway ? 1 : CHANGE_SHARE_BEFORE_START);
  const snapshot = {
    ...day.problem,
    startAt,
    vehicles,
    orders: work.orders,
    chargers: chargersFor(context, { vehicles, orders: work.orders }, day, now),
    costs: { ...day.problem.costs, change },
  };
  return withSoftWindows(snapshot, new Set(lateOrdersOf(state.routes.all())));
}

/** Lets orders that were promised, and can no longer be on time, be served late at a high price. */
export function withSoftWindows(problem: Problem, late: Set<string>): Problem {
  if (late.size === 0 || problem.costs.latePerHour !== undefined) return problem;
  const latePerHour = hourCostOf(problem) * LATENESS_WEIGHT;
  const soften = (order: Order) =>
    late.has(order.id) && order.latePerHour === undefined ? { ...order, latePerHour } : order;
  return { ...problem, orders: problem.orders.map(soften) };
}

export function lateOrdersOf(routes: Route[]): string[] {
  const late = routes.flatMap(({ stops }) => stops.filter((stop) => stop.late));
  return late.flatMap(({ kind, ref }) => (isPlaceKind(kind) && ref ? ref : []));
}

/** When the last work of the day can begin. */
export function horizonOf(day: ResolvedDay, vehicles: Vehicle[], now: number): number {
  const endOf = ({ shift }: Vehicle) => shift?.[1] ?? now + LOOK_AHEAD_SECONDS;
  return vehicles.reduce((latest, vehicle) => Math.max(latest, endOf(vehicle)), day.endsAt);
}

/** Tells whether a vehicle can still make a stop that it was given. */
export function stopChecker(state: FleetState, work: OpenWork, now: number) {
  const orders = new Map<string, Order>(work.orders.map((order) => [order.id, order]));
  return (vehicle: string, { kind, ref }: StopRef): boolean => {
    if (kind === 'load') return state.today.depot(ref) !== undefined;
    if (kind === 'charge') {
      const charger = state.chargers.get(ref);
      return charger !== undefined && charger.available !== false && !outageEnd(state, ref, now);
    }
    const order = orders.get(ref);
    const pickedUp = kind === 'pickup' && work.onboard.get(vehicle)?.includes(ref);
    return order?.[kind] !== undefined && (order.vehicle ?? vehicle) === vehicle && !pickedUp;
  };
}

function snapshotVehicles(context: Context, ids: string[], work: OpenWork, now: number) {
  const live = now <= Math.ceil(context.clock.now());
  const starts = ids.map((id) => (live ? plannedStart(context, id, now) : now));
  const startAt = starts.reduce((earliest, start) => Math.min(earliest, start), now);
  const mayMake = stopChecker(context.state, work, now);
  const vehicles = ids.map((id, i) =>
    snapshotVehicle(context, id, {
      startAt,
      ownStart: starts[i],
      onboard: work.onboard.get(id) ?? [],
      mayMake: (stop) => mayMake(id, stop),
    }),
  );
  return { vehicles, startAt };
}

/** A route that is locked, or whose driver cannot be reached, keeps its orders. So does a fixed sequence. */
function holders(context: Context, ids: string[]): (order: string) => string | undefined {
  const { state } = context;
  const locked = new Set(ids.filter((id) => state.vehicle(id).locked || isSilent(context, id)));
  const sequenced = new Map(
    ids.flatMap((id) =>
      state.vehicle(id).sequence.flatMap(({ kind, ref }) => (isPlaceKind(kind) ? [[ref, id]] : [])),
    ) as [string, string][],
  );
  return (order) => {
    const vehicle = locked.size > 0 ? state.routes.assignmentOf(order)?.vehicle : undefined;
    return (
      sequenced.get(order) ?? (vehicle !== undefined && locked.has(vehicle) ? vehicle : undefined)
    );
  };
}

/** What an hour of driving costs, in whatever terms the fleet counts. */
function hourCostOf({ costs, vehicleTypes }: Problem): number {
  const prices = vehicleTypes.map((type) => {
    const { perHour, perKm, perKwh } = { ...costs, ...type.costs };
    return perHour + (perKm + perKwh * type.kwhPerKm) * TOWN_SPEED_KMH;
  });
  return Math.max(0, ...prices) || DEFAULT_COSTS.perHour;
}
