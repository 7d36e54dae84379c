import type { Plan, Unassigned } from '../model/plan.js';
import { PLACE_KINDS } from '../model/problem.js';
import type { Point } from './point.js';
import type { Survey } from './survey.js';

/** For each order with a place that is cut off, why it is. */
export function offRoadCauses(
  { problem, places }: Survey,
  cutOff: Set<Point>,
): Map<string, string> {
  const causes = new Map<string, string>();
  for (const order of cutOff.size > 0 ? problem.orders : []) {
    for (const kind of PLACE_KINDS) {
      const point = places[order[kind]?.location.index ?? -1];
      if (!point || !cutOff.has(point)) continue;
      const { snapMeters = Infinity } = point;
      const cause = Number.isFinite(snapMeters)
        ? `is ${Math.round(snapMeters)} m from the nearest road`
        : "is off the road router's map, or has no road to a depot";
      causes.set(order.id, `Its ${kind} at lat ${point.lat}, lon ${point.lon} ${cause}.`);
    }
  }
  return causes;
}

/** Gives a plan those causes, and takes out the indices, which mean nothing without their matrix. */
export function explainPlan(plan: Plan, causes: Map<string, string>): Plan {
  const explained = (entry: Unassigned): Unassigned => {
    const detail = causes.get(entry.order);
    return detail ? { ...entry, reason: 'unreachable', detail } : entry;
  };
  return {
    ...plan,
    routes: plan.routes.map((route) => ({
      ...route,
      stops: route.stops.map((stop) => {
        const { lat, lon } = stop.location;
        return { ...stop, location: { lat, lon } };
      }),
    })),
    unassigned: plan.unassigned.map(explained),
  };
}
