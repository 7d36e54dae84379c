import type { Alert } from '../../model/live-state.js';
import type { Route, Stop } from '../../model/plan.js';
import { isPlaceKind } from '../../model/problem.js';
import { clockTime, secondsOf } from '../../model/time.js';
import type { Context } from '../context.js';
import { isSilent } from '../snapshot/position.js';
import type { FleetState } from '../state/fleet-state.js';
import { nameOf } from '../stops/surprises.js';
import { socOf } from '../telemetry/track.js';

/** Something that is wrong now. It is one alert for as long as it lasts. */
export type Condition = Pick<Alert, 'code' | 'message' | 'vehicle' | 'order' | 'reason'>;

export function routeConditions(state: FleetState, route: Route): Condition[] {
  const { vehicle, stops } = route;
  const late = stops.filter((stop) => stop.late).map((stop) => lateness(vehicle, stop));
  const { energy } = state.today.problem.confidence;
  // A route that is only retimed is not marked, and rounding must not raise an alert.
  if (!route.atRisk && 1 - route.completionProbability <= (1 - energy) * 1.5) return late;

  const soc = Math.round(socOf(state.record(vehicle).track));
  const chance = (Math.floor(route.completionProbability * 1000) / 10).toFixed(1);
  const message = `${vehicle} has ${soc} % and a ${chance} % chance of staying above its reserve`;
  const conditions: Condition[] = [{ code: 'battery-at-risk', message, vehicle }];
  const refuge = stops.find((stop) => stop.kind === 'charge') ?? stops[stops.length - 1];
  const belowReserve = soc < state.typeOf(vehicle).reserveSoc;
  if ((refuge.socLow ?? 100) <= 0 || (belowReserve && refuge.kind !== 'charge')) {
    const message = `${vehicle} has ${soc} % and may not reach a charger; it needs help`;
    conditions.push({ code: 'charger-unreachable', message, vehicle });
  }
  return [...conditions, ...late];
}

function lateness(vehicle: string, stop: Stop): Condition {
  const message = `${vehicle} will be late for ${nameOf(stop)}, expected at ${clockTime(stop.arrival)}`;
  return {
    code: 'stop-late',
    message,
    vehicle,
    order: isPlaceKind(stop.kind) ? stop.ref : undefined,
  };
}

/** The vehicles that the newest version sends to a charger which they did not need before. */
export function rescues({ plan }: FleetState): Condition[] {
  const draining = plan?.causes.filter(({ code }) => code === 'battery') ?? [];
  return draining.flatMap(({ vehicle, message }): Condition[] => {
    const charging = plan?.changes.find((change) => change.vehicle === vehicle)?.charging;
    if (!charging || charging.after.length <= charging.before.length) return [];
    const sent = `${message}; it is sent to charge at ${charging.after[0].charger}`;
    return [{ code: 'battery-at-risk', message: sent, vehicle }];
  });
}

/** A battery is at risk until the vehicle has made the charge that saves it. */
export function awaitsCharge(state: FleetState, { code, vehicle = '', raisedAt }: Alert): boolean {
  const chargedAt = state.records.get(vehicle)?.duty.chargedAt ?? 0;
  if (code !== 'battery-at-risk' || chargedAt >= Math.floor(secondsOf(raisedAt)) - 0.5)
    return false;
  return state.routes.get(vehicle)?.stops.some((stop) => stop.kind === 'charge') ?? false;
}

export function unassignedConditions({ routes, orders, facts }: FleetState): Condition[] {
  const open = [...routes.unassigned.values()].filter(({ order }) => !orders.get(order)?.outcome);
  return open.map(({ order, reason, detail }) => {
    const why = facts.paused ? 're-planning is paused' : detail;
    return {
      code: 'order-unassigned',
      message: `order ${order} is in no route: ${why}`,
      order,
      reason,
    };
  });
}

export function silenceConditions(context: Context): Condition[] {
  const { state } = context;
  const silent = [...state.vehicles.keys()].filter((id) => isSilent(context, id));
  return silent.map((vehicle) => {
    const since = clockTime(state.time(state.record(vehicle).track.heardAt ?? 0));
    return {
      code: 'vehicle-silent',
      message: `${vehicle} has not been heard since ${since}`,
      vehicle,
    };
  });
}

export function shortfallConditions({ nights, records }: FleetState): Condition[] {
  return nights.flatMap(({ day, charging }) =>
    charging.vehicles.flatMap(
      ({ vehicle, depot, readySoc, targetSoc, shortfallKwh }): Condition[] => {
        const duty = records.get(vehicle)?.duty;
        if (!duty || shortfallKwh <= 0 || (duty.day === day && duty.startedAt !== undefined))
          return [];
        const message = `${depot} can charge ${vehicle} only to ${Math.floor(readySoc)} % of the ${Math.ceil(targetSoc)} % planned for ${day}`;
        return [{ code: 'depot-charging-short', message, vehicle }];
      },
    ),
  );
}
