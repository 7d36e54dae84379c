import type { Alerts } from '../alerts/alerts.js';
import { fleetOf } from '../commands/fleet.js';
import { findOrder } from '../commands/orders.js';
import type { Context } from '../context.js';
import type { Queries } from '../live-fleet.js';
import type { Recorder } from '../telemetry/recorder.js';
import { chargerState, nearChargers } from './chargers.js';
import { planAt, readingsOf, snapshotAt } from './history.js';
import { orderPage, orderState } from './orders.js';
import { preview } from './preview.js';
import type { Robustness } from './robustness.js';
import { statusOf } from './status.js';
import { finishedStop, routeMessage, vehicleDetail, vehicleState } from './vehicles.js';

interface Sources {
  alerts: Alerts;
  recorder: Recorder;
  robustness: Robustness;
}

export function createQueries(
  context: Context,
  { alerts, recorder, robustness }: Sources,
): Queries {
  const { state, store } = context;
  return {
    status: () => statusOf(context, alerts),
    fleet: () => fleetOf(state),
    hasVehicle: (id) => state.vehicles.has(id),
    vehicles: () => [...state.vehicles.keys()].map((id) => vehicleState(context, id)),
    vehicle: (id) => vehicleDetail(context, id),
    route: (id) => routeMessage(context, id),
    readings: (id, query) => readingsOf(context, recorder, id, query),
    finishedStops: () => [...state.finished.values()].map((stop) => finishedStop(state, stop)),
    orders: (query) => orderPage(state, query),
    order: (id) => orderState(state, findOrder(context, id)),
    chargers: () => nearChargers(context),
    charger: (id) => chargerState(context, id),
    latestPlan: () => state.plan,
    plan: (version) => planAt(context, version),
    versionsAfter: (version) => store.plans.versionsAfter(version),
    history: (query) => store.plans.history(query),
    snapshot: (version) => snapshotAt(context, version),
    tomorrow: () => state.nights.at(-1),
    alerts: (query) => store.alerts.page(query, query.state !== 'all'),
    actions: (query) => store.fleet.actions(query),
    preview: (change) => preview(context, change),
    robustness: (request) => robustness.drive(request),
  };
}
