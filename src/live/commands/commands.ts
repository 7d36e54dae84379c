import type { Alerts } from '../alerts/alerts.js';
import type { Context } from '../context.js';
import type { Commands, ImportOptions, Upserted } from '../live-fleet.js';
import type { NightShift } from '../night/night-shift.js';
import { chargerState } from '../queries/chargers.js';
import { orderState } from '../queries/orders.js';
import { statusOf } from '../queries/status.js';
import { vehicleDetail } from '../queries/vehicles.js';
import type { Ticker } from '../tick/ticker.js';
import { type Edit, makeEdit } from './edit.js';
import * as fleet from './fleet.js';
import * as orders from './orders.js';

interface Workers {
  ticker: Ticker;
  alerts: Alerts;
  nightShift: NightShift;
}

export function createCommands(
  context: Context,
  { ticker, alerts, nightShift }: Workers,
): Commands {
  const make = (edit: Edit, options: ImportOptions) => makeEdit(context, edit, options);
  const upsert = ({ counts, ...edit }: Edit & { counts: Upserted }, options: ImportOptions) => {
    if (edit.news.length > 0) make(edit, options);
    return counts;
  };
  const orderNow = (id: string) => orderState(context.state, orders.findOrder(context, id));
  return {
    putFleet: (input, options) => make(fleet.putFleet(context, input), options),
    upsertVehicles: (inputs, options) =>
      upsert(fleet.upsertVehicles(context, inputs, options.vehicleTypes), options),
    patchVehicle(id, patch, options) {
      make(fleet.patchVehicle(context, id, patch), options);
      return vehicleDetail(context, id);
    },
    removeVehicle: (id, options) => make(fleet.removeVehicle(context, id), options),
    upsertChargers: (inputs, options) => upsert(fleet.upsertChargers(context, inputs), options),
    patchCharger(id, patch, options) {
      make(fleet.patchCharger(context, id, patch), options);
      return chargerState(context, id);
    },
    putCongestion: (periods, options) => make(fleet.putCongestion(context, periods), options),
    async upsertOrders(inputs, options) {
      await orders.checkOrders(context, inputs, options.day);
      return upsert(orders.upsertOrders(context, inputs, options.day), options);
    },
    cancelOrder(id, options) {
      make(orders.cancelOrder(context, id), options);
      return orderNow(id);
    },
    pinOrder(id, vehicle, options) {
      make(orders.pinOrder(context, id, vehicle), options);
      return orderNow(id);
    },
    setPaused(paused, options) {
      make(
        { change: { facts: { paused } }, news: [], action: paused ? 'pause' : 'resume' },
        options,
      );
      if (!paused) ticker.tick();
      return statusOf(context, alerts);
    },
    async replan({ goal = 'improve' }, { by }) {
      fleet.requireFleet(context.state);
      make({ change: {}, news: [], action: 'replan' }, { by });
      await ticker.request(goal, { code: 'requested', message: `${by} asked for a re-plan`, by });
      return statusOf(context, alerts);
    },
    async planTomorrow(options) {
      fleet.requireFleet(context.state);
      make({ change: {}, news: [], action: 'plan-tomorrow' }, options);
      return nightShift.planTomorrow();
    },
    acknowledgeAlert: (id, { by }) => alerts.acknowledge(id, by),
  };
}
