import type { LiveStore } from '../../store/live/live-store.js';
import type { Facts } from '../../store/live/records.js';
import { withoutStop } from '../stops/routes.js';
import { FleetState } from './fleet-state.js';
import { planningDay } from './resolved-day.js';

/** Takes up the day where it was. Only the newest version is read, however long the history is. */
export function restoreState(store: LiveStore, now: number): FleetState {
  const base = { vehicleTypes: [] };
  const blank: Facts = { base, day: planningDay(base, now), paused: false, outages: [] };
  const state = new FleetState({ ...blank, ...store.fleet.facts() });
  state.apply({
    vehicles: store.fleet.vehicles(),
    chargers: store.fleet.chargers(),
    records: store.fleet.records(),
    orders: store.fleet.ordersSince(Math.min(now, state.today.beginsAt)),
    stops: store.fleet.stopsOn(state.facts.day),
  });
  state.lastStopId = store.fleet.lastStopId();
  state.nights = store.nights.from(state.facts.day);
  restoreRoutes(state, store);
  return state;
}

function restoreRoutes(state: FleetState, store: LiveStore): void {
  const newest = store.plans.newest();
  const plan = newest && store.plans.plan(newest.version);
  if (!plan) return;
  state.plan = plan;
  state.routes.unassigned = new Map(plan.unassigned.map((entry) => [entry.order, entry]));
  for (const route of plan.routes) {
    const hasRested = (state.records.get(route.vehicle)?.duty.day ?? '') > plan.day;
    if (!hasRested) state.routes.set(route);
  }
  for (const stop of store.fleet.stopsAfter(newest.lastStopId)) {
    const route = state.routes.get(stop.vehicle);
    if (route) state.routes.set(withoutStop(route, stop));
  }
}
