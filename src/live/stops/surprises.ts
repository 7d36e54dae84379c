import type { Cause } from '../../model/live-state.js';
import type { Stop } from '../../model/plan.js';
import { isPlaceKind } from '../../model/problem.js';
import type { StopRecord } from '../../store/live/records.js';
import { isSameStop } from './routes.js';

/** Why a stop that was not finished as planned calls for a re-plan, where it does. */
export function surpriseOf(
  finished: Omit<StopRecord, 'id' | 'day'>,
  expected: Pick<Stop, 'kind' | 'ref'> | undefined,
): Cause | undefined {
  const { vehicle, kind, ref, status } = finished;
  const order = isPlaceKind(kind) ? ref : undefined;
  if (kind === 'charge' && status === 'failed') {
    const message = `${vehicle} could not charge at ${ref}`;
    return { code: 'charger-lost', message, vehicle, charger: ref };
  }
  if (kind === 'load') {
    return { code: 'load-differs', message: `${vehicle} did not load what was planned`, vehicle };
  }
  if (status === 'failed') {
    return {
      code: 'stop-failed',
      message: `${vehicle} failed ${nameOf(finished)}`,
      vehicle,
      order,
    };
  }
  if (status === 'skipped') {
    return { code: 'stop-skipped', message: `${vehicle} skipped ${nameOf(finished)}`, vehicle };
  }
  if (expected ? isSameStop(finished, expected) : order === undefined) return undefined;
  const when = expected ? `before ${nameOf(expected)}` : 'outside its route';
  const message = `${vehicle} made ${nameOf(finished)} ${when}`;
  return { code: 'stop-skipped', message, vehicle, order };
}

export function nameOf({ kind, ref }: Pick<Stop, 'kind' | 'ref'>): string {
  if (ref === undefined) return `the ${kind}`;
  return isPlaceKind(kind) ? `the ${kind} of ${ref}` : `the ${kind} at ${ref}`;
}
