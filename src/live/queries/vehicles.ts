import type { FinishedStop, VehicleDetail, VehicleState } from '../../model/live-state.js';
import type { RouteMessage } from '../../model/messages.js';
import type { Route } from '../../model/plan.js';
import type { Location } from '../../model/problem.js';
import { secondsOf } from '../../model/time.js';
import type { StopRecord } from '../../store/live/records.js';
import type { Context } from '../context.js';
import { isSilent } from '../snapshot/position.js';
import { socDeviationOf } from '../snapshot/vehicles.js';
import type { FleetState } from '../state/fleet-state.js';
import { idleRoute } from '../stops/routes.js';
import { beliefOf, measuredBelief } from '../telemetry/learning.js';
import { isCharging, socOf } from '../telemetry/track.js';

const rounded = (value: number, steps = 100) => Math.round(value * steps) / steps;

export function routeMessage(context: Context, id: string): RouteMessage {
  return { type: 'route', version: context.state.plan?.version ?? 0, route: routeOf(context, id) };
}

export function vehicleState(context: Context, id: string): VehicleState {
  const { state } = context;
  const { type, available, locked } = state.vehicle(id);
  const { track, duty } = state.record(id);
  const route = state.routes.get(id);
  const silent = isSilent(context, id);
  const reckoned = silent && route ? reckon(route, context.clock.now()) : undefined;
  return {
    id,
    type,
    activity: activityOf(context, id),
    available,
    locked,
    location: reckoned?.location ?? track.location,
    ...(state.typeOf(id).batteryKwh !== undefined && batteryOf(context, id, reckoned?.soc)),
    silent,
    lastHeardAt: track.heardAt === undefined ? undefined : state.time(track.heardAt),
    completionProbability: route?.completionProbability,
    atRisk: route?.atRisk,
    onboard: state.cargoOf(id).map(({ input }) => input.id),
    arrivals: (route?.stops.slice(1) ?? []).map(({ kind, ref, arrival, late }) => {
      return { kind, ref, arrival: String(arrival), late };
    }),
    finishedStops: duty.finishedStops,
  };
}

export function vehicleDetail(context: Context, id: string): VehicleDetail {
  const { state } = context;
  const finished = [...state.finished.values()].filter(({ vehicle }) => vehicle === id);
  return {
    ...vehicleState(context, id),
    route: routeOf(context, id),
    finished: finished.map((stop) => finishedStop(state, stop)),
    sequence: state.vehicle(id).sequence,
  };
}

export function finishedStop(state: FleetState, record: StopRecord): FinishedStop {
  const { id: _id, day: _day, reportId: _reportId, at, ...stop } = record;
  return { ...stop, at: state.time(at) };
}

function activityOf({ state, clock }: Context, id: string): VehicleState['activity'] {
  const { track, duty, watch } = state.record(id);
  if (!state.vehicle(id).available) return 'unavailable';
  if (watch.presence?.kind === 'charge' || isCharging(track, clock.now())) return 'charging';
  const hasStops = (state.routes.get(id)?.stops.length ?? 0) > 1;
  if (!hasStops || duty.startedAt === undefined) return 'idle';
  return watch.presence ? 'at-stop' : 'driving';
}

function routeOf({ state, clock }: Context, id: string): Route {
  const { track } = state.record(id);
  const soc = state.typeOf(id).batteryKwh === undefined ? undefined : rounded(socOf(track));
  return state.routes.get(id) ?? idleRoute(id, track.location, state.time(clock.now()), soc);
}

function batteryOf(context: Context, id: string, reckonedSoc?: number) {
  const { state, settings } = context;
  const { track } = state.record(id);
  const known = socOf(track);
  const soc = Math.max(0, reckonedSoc ?? known);
  const share = Math.hypot(beliefOf(state, id).deviation, state.today.problem.uncertainty.energy);
  const { factor } = settings.learning ? measuredBelief(state, id) : beliefOf(state, id);
  return {
    soc: soc === track.soc ? soc : rounded(soc),
    socDeviation: rounded(Math.hypot(socDeviationOf(context, id), (known - soc) * share)),
    consumptionFactor: rounded(factor, 1000),
  };
}

/** Where a vehicle that follows its route is at a time, and with what charge. */
function reckon({ stops }: Route, time: number): { location: Location; soc?: number } {
  const ahead = stops.findIndex((stop) => secondsOf(stop.arrival) > time);
  const from = stops[ahead < 0 ? stops.length - 1 : Math.max(0, ahead - 1)];
  const left = secondsOf(from.departure);
  if (ahead <= 0 || time <= left) return { location: from.location, soc: from.soc };
  const to = stops[ahead];
  const share = (time - left) / (secondsOf(to.arrival) - left);
  const between = (a?: number, b?: number) =>
    a === undefined || b === undefined ? undefined : a + (b - a) * share;
  const [lat, lon, x, y] = (['lat', 'lon', 'x', 'y'] as const).map((axis) =>
    between(from.location[axis], to.location[axis]),
  );
  const location = (lat ?? x) === undefined ? from.location : { lat, lon, x, y };
  return { location, soc: between(from.chargeToSoc ?? from.soc, to.soc) };
}
