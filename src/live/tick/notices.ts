import type { Route, Stop } from '../../model/plan.js';
import { clockTime, secondsOf } from '../../model/time.js';
import { isSameStop } from '../stops/routes.js';
import { nameOf } from '../stops/surprises.js';

/** A booking or a departure at a slightly different time is not worth a version. */
const TOLERANCE_SECONDS = 300;

/**
 * What a route says that the driver has not been told: a promise newly broken, another booking or, for a
 * vehicle that is still waiting to set out at `waitsAt`, another departure.
 */
export function noticeOf(
  told: Route | undefined,
  route: Route,
  waitsAt?: number,
): string | undefined {
  if (route.atRisk && !told?.atRisk) return 'its battery is at risk';
  // From the end, since the stops that are finished have left the front.
  const asTold = (index: number) => told?.stops.at(index - route.stops.length);
  for (const [index, stop] of route.stops.entries()) {
    const before = asTold(index);
    const same = before && isSameStop(before, stop) ? before : undefined;
    if (stop.late && !told?.stops.some((it) => it.late && isSameStop(it, stop))) {
      return `will be late for ${nameOf(stop)}`;
    }
    if (stop.kind === 'charge' && same && isRebooked(same, stop)) {
      return `has its plug at ${stop.ref} from ${clockTime(stop.start)}`;
    }
  }
  return told && waitsAt !== undefined ? departureNoticeOf(told, route, waitsAt) : undefined;
}

function departureNoticeOf(told: Route, route: Route, now: number) {
  if (route.stops.length <= 2) return undefined;
  const [before, after] = [told, route].map(({ stops }) =>
    Math.max(now, secondsOf(stops[0].departure)),
  );
  if (Math.abs(after - before) <= TOLERANCE_SECONDS) return undefined;
  return `leaves at ${clockTime(route.stops[0].departure)}`;
}

function isRebooked(told: Stop, stop: Stop): boolean {
  const booked = secondsOf(told.start) > secondsOf(told.arrival) + 1;
  const wouldStart = Math.max(secondsOf(stop.arrival), booked ? secondsOf(told.start) : 0);
  return Math.abs(secondsOf(stop.start) - wouldStart) > TOLERANCE_SECONDS;
}
