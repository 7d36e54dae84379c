import type { Route } from '../../model/plan.js';
import type { Depot, Location } from '../../model/problem.js';
import { secondsOf } from '../../model/time.js';
import type { VehicleRecord } from '../../store/live/records.js';
import { straightMeters } from '../../travel/arcs.js';
import type { Context } from '../context.js';
import type { FleetState } from '../state/fleet-state.js';
import { startOf } from '../state/records.js';
import { staySeconds } from '../stops/routes.js';
import { isFresh } from '../telemetry/track.js';

/** A position that is a few seconds old is planned from as it is. */
const NEGLIGIBLE_SECONDS = 15;
const LEAST_METERS_A_DEGREE = 110_000;

/** Where its route begins. A matrix has no row for a fix, so there it is the last known stop. */
export function plannedLocation(state: FleetState, vehicle: string): Location {
  const { track, duty, watch } = state.record(vehicle);
  if (state.today.problem.travel.kind !== 'matrix') {
    const { lat, lon, x, y } = watch.presence?.location ?? track.location;
    return lat === undefined ? { x, y } : { lat, lon };
  }
  const known = [watch.presence?.location, track.location, duty.lastStop?.location];
  const indexed = known.find((location) => location?.index !== undefined);
  return indexed ?? startOf(state.vehicle(vehicle), state.today);
}

/** The depot at which the vehicle stands. */
export function depotOf({ state, settings }: Context, vehicle: string): Depot | undefined {
  const here = plannedLocation(state, vehicle);
  const radius = settings.arrivalRadiusMeters;
  const isHere = ({ location }: Depot) => {
    if (here.index !== undefined) return location.index === here.index;
    // Most depots are ruled out by their latitude alone.
    const northward = Math.abs((location.lat ?? 0) - (here.lat ?? 0)) * LEAST_METERS_A_DEGREE;
    return northward <= radius && straightMeters(location, here) <= radius;
  };
  const { start } = state.vehicle(vehicle);
  const own = typeof start === 'string' ? state.today.depot(start) : undefined;
  return own && isHere(own) ? own : state.today.problem.depots.find(isHere);
}

export function isSilent({ state, settings, clock }: Context, vehicle: string): boolean {
  const { track, duty } = state.record(vehicle);
  const route = state.routes.get(vehicle);
  if (track.heardAt === undefined || duty.startedAt === undefined || !route) return false;
  return route.stops.length > 1 && clock.now() - track.heardAt > settings.silentSeconds;
}

/**
 * When its route begins. A vehicle is planned from the last moment at which its place was known, so
 * the part of a drive or a stop that has passed since is not counted again. It is never taken to be
 * past its next stop, unless it is silent and could not have said so.
 */
export function plannedStart(context: Context, vehicle: string, now: number): number {
  const record = context.state.record(vehicle);
  const route = context.state.routes.get(vehicle);
  const next = route?.stops.at(1);
  if (!route || !next || record.track.locatedAt === undefined) return now;
  const { presence } = record.watch;
  if (!presence && record.duty.startedAt === undefined) return now;
  const known = presence ? presence.since : lastKnownAt(context.state, record, now);
  const drive = presence ? 0 : secondsOf(next.arrival) - secondsOf(route.stops[0].departure);
  // Of a charge or a break, the snapshot asks only for what is left.
  const stay = next.kind === 'charge' || next.kind === 'break' ? 0 : staySeconds(next);
  const allowance = isSilent(context, vehicle) ? durationOf(route) : drive + stay;
  const start = Math.ceil(Math.max(known, record.duty.lastStop?.at ?? 0, now - allowance));
  return now - start > NEGLIGIBLE_SECONDS ? start : now;
}

function lastKnownAt(state: FleetState, { track, duty }: VehicleRecord, now: number): number {
  const fixCounts = state.today.problem.travel.kind !== 'matrix' || !isFresh(track.locatedAt, now);
  return (fixCounts ? track.locatedAt : (duty.lastStop?.at ?? duty.startedAt)) ?? now;
}

function durationOf({ stops }: Route): number {
  return secondsOf(stops[stops.length - 1].arrival) - secondsOf(stops[0].departure);
}
