import type { ChargerPatch, VehiclePatch } from '../../model/commands.js';
import { InputError, throwIfAny } from '../../model/errors.js';
import type { Cause } from '../../model/live-state.js';
import type {
  ChargerInput,
  CongestionInput,
  FleetInput,
  VehicleInput,
} from '../../model/problem-schema.js';
import type { Context } from '../context.js';
import type { Upserted } from '../live-fleet.js';
import { type FleetState, unknown } from '../state/fleet-state.js';
import { planningDay, ResolvedDay } from '../state/resolved-day.js';
import { listOf } from '../tick/changes.js';
import { chargerFaults, checkFleet, throwAsPatch, vehicleFaults } from './checks.js';
import { detailOf, type Edit, isSameInput } from './edit.js';
import { leaving, recordFor, takingOnboard } from './vehicle-records.js';

export function fleetOf(state: FleetState): FleetInput {
  const { base } = state.facts;
  return {
    ...base,
    vehicles: [...state.vehicles.values()],
    chargers: [...state.chargers.values()],
  };
}

export function putFleet({ state, clock }: Context, fleet: FleetInput): Edit {
  const now = clock.now();
  checkFleet(state, fleet, now);
  const { vehicles, chargers = [], ...base } = fleet;
  const { startAt, timeZone } = state.facts.base;
  const sameCalendar = base.startAt === startAt && base.timeZone === timeZone;
  const day = sameCalendar ? state.facts.day : planningDay(base, now);
  const resolved = new ResolvedDay(base, day);
  const kept = new Set(vehicles.map(({ id }) => id));
  const gone = leaving(
    state,
    [...state.vehicles.keys()].filter((id) => !kept.has(id)),
    now,
  );
  return {
    change: {
      facts: { base, day, fleetSince: state.facts.fleetSince ?? now },
      replacesFleet: true,
      vehicles,
      chargers,
      removedVehicles: gone.removedVehicles,
      records: vehicles.map((input) => recordFor(state, input, resolved, now)),
      orders: [...gone.orders, ...takingOnboard(state, vehicles)],
    },
    news: [{ code: 'fleet-changed', message: 'the fleet was set' }],
    action: 'put-fleet',
    detail: { vehicles: vehicles.length, chargers: chargers.length },
  };
}

export function upsertVehicles(
  { state, clock }: Context,
  inputs: VehicleInput[],
  types: FleetInput['vehicleTypes'] = [],
): Edit & { counts: Upserted } {
  requireFleet(state);
  const now = clock.now();
  const known = [...state.facts.base.vehicleTypes, ...types];
  const vehicleTypes = [...new Map(known.map((type) => [type.id, type])).values()];
  const base = { ...state.facts.base, vehicleTypes };
  const retyped = !isSameInput(vehicleTypes, state.facts.base.vehicleTypes);
  if (retyped) checkFleet(state, { ...base, vehicles: inputs }, now);
  else throwIfAny(vehicleFaults(state, inputs));
  const { changed: vehicles, counts } = sortOut(inputs, state.vehicles);
  const day = retyped ? new ResolvedDay(base, state.facts.day) : state.today;
  const records = vehicles.map((input) => recordFor(state, input, day, now));
  const ids = vehicles.map(({ id }) => id);
  const message = ids.length > 0 ? `${listOf(ids, 'vehicle')} joined or changed` : 'a type changed';
  return {
    change: {
      facts: retyped ? { base } : {},
      vehicles,
      records,
      orders: takingOnboard(state, vehicles),
    },
    news: retyped || ids.length > 0 ? [{ code: 'vehicle-changed', message }] : [],
    action: 'upsert-vehicles',
    detail: detailOf(ids),
    counts,
  };
}

export function patchVehicle({ state, clock }: Context, id: string, patch: VehiclePatch): Edit {
  const input = { ...state.input(id), ...patch };
  throwAsPatch(vehicleFaults(state, [input]));
  patch.sequence?.forEach(({ kind, ref }, i) => {
    const order = state.orders.get(ref);
    const place = kind === 'load' ? state.today.depot(ref) : state.chargers.get(ref);
    if (kind === 'load' || kind === 'charge' ? place : order?.input[kind]) return;
    const message = `there is no ${kind} stop for ${JSON.stringify(ref)}`;
    throw new InputError({ code: 'unknown-reference', message, path: `sequence[${i}].ref` });
  });
  const record = recordFor(state, input, state.today, clock.now(), patch);
  const cause: Cause =
    patch.available === false
      ? { code: 'vehicle-unavailable', message: `${id} is out of service` }
      : { code: 'vehicle-changed', message: `${id} has a new ${Object.keys(patch).join(', ')}` };
  if (patch.available) cause.message = `${id} is in service`;
  return {
    change: { vehicles: [input], records: [record] },
    news: Object.keys(patch).length > 0 ? [{ ...cause, vehicle: id }] : [],
    action: 'patch-vehicle',
    subject: id,
    detail: patch,
  };
}

export function removeVehicle({ state, clock }: Context, id: string): Edit {
  state.input(id);
  return {
    change: leaving(state, [id], clock.now()),
    news: [{ code: 'vehicle-unavailable', message: `${id} left the fleet`, vehicle: id }],
    action: 'remove-vehicle',
    subject: id,
  };
}

export function upsertChargers(
  { state }: Context,
  inputs: ChargerInput[],
): Edit & { counts: Upserted } {
  requireFleet(state);
  throwIfAny(chargerFaults(state, inputs));
  const { changed: chargers, counts } = sortOut(inputs, state.chargers);
  const ids = chargers.map(({ id }) => id);
  const message = `${listOf(ids, 'charger')} came or changed`;
  const news: Cause[] = ids.length > 0 ? [{ code: 'charger-changed', message }] : [];
  return { change: { chargers }, news, action: 'upsert-chargers', detail: detailOf(ids), counts };
}

export function patchCharger({ state }: Context, id: string, patch: ChargerPatch): Edit {
  const before = state.chargers.get(id);
  if (!before) throw unknown('charger', id);
  const input = { ...before, ...patch };
  throwAsPatch(chargerFaults(state, [input]));
  const outages = state.facts.outages.filter(([charger]) => charger !== id || !patch.available);
  const cause: Cause =
    patch.available === false
      ? { code: 'charger-lost', message: `charger ${id} is out of service` }
      : {
          code: 'charger-changed',
          message: `charger ${id} ${patch.available ? 'is back' : 'changed'}`,
        };
  return {
    change: { chargers: [input], facts: { outages } },
    news: [{ ...cause, charger: id }],
    action: 'patch-charger',
    subject: id,
    detail: patch,
  };
}

export function putCongestion({ state, clock }: Context, congestion: CongestionInput[]): Edit {
  requireFleet(state);
  const base = { ...state.facts.base, congestion };
  checkFleet(state, { ...base, vehicles: [] }, clock.now());
  return {
    change: { facts: { base } },
    news: [{ code: 'congestion', message: 'the congestion changed' }],
    action: 'put-congestion',
    detail: congestion,
  };
}

export function requireFleet({ facts }: FleetState): void {
  if (facts.fleetSince !== undefined) return;
  throw new InputError({ code: 'no-fleet', message: 'there is no fleet yet; set one first' });
}

function sortOut<Input extends { id: string }>(inputs: Input[], known: Map<string, Input>) {
  const changed = inputs.filter((input) => !isSameInput(input, known.get(input.id)));
  const updated = changed.filter(({ id }) => known.has(id)).length;
  const unchanged = inputs.length - changed.length;
  return { changed, counts: { created: changed.length - updated, updated, unchanged } };
}
