import type { Stop } from '../../model/plan.js';
import { isPlaceKind } from '../../model/problem.js';
import type { StopRecord, Track, VehicleRecord } from '../../store/live/records.js';
import type { FleetState } from '../state/fleet-state.js';
import { withoutStretch } from '../telemetry/consumption.js';
import { roadMeters, socPerMeter } from '../telemetry/energy.js';
import { beliefOf } from '../telemetry/learning.js';
import { afterDriving, isFresh } from '../telemetry/track.js';

/** The vehicle's record once a stop is finished. What telemetry does not say, the stop does. */
export function afterStop(
  state: FleetState,
  record: VehicleRecord,
  finished: Omit<StopRecord, 'id' | 'day'>,
  planned: Stop | undefined,
): VehicleRecord {
  const { kind, status, location, at, inferred } = finished;
  const charged = kind === 'charge' && status === 'done';
  let { track, consumption } = record;
  let meters = 0;
  const tracked = isFresh(track.newestFixAt, at);
  if (!tracked && status !== 'skipped' && at >= (track.locatedAt ?? 0)) {
    meters = roadMeters(state.today.problem.travel, track.location, location);
    const rate = socPerMeter(state, record.id, at) * beliefOf(state, record.id).factor;
    const there = { location, waypoint: undefined, locatedAt: at, movedAt: undefined };
    track = { ...afterDriving(track, meters * rate), ...there };
  }
  if (charged) track = afterCharging(track, planned?.chargeToSoc, at, inferred);
  if (charged || meters > 0) consumption = withoutStretch(consumption);
  if (track.heardAt !== undefined && !inferred) {
    track = { ...track, heardAt: Math.max(track.heardAt, at) };
  }
  const { since } = record.watch.presence ?? {};
  const duty = {
    ...record.duty,
    startedAt: record.duty.startedAt ?? at,
    drivenMeters: record.duty.drivenMeters + (track.odometer ? 0 : meters),
    finishedStops: record.duty.finishedStops + 1,
    servedStops: record.duty.servedStops + Number(isPlaceKind(kind)),
    breaksTaken: record.duty.breaksTaken + Number(kind === 'break' && status === 'done'),
    lastStop: status === 'skipped' ? record.duty.lastStop : { kind, location, at, since },
    chargedAt: charged ? at : record.duty.chargedAt,
    reports: record.duty.reports || !inferred,
  };
  const unseenSeconds = inferred ? record.watch.unseenSeconds : 0;
  return { ...record, track, duty, consumption, watch: { unseenSeconds } };
}

/** A driver who says that the charge is done has reached its target, until a reading says otherwise. */
function afterCharging(track: Track, target: number | undefined, at: number, inferred?: true) {
  const measured = isFresh(track.socAt, at) && (inferred || track.roseAt !== undefined);
  if (measured || target === undefined) return track;
  return { ...track, soc: Math.max(target, track.soc - track.unreadSoc), unreadSoc: 0 };
}
