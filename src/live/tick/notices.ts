import type { Route, Stop } from '../../model/plan.js';
import { secondsOf } from '../../model/time.js';
import { isSameStop } from '../stops/routes.js';
import { nameOf } from '../stops/surprises.js';

/** A booking or a departure at a slightly different time is not worth a version. */
const TOLERANCE_SECONDS = 300;

/** What a route says that the driver has not been told: a promise newly broken, or another booking. */
export function noticeOf(told: Route | undefined, route: Route): string | undefined {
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
      return `has its plug at ${stop.ref} from ${String(stop.start).slice(11, 16)}`;
    }
  }
  return undefined;
}

/** For a vehicle that has not set out: that it is to leave at another time than it was told. */
export function departureNoticeOf(told: Route | undefined, route: Route, now: number) {
  if (!told || route.stops.length <= 2) return undefined;
  const [before, after] = [told, route].map(({ stops }) =>
    Math.max(now, secondsOf(stops[0].departure)),
  );
  if (Math.abs(after - before) <= TOLERANCE_SECONDS) return undefined;
  return `leaves at ${String(route.stops[0].departure).slice(11, 16)}`;
}

function isRebooked(told: Stop, stop: Stop): boolean {
  const booked = secondsOf(told.start) > secondsOf(told.arrival) + 1;
  const wouldStart = Math.max(secondsOf(stop.arrival), booked ? secondsOf(told.start) : 0);
  return Math.abs(secondsOf(stop.start) - wouldStart) > TOLERANCE_SECONDS;
}
