import type { ChargerState } from '../../model/live-state.js';
import type { Context } from '../context.js';
import { chargersFor, outageEnd } from '../snapshot/chargers.js';
import { unknown } from '../state/fleet-state.js';

export function chargerState(context: Context, id: string, users = usersOf(context)): ChargerState {
  const { state, clock } = context;
  const input = state.chargers.get(id);
  if (!input) throw unknown('charger', id);
  const now = clock.now();
  const { available, plugs, bookings } = state.today.charger(input);
  const outUntil = outageEnd(state, id, now);
  const charging = users.get(id) ?? [];
  const taken = charging.length + bookings.filter(([from, to]) => from <= now && now < to).length;
  return {
    ...input,
    available: available && outUntil === undefined,
    outUntil: outUntil === undefined ? undefined : state.time(outUntil),
    freePlugs: plugs === undefined ? undefined : Math.max(0, plugs - taken),
    charging,
  };
}

export function nearChargers(context: Context): ChargerState[] {
  const { state, clock } = context;
  const vehicles = [...state.records.values()].map(({ id, track }) => {
    return { ...state.vehicle(id), start: track.location };
  });
  const orders = [...state.orders.values()].map((record) => state.order(record));
  const near = chargersFor(context, { vehicles, orders }, state.today, clock.now());
  // One that is out of service is near no snapshot, but a dispatcher must be able to bring it back.
  const out = state.facts.outages.map(([id]) => id).filter((id) => state.chargers.has(id));
  const users = usersOf(context);
  const ids = new Set([...near.map(({ id }) => id), ...out]);
  return [...ids].map((id) => chargerState(context, id, users));
}

/** The vehicles that stand at each charger. */
function usersOf({ state }: Context): Map<string, string[]> {
  const users = new Map<string, string[]>();
  for (const { id, watch } of state.records.values()) {
    const { kind, ref = '' } = watch.presence ?? {};
    if (kind === 'charge') users.set(ref, [...(users.get(ref) ?? []), id]);
  }
  return users;
}
