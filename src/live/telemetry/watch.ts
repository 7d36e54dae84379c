import type { Route, Stop } from '../../model/plan.js';
import { isPlaceKind, type Location } from '../../model/problem.js';
import { secondsOf } from '../../model/time.js';
import type { VehicleRecord, Watch } from '../../store/live/records.js';
import { straightMeters } from '../../travel/arcs.js';
import { isSameStop, staySeconds } from '../stops/routes.js';
import type { Reduced } from './reducer.js';
import { FRESH_SECONDS, isCharging, isFresh } from './track.js';

// Infers arrivals, departures and charging from position and charge.

/** It leaves at this many arrival radii, so that jitter across the radius is no departure. */
const LEAVING_RADII = 2.5;
/** Standing this long at a later stop of the route is a visit, not a red light. */
const HALT_SECONDS = 60;
/** A stop counts as made after this share of its planned time. */
const LEAST_STAY = 0.3;
const MOST_SECONDS_EARLY = 3600;
const TARGET_TOLERANCE_SOC = 0.5;
const LEAST_CHARGE_SOC = 1;

export interface Sighting {
  stop: Stop;
  status: 'done' | 'failed';
}

export interface Seen {
  watch: Watch;
  /** The stops that it has finished, in order. */
  sightings: Sighting[];
}

export function watchStops(
  before: VehicleRecord,
  reduced: Reduced,
  route: Route | undefined,
  radius: number,
): Seen {
  const { record, at, located } = reduced;
  const ahead = route?.stops ?? [];
  if (ahead.length < 2) return { watch: record.watch, sightings: [] };
  if (hasCharged(record, ahead[1], at)) {
    return { watch: { unseenSeconds: 0 }, sightings: [{ stop: ahead[1], status: 'done' }] };
  }
  if (!located) return { watch: record.watch, sightings: [] };

  const gap = at - (before.track.locatedAt ?? at);
  const { halt, unseenSeconds: unseenBefore } = record.watch;
  const presence = record.watch.presence ?? standingAt(ahead[1], before, radius);
  if (presence && !hasLeft(presence, record.track.location, ahead, at, radius)) {
    return { watch: { presence, halt, unseenSeconds: unseenBefore }, sightings: [] };
  }
  const sightings = presence ? stopsMade(record, presence, ahead, at, radius) : [];
  const unseenSeconds = (sightings.length > 0 ? 0 : unseenBefore) + (gap > FRESH_SECONDS ? gap : 0);
  const left = ahead.slice(1).filter((stop) => !sightings.some((seen) => seen.stop === stop));
  const watch = arrive({ halt, unseenSeconds }, record, left, at, radius);
  if (watch.presence?.kind !== 'end') return { watch, sightings };
  const end = left[left.length - 1];
  return { watch: { unseenSeconds }, sightings: [...sightings, { stop: end, status: 'done' }] };
}

function hasCharged({ track, watch, duty }: VehicleRecord, next: Stop, at: number): boolean {
  if (next.kind !== 'charge' || !isCharging(track, at) || duty.reports) return false;
  const there = watch.presence?.kind === 'charge' || !isFresh(track.locatedAt, at);
  return there && track.soc >= (next.chargeToSoc ?? 100) - TARGET_TOLERANCE_SOC;
}

type Presence = NonNullable<Watch['presence']>;

/** A stop can become the next while the vehicle already stands there. */
function standingAt(stop: Stop, { track }: VehicleRecord, radius: number): Presence | undefined {
  const { kind, ref, location } = stop;
  const near = track.waypoint && straightMeters(location, track.location) <= radius;
  if (!near || kind === 'end') return undefined;
  return { kind, ref, location, since: track.locatedAt ?? 0, soc: track.soc };
}

function hasLeft(presence: Presence, fix: Location, stops: Stop[], at: number, radius: number) {
  const meters = straightMeters(presence.location, fix);
  if (meters <= radius) return !stops.some((stop) => isSameStop(stop, presence));
  if (meters > radius * LEAVING_RADII) return true;
  // Neighbouring stops can lie within each other's leaving radius.
  const index = stops.findIndex((stop) => isSameStop(stop, presence));
  const following = stops.at(index + 1);
  const served = index > 0 && at - presence.since >= staySeconds(stops[index]);
  const apart = following && straightMeters(presence.location, following.location) > radius;
  return served && Boolean(apart) && straightMeters(following?.location ?? {}, fix) <= radius / 2;
}

/** The stop that it has left, and those after it at the same place for which it stayed long enough. */
function stopsMade(
  { track, duty }: VehicleRecord,
  presence: Presence,
  stops: Stop[],
  at: number,
  radius: number,
): Sighting[] {
  const first = stops.findIndex((stop) => isSameStop(stop, presence));
  const sightings: Sighting[] = [];
  let stayed = at - presence.since;
  for (const stop of first > 0 ? stops.slice(first) : []) {
    const here = straightMeters(stop.location, presence.location) <= radius;
    const reported = duty.reports && (isPlaceKind(stop.kind) || stop.kind === 'load');
    // A vehicle that starts at its depot may have been loaded before its first fix.
    const loadedEarlier = stop.kind === 'load' && duty.finishedStops === 0;
    stayed -= loadedEarlier ? 0 : staySeconds(stop) * LEAST_STAY;
    const tooEarly = at < secondsOf(stop.start) - MOST_SECONDS_EARLY;
    if (!here || reported || tooEarly || stayed < 0 || stop.kind === 'end') break;
    const uncharged =
      stop.kind === 'charge' &&
      isFresh(track.socAt, at) &&
      track.soc < Math.min(presence.soc + LEAST_CHARGE_SOC, (stop.chargeToSoc ?? 0) - 2);
    sightings.push({ stop, status: uncharged ? 'failed' : 'done' });
  }
  return sightings;
}

/** The next stop is reached by coming near it; a later one only by standing there. */
function arrive(watch: Watch, record: VehicleRecord, stops: Stop[], at: number, radius: number) {
  const { location, soc } = record.track;
  const still = watch.halt && straightMeters(watch.halt.location, location) <= radius;
  let halt = still && watch.halt ? watch.halt : { location, since: at, checked: false };
  const isNear = (stop: Stop) => straightMeters(stop.location, location) <= radius;
  // A driver with no more work may pass up a charge or a break on the way home.
  const errand = stops.find(({ kind }) => kind !== 'charge' && kind !== 'break');
  const homeward = errand?.kind === 'end' && errand !== stops[0] && !still ? [errand] : [];
  let stop = [...stops.slice(0, 1), ...homeward].find(isNear);
  if (!stop && !halt.checked && at - halt.since >= HALT_SECONDS) {
    halt = { ...halt, checked: true };
    stop = stops.find((later) => mayBeAt(later, record, watch, radius) && isNear(later));
  }
  const since = stop === stops[0] ? at : halt.since;
  const presence = stop && { kind: stop.kind, ref: stop.ref, location: stop.location, since, soc };
  return { presence, halt, unseenSeconds: watch.unseenSeconds };
}

/** A route can come to a depot or a charger twice, so standing there says little without a gap in the fixes. */
function mayBeAt(later: Stop, { duty }: VehicleRecord, watch: Watch, radius: number): boolean {
  const lingers = duty.lastStop && straightMeters(duty.lastStop.location, later.location) <= radius;
  if (lingers || duty.startedAt === undefined || later.kind === 'break') return false;
  return isPlaceKind(later.kind) || watch.unseenSeconds > 0;
}
