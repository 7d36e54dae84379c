import { type Location, type Order, PLACE_KINDS, type Place } from '../../model/problem.js';
import type { OrderRecord } from '../../store/live/records.js';
import type { FleetState } from '../state/fleet-state.js';
import type { ResolvedDay } from '../state/resolved-day.js';
import { isBulk, isReturning } from '../stops/cargo.js';
import { plannedLocation } from './position.js';

export interface OrderScope {
  day: ResolvedDay;
  /** An order that cannot begin before this waits for a later day. */
  horizon: number;
  /** The vehicle that must keep an order, because it cannot be told otherwise. */
  heldBy: (order: string) => string | undefined;
}

export interface OpenWork {
  orders: Order[];
  /** By vehicle. */
  onboard: Map<string, string[]>;
}

export function pinOf(record: OrderRecord): string | undefined {
  return record.pin ?? record.input.vehicle;
}

/** The orders as a solver must see them, with their goods where they really are. */
export function openWork(
  state: FleetState,
  records: Iterable<OrderRecord>,
  scope: OrderScope,
): OpenWork {
  const work: OpenWork = { orders: [], onboard: new Map() };
  for (const record of records) {
    const { carrier, input } = record;
    if (carrier !== undefined && isAvailable(state, carrier)) {
      const order = state.order(record, scope.day.day);
      work.orders.push(isReturning(record) ? asWeight(order) : pinned(state, record, order, scope));
      const onboard = work.onboard.get(carrier) ?? [];
      onboard.push(input.id);
      work.onboard.set(carrier, onboard);
    } else if (!record.outcome && isDue(state, record, scope)) {
      const order = collected(state, record, state.order(record, scope.day.day));
      work.orders.push(pinned(state, record, order, scope));
    }
  }
  return work;
}

function isAvailable(state: FleetState, vehicle: string): boolean {
  return state.vehicles.has(vehicle) && state.vehicle(vehicle).available;
}

function isDue(state: FleetState, record: OrderRecord, { day, horizon }: OrderScope): boolean {
  if (record.day !== undefined && record.day > day.day) return false;
  const order = state.order(record, day.day);
  const opens = (order.pickup ?? order.delivery ?? order.visit)?.windows.at(0)?.[0];
  return opens === undefined || opens < horizon;
}

function placeAt(location: Location, serviceSeconds = 0): Place {
  return { location, serviceSeconds, windows: [] };
}

/** A pickup that is on board needs no stop, and weighs until the next depot. */
function asWeight({ id, size, pickup, delivery }: Order): Order {
  return {
    id,
    size,
    skills: [],
    priority: 0,
    pickup: placeAt((pickup ?? delivery)?.location ?? {}),
  };
}

/** The parcels of a vehicle that has broken down or left are picked up where it stands. */
function collected(state: FleetState, record: OrderRecord, order: Order): Order {
  const { carrier, collectAt, input } = record;
  const location = carrier === undefined ? collectAt : plannedLocation(state, carrier);
  if (!location || isBulk(state, input)) return order;
  const handling = Math.min(...PLACE_KINDS.map((kind) => order[kind]?.serviceSeconds ?? Infinity));
  return { ...order, depot: undefined, pickup: placeAt(location, Math.min(handling, 60)) };
}

/** Gives the same object back where nothing differs, which the history then stores once. */
function pinned(state: FleetState, record: OrderRecord, order: Order, scope: OrderScope): Order {
  const { carrier, input } = record;
  const pin = pinOf(record) ?? scope.heldBy(order.id);
  const carried = carrier !== undefined && isAvailable(state, carrier) && !isBulk(state, input);
  const vehicle = pin !== undefined && !carried && isAvailable(state, pin) ? pin : undefined;
  return vehicle === order.vehicle ? order : { ...order, vehicle };
}
