import type { Congestion, Location } from '../model/problem.js';
import { straightMeters } from './arcs.js';

export interface Passage {
  seconds: number;
  /** Multiplies the arc's energy: the mean of the factors over its length. */
  energyFactor: number;
}

/** The periods that can touch an arc: those without an area, and those around either of its ends. */
export function congestionOn(periods: Congestion[], from: Location, to: Location): Congestion[] {
  return periods.filter(
    ({ area }) =>
      !area ||
      straightMeters(area.center, from) <= area.radiusMeters ||
      straightMeters(area.center, to) <= area.radiusMeters,
  );
}

/** Drives an arc that takes `freeSeconds` on a clear road through its periods of congestion. */
export function driveThrough(
  periods: Congestion[],
  departure: number,
  freeSeconds: number,
): Passage {
  if (periods.length === 0 || freeSeconds === Infinity) {
    return { seconds: freeSeconds, energyFactor: 1 };
  }
  if (freeSeconds === 0) {
    return { seconds: 0, energyFactor: trafficAt(periods, departure).energyFactor };
  }
  let clock = departure;
  let left = freeSeconds;
  let energyFactor = 0;
  while (left > 0) {
    const traffic = trafficAt(periods, clock);
    const covered = Math.min(left, (traffic.until - clock) / traffic.timeFactor);
    energyFactor += (traffic.energyFactor * covered) / freeSeconds;
    clock = covered < left ? traffic.until : clock + covered * traffic.timeFactor;
    left -= covered;
  }
  return { seconds: clock - departure, energyFactor };
}

/** The factors in force at a time, and when they next change. */
function trafficAt(periods: Congestion[], time: number) {
  const traffic = { timeFactor: 1, energyFactor: 1, until: Infinity };
  for (const { from, to, timeFactor, energyFactor } of periods) {
    if (to <= time) continue;
    traffic.until = Math.min(traffic.until, from > time ? from : to);
    if (from > time) continue;
    traffic.timeFactor *= timeFactor;
    traffic.energyFactor *= energyFactor;
  }
  return traffic;
}
