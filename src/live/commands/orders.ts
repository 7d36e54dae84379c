import { setImmediate } from 'node:timers/promises';
import { type Fault, InputError, throwIfAny } from '../../model/errors.js';
import type { Cause } from '../../model/live-state.js';
import type { OrderInput } from '../../model/problem-schema.js';
import type { OrderRecord } from '../../store/live/records.js';
import type { Context } from '../context.js';
import type { Upserted } from '../live-fleet.js';
import { type FleetState, unknown } from '../state/fleet-state.js';
import { isBulk } from '../stops/cargo.js';
import { listOf } from '../tick/changes.js';
import { orderFaults } from './checks.js';
import { detailOf, type Edit, isSameInput } from './edit.js';

/** A long list is checked so many at a time, and the daemon goes on in between. */
const ORDERS_AT_ONCE = 500;
const DAY = /^\d{4}-\d\d-\d\d$/;

export async function checkOrders({ state }: Context, inputs: OrderInput[], day?: string) {
  if (day !== undefined && !(DAY.test(day) && isRealDay(day))) {
    const message = 'expected a date such as "2027-01-11"';
    throw new InputError({ code: 'invalid-value', message, path: 'day' });
  }
  let checkedFor;
  do {
    checkedFor = state.facts.base;
    const faults = duplicateFaults(inputs);
    for (let first = 0; first < inputs.length; first += ORDERS_AT_ONCE) {
      if (first > 0) await setImmediate();
      const found = orderFaults(state, inputs.slice(first, first + ORDERS_AT_ONCE), day);
      const renumber = (path?: string) => path?.replace(/\d+/, (i) => String(first + Number(i)));
      const others = found.filter(({ code }) => code !== 'duplicate-id');
      faults.push(...others.map((fault) => ({ ...fault, path: renumber(fault.path) })));
    }
    throwIfAny(faults);
  } while (checkedFor !== state.facts.base);
}

/** For orders that have passed `checkOrders`. */
export function upsertOrders(
  { state, clock }: Context,
  inputs: OrderInput[],
  day?: string,
): Edit & { counts: Upserted } {
  const carriers = new Map(
    [...state.vehicles.values()].flatMap(({ id, onboard = [] }) => onboard.map((it) => [it, id])),
  );
  const [added, changed]: OrderRecord[][] = [[], []];
  inputs.forEach((input, i) => {
    const before = state.orders.get(input.id);
    if (!before) {
      added.push({ input, day, carrier: input.visit ? undefined : carriers.get(input.id) });
    } else if (isChange(state, before, input, day)) {
      checkGoodsStay(state, before, input, `orders[${i}]`);
      changed.push({ ...before, input, day: day ?? before.day, outcome: undefined });
    }
  });
  const news = [
    causeOf('order-added', added, 'added'),
    causeOf('order-changed', changed, 'changed'),
  ];
  const orders = [...added, ...changed];
  const unchanged = inputs.length - orders.length;
  const comesLate = added.length > 0 && isUnderway(state, day);
  return {
    change: { orders, ...(comesLate && { facts: { lateOrderAt: clock.now() } }) },
    news: news.flat(),
    action: 'upsert-orders',
    detail: detailOf(orders.map(({ input }) => input.id)),
    counts: { created: added.length, updated: changed.length, unchanged },
  };
}

export function cancelOrder(context: Context, id: string): Edit {
  const order = findOrder(context, id);
  const edit = { change: {}, news: [], action: 'cancel-order', subject: id };
  if (order.outcome?.status === 'cancelled') return edit;
  if (order.outcome?.status === 'done') throw finished(order);
  const outcome = { status: 'cancelled', at: context.clock.now() } as const;
  const orders = [{ ...order, outcome, collectAt: undefined }];
  return { ...edit, change: { orders }, news: causeOf('order-cancelled', orders, 'cancelled') };
}

export function pinOrder(context: Context, id: string, vehicle: string | null): Edit {
  const { state } = context;
  const order = findOrder(context, id);
  if (order.outcome) throw finished(order);
  if (vehicle !== null && !state.vehicles.has(vehicle)) {
    const message = `no vehicle has the id ${JSON.stringify(vehicle)}`;
    throw new InputError({ code: 'unknown-reference', message, path: 'vehicle' });
  }
  if (vehicle !== null) checkGoodsStay(state, order, { ...order.input, vehicle }, 'vehicle');
  const { vehicle: _written, ...input } = order.input;
  const message = vehicle ? `order ${id} was pinned to ${vehicle}` : `order ${id} lost its pin`;
  return {
    change: { orders: [{ ...order, input, pin: vehicle ?? undefined }] },
    news: [{ code: 'order-pinned', message, order: id, vehicle: vehicle ?? undefined }],
    action: 'pin-order',
    subject: id,
    detail: { vehicle },
  };
}

export function findOrder({ state, store }: Context, id: string): OrderRecord {
  const order = state.orders.get(id) ?? store.fleet.order(id);
  if (!order) throw unknown('order', id);
  return order;
}

function isUnderway({ facts, records }: FleetState, day = facts.day): boolean {
  return day <= facts.day && [...records.values()].some(({ duty }) => duty.startedAt !== undefined);
}

/** Sending the day's list again does not bring back what is done. It reopens what failed or was cancelled. */
function isChange(
  state: FleetState,
  before: OrderRecord,
  input: OrderInput,
  day?: string,
): boolean {
  if (before.outcome?.status === 'done') return day !== undefined && day > state.facts.day;
  const moved = day !== undefined && day !== before.day;
  return before.outcome !== undefined || moved || !isSameInput(before.input, input);
}

function checkGoodsStay(state: FleetState, before: OrderRecord, input: OrderInput, path: string) {
  const { carrier } = before;
  if (carrier === undefined) return;
  const fixed = state.vehicle(carrier).available && !isBulk(state, input);
  const moves =
    fixed && input.vehicle !== before.input.vehicle && (input.vehicle ?? carrier) !== carrier;
  if (!moves && !input.visit) return;
  const message = `order "${input.id}" is on board "${carrier}", and stays there`;
  throw new InputError({ code: 'order-onboard', message, path });
}

function finished({ input, outcome }: OrderRecord): InputError {
  const message = `order "${input.id}" is already ${outcome?.status}`;
  return new InputError({ code: 'order-finished', message });
}

function causeOf(code: Cause['code'], orders: OrderRecord[], verb: string): Cause[] {
  const ids = orders.map(({ input }) => input.id);
  if (ids.length === 0) return [];
  if (ids.length === 1) return [{ code, message: `order ${ids[0]} was ${verb}`, order: ids[0] }];
  return [{ code, message: `${listOf(ids, 'order')} were ${verb}` }];
}

function duplicateFaults(inputs: OrderInput[]): Fault[] {
  const seen = new Set<string>();
  return inputs.flatMap(({ id }, i): Fault[] => {
    if (seen.size < seen.add(id).size) return [];
    return [
      {
        code: 'duplicate-id',
        message: `another order has the id "${id}"`,
        path: `orders[${i}].id`,
      },
    ];
  });
}

function isRealDay(day: string): boolean {
  return new Date(day).toJSON()?.startsWith(day) ?? false;
}
