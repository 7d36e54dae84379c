import { secondsOf } from '../../model/time.js';
import type { Context } from '../context.js';

/** The wait ends on a half hour, so that not every new order moves a driver's departure. */
const GRAIN_SECONDS = 1800;

/**
 * Until when a vehicle should stay at its start. While orders keep coming, one that left with the
 * first of them would have to come back for the next.
 */
export function waitUntilOf(context: Context, id: string, now: number): number | undefined {
  const { state, settings } = context;
  const { waitUntil, shift } = state.vehicle(id);
  const { lateOrderAt } = state.facts;
  // Without a shift to end the wait, a steady stream of orders would keep it there for good.
  if (lateOrderAt === undefined || settings.orderWaitMinutes === 0 || !shift) return waitUntil;
  const end = lateOrderAt + 60 * settings.orderWaitMinutes;
  const until = Math.ceil(end / GRAIN_SECONDS) * GRAIN_SECONDS;
  return until <= now || isLeaving(context, id) ? waitUntil : Math.max(until, waitUntil ?? until);
}

/** Its driver has set out or is due to, and may be loading already. */
function isLeaving({ state, clock }: Context, id: string): boolean {
  if (state.record(id).duty.startedAt !== undefined) return true;
  const stops = state.routes.get(id)?.stops ?? [];
  return stops.length > 2 && secondsOf(stops[0].departure) <= Math.ceil(clock.now());
}
