import type { Location } from '../../model/problem.js';
import type { Track } from '../../store/live/records.js';
import { straightMeters } from '../../travel/arcs.js';
import { gaugeAfter } from './gauge.js';

// Pure steps that fold one reading into a track. A stale or impossible reading gives the same track back.

const FASTEST_METERS_PER_SECOND = 70;
const POSITION_SLACK_METERS = 1000;
/** The first fix may lie this much driving from where the fleet says that the vehicle starts. */
const FIRST_FIX_SECONDS = 3600;
/** Receivers without a position report 0,0. */
const NULL_ISLAND_DEGREES = 0.001;
/** Shorter moves are not counted until they add up, or a parked vehicle's jitter would be driving. */
const LEAST_HOP_METERS = 150;
/** A longer hop hides the bends of the road. */
const STRAIGHT_HOP_METERS = 1000;
const CLOCK_SKEW_SECONDS = 60;
const WRONG_CLOCK_BACKLOG_SECONDS = 600;
const CHARGING_RISE_SOC = 3;
const CHARGING_PAUSE_SECONDS = 300;

/** A reading older than this no longer says how things stand. */
export const FRESH_SECONDS = 90;

export interface Dating {
  /** When the reading is taken to have been made. */
  at: number;
  /** It is stale if one dated later has come. */
  rank: number;
  /** Later readings dated before this are stale. */
  mark: number;
  now: number;
}

/** A reading from a clock that is far ahead counts as of now, and cannot make true ones look stale. */
export function dateReading(at: number, now: number): Dating {
  const clamped = Math.min(at, now);
  const mark = at > now + CLOCK_SKEW_SECONDS ? now - WRONG_CLOCK_BACKLOG_SECONDS : clamped;
  return { at: clamped, rank: at, mark, now };
}

/** The mark of the newest reading. One that lies ahead was set before the daemon's clock jumped back. */
function newest(mark: number | undefined, { now }: Dating): number {
  return mark === undefined || mark > now + CLOCK_SKEW_SECONDS ? 0 : mark;
}

export interface Move {
  track: Track;
  /** Whether the track now stands at the fix. */
  located: boolean;
  meters: number;
  /** False where the way between the two fixes is anyone's guess. */
  measured: boolean;
}

export function withFix(track: Track, fix: Location, dating: Dating, detourFactor: number): Move {
  const { at, rank, mark } = dating;
  const unmoved = { track, located: false, meters: 0, measured: true };
  if (rank < newest(track.newestFixAt, dating) || isNullIsland(fix)) return unmoved;

  const seconds = track.movedAt === undefined ? FIRST_FIX_SECONDS : at - track.movedAt;
  const possible = canDrive(straightMeters(track.location, fix), seconds);
  if (!possible && !confirms(track.suspect, fix, at)) {
    return { ...unmoved, track: { ...track, suspect: { location: fix, at } } };
  }
  const frozen = fix.lat === track.location.lat && fix.lon === track.location.lon;
  const hop = track.waypoint && possible ? straightMeters(track.waypoint, fix) : NaN;
  const short = hop < LEAST_HOP_METERS;
  const next = copyOf(track);
  next.location = fix;
  next.locatedAt = at;
  next.movedAt = frozen ? (track.movedAt ?? at) : at;
  next.waypoint = short ? track.waypoint : fix;
  next.suspect = undefined;
  next.newestFixAt = Math.max(newest(track.newestFixAt, dating), mark);
  if (short || Number.isNaN(hop)) return { track: next, located: true, meters: 0, measured: short };
  const meters = hop > STRAIGHT_HOP_METERS ? hop * detourFactor : hop;
  const measured = hop <= FASTEST_METERS_PER_SECOND * seconds + LEAST_HOP_METERS * 2;
  return { track: next, located: true, meters, measured };
}

/** An odometer that runs backwards or leaps was reset or replaced. */
export function withOdometer(track: Track, meters: number, at: number): Omit<Move, 'located'> {
  const last = track.odometer;
  if (last && at < last.at) return { track, meters: 0, measured: true };
  const driven = last ? meters - last.meters : NaN;
  const measured = last !== undefined && driven >= 0 && canDrive(driven, at - last.at);
  const next = copyOf(track);
  next.odometer = { meters, at };
  return { track: next, meters: measured ? driven : 0, measured };
}

/** Any change is believed at once: a fall, because that is the safe side. */
export function withSoc(track: Track, soc: number, dating: Dating): Track {
  const { at, rank, mark } = dating;
  if (rank < newest(track.newestSocAt, dating)) return track;
  const restingSoc = track.socAt === undefined ? soc : Math.min(track.restingSoc, soc);
  const rose = soc > track.soc && soc - restingSoc >= CHARGING_RISE_SOC;
  const next = copyOf(track);
  next.soc = soc;
  next.socAt = at;
  next.gauge = gaugeAfter(track, soc, rose || isCharging(track, at));
  next.unreadSoc = 0;
  next.restingSoc = restingSoc;
  next.roseAt = rose ? at : track.roseAt;
  next.newestSocAt = Math.max(newest(track.newestSocAt, dating), mark);
  return next;
}

export function afterHearing(track: Track, now: number): Track {
  const next = copyOf(track);
  next.heardAt = now;
  return next;
}

export function afterDriving(track: Track, usedSoc: number): Track {
  const next = copyOf(track);
  next.unreadSoc += usedSoc;
  next.restingSoc = track.soc;
  next.roseAt = undefined;
  return next;
}

export function isCharging({ roseAt }: Track, now: number): boolean {
  return roseAt !== undefined && now - roseAt < CHARGING_PAUSE_SECONDS;
}

export function isFresh(at: number | undefined, now: number): boolean {
  return at !== undefined && now - at <= FRESH_SECONDS;
}

/** What it has used beyond its last reading. A fresh reading already holds the last stretch. */
export function unreadSocOf(track: Track): number {
  return isFresh(track.socAt, track.locatedAt ?? 0) ? 0 : track.unreadSoc;
}

export function socOf(track: Track): number {
  return Math.max(0, track.soc - unreadSocOf(track));
}

/** What plans count on. */
export function smoothedSocOf(track: Track): number {
  return Math.max(0, socOf(track) + (track.gauge?.offset ?? 0));
}

/** Spelled out, because spreading takes fifty times as long, several times for every frame. */
function copyOf(track: Track): Track {
  return {
    location: track.location,
    locatedAt: track.locatedAt,
    movedAt: track.movedAt,
    waypoint: track.waypoint,
    suspect: track.suspect,
    soc: track.soc,
    socAt: track.socAt,
    gauge: track.gauge,
    unreadSoc: track.unreadSoc,
    restingSoc: track.restingSoc,
    roseAt: track.roseAt,
    newestFixAt: track.newestFixAt,
    newestSocAt: track.newestSocAt,
    odometer: track.odometer,
    heardAt: track.heardAt,
  } satisfies Record<keyof Track, unknown>;
}

function isNullIsland({ lat = 0, lon = 0 }: Location): boolean {
  return Math.abs(lat) < NULL_ISLAND_DEGREES && Math.abs(lon) < NULL_ISLAND_DEGREES;
}

/** Also true of a distance that is unknown. */
function canDrive(meters: number, seconds: number): boolean {
  return !(meters > FASTEST_METERS_PER_SECOND * Math.max(0, seconds) + POSITION_SLACK_METERS);
}

function confirms(suspect: Track['suspect'], fix: Location, at: number): boolean {
  if (!suspect) return false;
  const meters = straightMeters(suspect.location, fix);
  const repeated = meters === 0 && at === suspect.at;
  return !repeated && canDrive(meters, at - suspect.at);
}
