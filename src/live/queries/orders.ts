import type { OrderQuery } from '../../model/commands.js';
import type { OrderState, OrderStatus, Page } from '../../model/live-state.js';
import { dayOf } from '../../model/time.js';
import type { OrderRecord } from '../../store/live/records.js';
import { pinOf } from '../snapshot/orders.js';
import { laterDay } from '../state/calendar.js';
import type { FleetState } from '../state/fleet-state.js';

const DEFAULT_PAGE_SIZE = 1000;

export function orderStatus(
  state: FleetState,
  { input, outcome, carrier }: OrderRecord,
): OrderStatus {
  if (outcome) return outcome.status;
  if (carrier !== undefined) return 'onboard';
  return state.routes.assignmentOf(input.id) ? 'planned' : 'open';
}

export function orderState(state: FleetState, record: OrderRecord): OrderState {
  const { input, outcome } = record;
  const stop = outcome ? undefined : state.routes.assignmentOf(input.id)?.stop;
  const left = outcome ? undefined : state.routes.unassigned.get(input.id);
  const { timeZone } = state.today.problem;
  return {
    ...input,
    status: orderStatus(state, record),
    day: outcome ? dayOf(outcome.at, timeZone) : laterDay(state.facts.day, record.day),
    vehicle: vehicleOf(state, record),
    pinnedTo: pinOf(record),
    arrival: stop && String(stop.arrival),
    late: stop?.late,
    unassigned: left && { reason: left.reason, detail: left.detail },
    finishedAt: outcome && state.time(outcome.at),
  };
}

export function orderPage(state: FleetState, query: OrderQuery): Page<OrderState> {
  const { limit = DEFAULT_PAGE_SIZE, cursor = '', status, vehicle } = query;
  const isAsked = (record: OrderRecord) =>
    record.input.id > cursor &&
    (status === undefined || orderStatus(state, record) === status) &&
    (vehicle === undefined || vehicleOf(state, record) === vehicle);
  const found = [...state.orders.values()].filter(isAsked);
  found.sort((a, b) => (a.input.id < b.input.id ? -1 : 1));
  const items = found.slice(0, limit).map((record) => orderState(state, record));
  return found.length > limit ? { items, next: items[limit - 1].id } : { items };
}

function vehicleOf(state: FleetState, { input, outcome, carrier }: OrderRecord) {
  if (outcome) return outcome.vehicle ?? carrier;
  return state.routes.assignmentOf(input.id)?.vehicle ?? carrier;
}
