import type { Route } from '../../model/plan.js';
import { type Interval, isPlaceKind, type StopRef, type Vehicle } from '../../model/problem.js';
import type { Context } from '../context.js';
import { returnSoc, socStillToCharge } from '../night/readiness.js';
import { isSameStop } from '../stops/routes.js';
import { gaugeDeviation } from '../telemetry/gauge.js';
import { beliefOf } from '../telemetry/learning.js';
import { isFresh, smoothedSocOf, unreadSocOf } from '../telemetry/track.js';
import { breaksLeft } from './breaks.js';
import { depotOf, isSilent, plannedLocation } from './position.js';
import { waitUntilOf } from './waiting.js';

/** Stands in for "always" where a vehicle without a shift needs a start time of its own. */
const ENDLESS_SHIFT_SECONDS = 30 * 86_400;

export interface VehicleScope {
  /** When the snapshot begins, and when this vehicle does. */
  startAt: number;
  ownStart: number;
  onboard: string[];
  /** Whether the vehicle can still make this stop. */
  mayMake: (stop: StopRef) => boolean;
}

/** The vehicle as it stands: where, with what charge and cargo, and with what is left of its day. */
export function snapshotVehicle(context: Context, id: string, scope: VehicleScope): Vehicle {
  const { state } = context;
  const written = state.vehicle(id);
  const { track, duty } = state.record(id);
  const silent = isSilent(context, id);
  const belief = beliefOf(state, id);
  const fixed = silent ? orderStopsOf(state.routes.get(id)) : written.sequence;
  const sequence = fixed.filter(scope.mayMake);
  const next = commitmentOf(context, id);
  const overruled = next && sequence.findIndex((stop) => isSameStop(stop, next)) > 0;
  const soc = Math.min(100, smoothedSocOf(track) + socStillToCharge(state, id));
  const { shift, overtimeSeconds } = shiftLeft(written, scope);
  const worked = Math.max(0, scope.ownStart - (duty.startedAt ?? scope.ownStart));
  // Spelled out, because spreading `written` takes ten times as long, for every vehicle in every tick.
  return {
    id,
    type: written.type,
    end: written.end,
    skills: written.skills,
    available: written.available,
    reloads: written.reloads,
    shift,
    overtimeSeconds,
    maxStops: left(written.maxStops, duty.servedStops),
    maxDistanceMeters: left(written.maxDistanceMeters, duty.drivenMeters),
    maxDurationSeconds: left(written.maxDurationSeconds, worked),
    start: depotOf(context, id)?.id ?? plannedLocation(state, id),
    soc: Math.floor(soc * 100 + 1e-6) / 100,
    socDeviation: socDeviationOf(context, id),
    consumptionFactor: belief.factor,
    energyShared: belief.deviation,
    endSoc: returnSoc(context, id, duty.day),
    breaks: breaksLeft(context, id, scope.ownStart),
    onboard: scope.onboard,
    stock: duty.stock ?? written.stock,
    underway: written.underway || duty.startedAt !== undefined,
    waitUntil: waitUntilOf(context, id, scope.startAt),
    next: next && scope.mayMake(next) && !overruled ? next : undefined,
    sequence,
    locked: written.locked || silent,
  } satisfies Record<keyof Vehicle, unknown>;
}

/** The stop that it is driving to or standing at. At its depot, a vehicle is still free. */
export function commitmentOf(context: Context, id: string): StopRef | undefined {
  const { state, clock } = context;
  const { track, duty, watch } = state.record(id);
  const { kind, ref } = watch.presence ?? state.routes.get(id)?.stops.at(1) ?? {};
  if (duty.startedAt === undefined || state.offRoute.has(id)) return undefined;
  if (ref === undefined || !(kind === 'load' || kind === 'charge' || isPlaceKind(kind ?? ''))) {
    return undefined;
  }
  const atDepot = isFresh(track.locatedAt, clock.now()) && depotOf(context, id) !== undefined;
  return atDepot && !watch.presence ? undefined : { kind: kind as StopRef['kind'], ref };
}

/** Grows with the distance driven since the charge was last measured. */
export function socDeviationOf({ state }: Context, id: string): number {
  const { track } = state.record(id);
  const share = Math.hypot(
    beliefOf(state, id).deviation,
    state.today.problem.uncertainty.energy / 2,
  );
  const stated = track.socAt === undefined ? state.vehicle(id).socDeviation : gaugeDeviation(track);
  return Math.min(100, Math.ceil(Math.hypot(stated, unreadSocOf(track) * share) * 100) / 100);
}

function orderStopsOf(route: Route | undefined): StopRef[] {
  const stops = route?.stops ?? [];
  return stops.flatMap(({ kind, ref }) => (isPlaceKind(kind) && ref ? { kind, ref } : []));
}

function shiftLeft({ shift, overtimeSeconds }: Vehicle, { startAt, ownStart }: VehicleScope) {
  if (!shift && ownStart === startAt) return { shift, overtimeSeconds };
  const [begins, ends] = shift ?? [ownStart, ownStart + ENDLESS_SHIFT_SECONDS];
  const from = Math.max(begins, ownStart);
  const to = Math.max(ends, from);
  const rest: Interval = [from, to];
  return { shift: rest, overtimeSeconds: Math.max(0, ends + overtimeSeconds - to) };
}

function left(limit: number | undefined, used: number): number | undefined {
  return limit === undefined ? undefined : Math.max(0, Math.floor(limit - used));
}
