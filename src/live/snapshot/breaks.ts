import type { Stop } from '../../model/plan.js';
import type { Break } from '../../model/problem.js';
import { secondsOf } from '../../model/time.js';
import type { VehicleRecord } from '../../store/live/records.js';
import { straightMeters } from '../../travel/arcs.js';
import type { Context } from '../context.js';

/** Time for a charge to end, so that the break which it covers is not put before it. */
const CHARGE_SLACK_SECONDS = 1800;

/** The breaks that are still owed. Of one that has begun, only the rest is, and at once. */
export function breaksLeft(context: Context, id: string, now: number): Break[] {
  const { state, settings } = context;
  const record = state.record(id);
  const owed = state.vehicle(id).breaks.slice(record.duty.breaksTaken);
  const [next, following] = state.routes.get(id)?.stops.slice(1, 3) ?? [];
  if (owed.length === 0 || !next) return owed;

  const charging = record.watch.presence?.kind === 'charge' && following?.whileCharging;
  const isThere = !(
    straightMeters(next.location, record.track.location) >
    2 * settings.arrivalRadiusMeters
  );
  if (!charging && !(next.kind === 'break' && isThere)) return owed;

  const index = Math.max(
    0,
    owed.findIndex((rest) => now <= rest.window[1] + rest.durationSeconds),
  );
  const { durationSeconds, window } = owed[index];
  const began = Math.max(window[0], restingSince(record, next, window[0]));
  const from = Math.max(now, began);
  const to = charging
    ? Math.max(window[1], secondsOf(next.departure) + CHARGE_SLACK_SECONDS)
    : from + 1;
  const left = Math.max(1, Math.round(began + durationSeconds - from));
  return [{ durationSeconds: left, window: [from, to] }, ...owed.slice(index + 1)];
}

/** A charge that began within the break's window counts towards it. */
function restingSince({ duty, watch }: VehicleRecord, next: Stop, opens: number): number {
  const { lastStop } = duty;
  const atLastStop = lastStop && !(straightMeters(lastStop.location, next.location) > 0);
  if (!atLastStop || next.kind !== 'break') return watch.presence?.since ?? secondsOf(next.start);
  const { kind, since = lastStop.at, at } = lastStop;
  return kind === 'charge' && since >= opens ? since : at;
}
