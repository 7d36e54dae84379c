import type { Plan, Route } from '../../model/plan.js';
import { isPlaceKind, type Problem } from '../../model/problem.js';
import type { StopRecord } from '../../store/live/records.js';
import type { Context } from '../context.js';
import { commitmentOf } from '../snapshot/vehicles.js';
import { fulfils, isSameStop, ordersOf, withoutStop } from '../stops/routes.js';
import { isSameWork } from './changes.js';

/**
 * The answer's routes without the stops that were finished while it was being solved, by vehicle.
 * Undefined where a driver has meanwhile done something else than the answer asks. An `overdue`
 * answer passes over orders served out of turn, so that such drivers cannot hold up the fleet's plan.
 */
export function reconcile(
  { state }: Context,
  plan: Plan,
  lastStopId: number,
  overdue = false,
): Map<string, Route> | undefined {
  const routes = new Map(plan.routes.map((route) => [route.vehicle, route]));
  for (let id = lastStopId + 1; id <= state.lastStopId; id++) {
    const finished = state.finished.get(id);
    const route = finished && routes.get(finished.vehicle);
    if (!finished || !route) continue;
    const idle = finished.kind === 'end' && route.stops.length === 1;
    const excused = overdue && isOwnOrder(finished, plan);
    if (!idle && !excused && !fulfils(finished, route.stops.at(1))) return undefined;
    routes.set(route.vehicle, withoutStop(route, finished));
  }
  return routes;
}

/** Whether the stop served an order that the plan gives to no other vehicle. */
function isOwnOrder({ vehicle, kind, ref }: StopRecord, { routes }: Plan): boolean {
  if (ref === undefined || !isPlaceKind(kind)) return false;
  return routes.every((route) => route.vehicle === vehicle || !ordersOf(route).includes(ref));
}

/** Whether the routes would turn a driver away from a stop that they set out for after the snapshot. */
export function turnsAround(context: Context, snapshot: Problem, routes: Map<string, Route>) {
  return snapshot.vehicles.some(({ id, next }) => {
    const route = routes.get(id);
    if (!route || isSameWork(context.state.routes.get(id), route)) return false;
    const now = commitmentOf(context, id);
    if (!now || (next && isSameStop(next, now))) return false;
    return route.stops.length < 2 || !isSameStop(route.stops[1], now);
  });
}
