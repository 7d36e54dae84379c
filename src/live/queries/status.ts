import { type FleetStatus, ORDER_STATUSES } from '../../model/live-state.js';
import type { Alerts } from '../alerts/alerts.js';
import type { Context } from '../context.js';
import { orderStatus } from './orders.js';

export function statusOf({ state, clock }: Context, alerts: Alerts): FleetStatus {
  const orders = Object.fromEntries(ORDER_STATUSES.map((it) => [it, 0])) as FleetStatus['orders'];
  for (const record of state.orders.values()) orders[orderStatus(state, record)]++;
  return {
    now: state.time(clock.now()),
    speed: clock.speed,
    timeZone: state.today.problem.timeZone,
    day: state.facts.day,
    version: state.plan?.version ?? 0,
    paused: state.facts.paused,
    vehicles: state.vehicles.size,
    orders,
    openAlerts: alerts.count,
  };
}
