import type { AlertCode, OrderStatus, VehicleState } from '../../model/live-state.js';
import type { Route, Stop } from '../../model/plan.js';
import type { Status } from '../ui/parts.js';
import type { OrderView, VehicleView } from './scene.js';

/** From the most urgent to the least. */
export const CONDITIONS = {
  stranded: { label: 'Needs help', icon: 'alert', tone: 'danger' },
  'at-risk': { label: 'Battery at risk', icon: 'alert', tone: 'danger' },
  late: { label: 'Late', icon: 'clock', tone: 'warning' },
  silent: { label: 'Silent', icon: 'silent', tone: 'warning' },
  unavailable: { label: 'Out of service', icon: 'out', tone: 'warning' },
  charging: { label: 'Charging', icon: 'bolt', tone: 'charge' },
  driving: { label: 'Driving', icon: 'van', tone: 'plain' },
  'at-stop': { label: 'At a stop', icon: 'visit', tone: 'plain' },
  planned: { label: 'Planned', icon: 'clock', tone: 'plain' },
  idle: { label: 'Idle', icon: 'depot', tone: 'plain' },
} as const satisfies Record<string, Status>;

export type Condition = keyof typeof CONDITIONS;

export function conditionOf(
  route: Route | undefined,
  ahead: Stop[],
  state?: VehicleState,
  alerts: AlertCode[] = [],
): Condition {
  if (state?.available === false) return 'unavailable';
  if (alerts.includes('charger-unreachable')) return 'stranded';
  if ((state ?? route)?.atRisk || alerts.includes('battery-at-risk')) return 'at-risk';
  if (ahead.some((stop) => stop.late)) return 'late';
  if (state?.silent) return 'silent';
  if (state && state.activity !== 'idle') return state.activity;
  return ahead.length > 0 ? 'planned' : 'idle';
}

export function needsAttention({ condition }: VehicleView): boolean {
  const { tone } = CONDITIONS[condition];
  return tone === 'danger' || tone === 'warning';
}

export const byName = new Intl.Collator('en', { numeric: true }).compare;

const RANKS = Object.keys(CONDITIONS);

/** Those that simply work share a rank, so that the list does not jump at every stop. */
export function byUrgency(a: VehicleView, b: VehicleView): number {
  const rankOf = (vehicle: VehicleView) =>
    RANKS.indexOf(
      needsAttention(vehicle) || vehicle.condition === 'idle' ? vehicle.condition : 'driving',
    );
  return rankOf(a) - rankOf(b) || a.colour - b.colour;
}

const ORDER_STATUSES = {
  open: { label: 'Open', icon: 'parcel', tone: 'plain' },
  planned: { label: 'Planned', icon: 'clock', tone: 'plain' },
  onboard: { label: 'On board', icon: 'van', tone: 'plain' },
  done: { label: 'Done', icon: 'check', tone: 'good' },
  failed: { label: 'Failed', icon: 'close', tone: 'danger' },
  cancelled: { label: 'Cancelled', icon: 'out', tone: 'plain' },
} as const satisfies Record<OrderStatus, Status>;

export function statusOf({ status, unassigned, late }: OrderView): Status {
  if (unassigned) return { label: 'Unassigned', icon: 'alert', tone: 'warning' };
  if (late)
    return { label: `${ORDER_STATUSES[status].label}, late`, icon: 'clock', tone: 'warning' };
  return ORDER_STATUSES[status];
}
