import type { Break, Vehicle } from '../model/problem.js';
import { secondsOf } from '../model/time.js';
import type { KnownStop } from './stops.js';

/**
 * Gives each break stop the window and length of the break that it stands for, since it names none.
 * Returns the breaks that are not taken, without those whose window closed before the route leaves.
 */
export function matchBreaks(stops: KnownStop[], vehicle: Vehicle, departure: number): Break[] {
  const open = vehicle.breaks.filter(({ window }) => window[1] >= departure);
  stops.forEach((stop, index) => {
    if (stop.kind !== 'break') return;
    const { start, departure: end, late } = stop.stated;
    const began = (duringCharge(stops, index) ?? stop).stated.start;
    const fitting = open.findIndex(({ window }) => secondsOf(began ?? 0) <= window[1] + 1);
    const [taken] = open.splice(late ? 0 : Math.max(0, fitting), 1);
    const statedSeconds = start && end ? secondsOf(end) - secondsOf(start) : 0;
    stop.windows = taken ? [taken.window] : [];
    stop.serviceSeconds = taken?.durationSeconds ?? Math.max(0, statedSeconds);
  });
  return open;
}

/** The charge stop with which a break began, where it is taken while charging. */
export function duringCharge(stops: KnownStop[], index: number): KnownStop | undefined {
  const [before, stop] = [stops[index - 1], stops[index]];
  return stop?.kind === 'break' && stop.stated.whileCharging && before?.charger
    ? before
    : undefined;
}
