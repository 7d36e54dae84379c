import { type Charger, type Order, PLACE_KINDS, type Vehicle } from '../../model/problem.js';
import type { Context } from '../context.js';
import type { FleetState } from '../state/fleet-state.js';
import { startOf } from '../state/records.js';
import type { ResolvedDay } from '../state/resolved-day.js';

export function outageEnd(state: FleetState, charger: string, now: number): number | undefined {
  return state.facts.outages.find(([id, until]) => id === charger && until > now)?.[1];
}

/** All of a short list. Of a long one, those in routes and those near the work. */
export function chargersFor(
  { state, settings, chargerIndex }: Context,
  work: { vehicles: Vehicle[]; orders: Order[] },
  day: ResolvedDay,
  now: number,
): Charger[] {
  const isUsable = (id: string) =>
    state.chargers.get(id)?.available !== false && outageEnd(state, id, now) === undefined;
  const near =
    state.chargers.size > settings.maxChargers
      ? chargerIndex.near(placesOf(work, day), settings.maxChargers, isUsable)
      : [];
  const ids =
    near.length > 0
      ? new Set([...chargersInUse(state, work.vehicles), ...near].sort())
      : state.chargers.keys();
  return [...ids].flatMap((id) => {
    const input = state.chargers.get(id);
    if (!input) return [];
    const charger = day.charger(input);
    return isUsable(id) || !charger.available ? charger : { ...charger, available: false };
  });
}

function placesOf(
  { vehicles, orders }: { vehicles: Vehicle[]; orders: Order[] },
  day: ResolvedDay,
) {
  return [
    ...orders.flatMap((order) => PLACE_KINDS.flatMap((kind) => order[kind]?.location ?? [])),
    ...vehicles.map((vehicle) => startOf(vehicle, day)),
    ...day.problem.depots.map((depot) => depot.location),
  ];
}

function chargersInUse(state: FleetState, vehicles: Vehicle[]): string[] {
  const routes = [...state.routes.all(), ...state.nights.flatMap((night) => night.plan.routes)];
  const stops = [...routes.flatMap((it) => it.stops), ...vehicles.flatMap((it) => it.sequence)];
  return stops.flatMap(({ kind, ref }) => (kind === 'charge' && ref ? ref : []));
}
