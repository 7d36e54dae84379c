import type { Cause, RouteChange } from '../../model/live-state.js';
import type { Plan } from '../../model/plan.js';
import type { FleetState } from '../state/fleet-state.js';
import { socOf } from '../telemetry/track.js';

const MOST_CAUSES = 20;

/** Why a version came: the news that led to it, and what the repair found where there was none. */
export function causesOf(
  state: FleetState,
  news: Cause[],
  changes: RouteChange[],
  plan: Plan,
): Cause[] {
  const atRisk = new Set(plan.routes.filter((route) => route.atRisk).map((it) => it.vehicle));
  const changed = new Set(changes.map((change) => change.vehicle));
  // The battery's alarm also sounds for a fall that turns out to be harmless.
  const causes = news.filter(
    ({ code, vehicle = '' }) => code !== 'battery' || changed.has(vehicle),
  );
  if (causes.length > 0) {
    const batteryFirst = (cause: Cause) => Number(cause.code !== 'battery');
    return causes.sort((a, b) => batteryFirst(a) - batteryFirst(b)).slice(0, MOST_CAUSES);
  }
  const found = changes.map(({ vehicle, charging, added }): Cause => {
    // News is lost in a restart, and an order can also come due by itself.
    const order = added.find((id) => !state.routes.assignmentOf(id));
    if (order) return { code: 'order-added', message: `order ${order} found a place`, order };
    const track = state.records.get(vehicle)?.track;
    const needsMore = charging !== undefined && charging.after.length > 0;
    if (!track || !(needsMore || atRisk.has(vehicle))) {
      return { code: 'delay', message: `the route of ${vehicle} no longer fits the time`, vehicle };
    }
    const message = `with ${Math.round(socOf(track))} %, ${vehicle} needs other charging than planned`;
    return { code: 'battery', message, vehicle };
  });
  const timePassed: Cause = {
    code: 'delay',
    message: 'time has changed which orders can be served',
  };
  return found.length > 0 ? found.slice(0, MOST_CAUSES) : [timePassed];
}

/** News that waits for a tick. Of a flood, the first of each kind and vehicle is kept. */
export function withNews(waiting: Cause[], cause: Cause): Cause[] {
  const isAlike = (other: Cause) => other.code === cause.code && other.vehicle === cause.vehicle;
  const alike = waiting.filter(isAlike);
  const crowded = alike.length > 0 && (waiting.length >= MOST_CAUSES || cause.code === 'battery');
  return crowded || alike.some((it) => it.message === cause.message)
    ? waiting
    : [...waiting, cause];
}
