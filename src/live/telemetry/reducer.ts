import type { Telemetry } from '../../model/messages.js';
import type { Consumption, Duty, Track, VehicleRecord } from '../../store/live/records.js';
import { withDrive, withoutStretch, withReading } from './consumption.js';
import {
  afterDriving,
  afterHearing,
  type Dating,
  dateReading,
  isCharging,
  type Move,
  withFix,
  withOdometer,
  withSoc,
} from './track.js';

const UNDERWAY_METERS = 300;
/** Over a longer gap a vehicle may have charged unseen, or taken any way. */
const MEASURABLE_GAP_SECONDS = 600;

/** What the reducer must know of the vehicle and its route. */
export interface Conditions {
  now: number;
  socPerMeter: number;
  /** What was learned, for the charge that is used between readings. */
  factor: number;
  detourFactor: number;
  arcDeviation: number;
  arcMeters: number;
  /** False where the fleet's locations are no points on the globe, so that a fix says nothing. */
  onGlobe: boolean;
  /** Moving before this does not begin its working day. */
  earliestStart: number;
}

export interface Reduced {
  record: VehicleRecord;
  at: number;
  /** Which of the frame's readings were believed. */
  located: boolean;
  socRead: boolean;
  moved: boolean;
}

/** Folds a frame into a vehicle's record, in constant time. */
export function reduceTelemetry(
  record: VehicleRecord,
  frame: Telemetry,
  conditions: Conditions,
): Reduced {
  const { now, factor } = conditions;
  const dating = dateReading(frame.at ? Date.parse(frame.at) / 1000 : now, now);
  const { at } = dating;
  const move = moveOf(afterHearing(record.track, now), frame, dating, conditions);
  let { track } = move;
  let { duty, consumption } = record;
  if (!move.measured) consumption = withoutStretch(consumption);
  if (move.meters > 0) {
    const expected = move.meters * conditions.socPerMeter;
    track = afterDriving(track, expected * factor);
    consumption = withDrive(consumption, move.meters, expected);
    if (at >= conditions.earliestStart) duty = afterMoving(duty, move.meters, at);
  }
  const read = typeof frame.soc === 'number' ? withSoc(track, frame.soc, dating) : track;
  const socRead = read !== track;
  if (socRead) consumption = learnFrom(consumption, track, read, conditions);
  const reduced = { id: record.id, track: read, duty, watch: record.watch, consumption };
  return { record: reduced, at, located: move.located, socRead, moved: move.meters > 0 };
}

function moveOf(track: Track, frame: Telemetry, dating: Dating, conditions: Conditions): Move {
  const { lat, lon, odometerMeters } = frame;
  const move =
    typeof lat === 'number' && typeof lon === 'number' && conditions.onGlobe
      ? withFix(track, { lat, lon }, dating, conditions.detourFactor)
      : { track, located: false, meters: 0, measured: true };
  if (typeof odometerMeters === 'number') {
    return { ...withOdometer(move.track, odometerMeters, dating.at), located: move.located };
  }
  const odometerCounts = dating.at - (track.odometer?.at ?? 0) < MEASURABLE_GAP_SECONDS;
  if (odometerCounts) return { ...move, meters: 0, measured: true };
  // Distance that is counted from positions must not be counted again when the odometer is back.
  return track.odometer ? { ...move, track: { ...move.track, odometer: undefined } } : move;
}

function afterMoving(duty: Duty, meters: number, at: number): Duty {
  const drivenMeters = duty.drivenMeters + meters;
  const startedAt = duty.startedAt ?? (drivenMeters >= UNDERWAY_METERS ? at : undefined);
  return { ...duty, drivenMeters, startedAt };
}

function learnFrom(consumption: Consumption, before: Track, read: Track, conditions: Conditions) {
  const at = read.socAt ?? 0;
  const afterGap = at - (before.socAt ?? 0) > MEASURABLE_GAP_SECONDS;
  return withReading(afterGap ? withoutStretch(consumption) : consumption, {
    soc: read.soc,
    fell: before.soc - read.soc,
    explained: before.unreadSoc,
    charging: isCharging(read, at),
    arcDeviation: conditions.arcDeviation,
    arcSoc: conditions.arcMeters * conditions.socPerMeter,
  });
}
