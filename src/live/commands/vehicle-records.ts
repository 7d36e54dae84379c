import type { VehicleInput } from '../../model/problem-schema.js';
import type { OrderRecord, VehicleRecord } from '../../store/live/records.js';
import { straightMeters } from '../../travel/arcs.js';
import { plannedLocation } from '../snapshot/position.js';
import type { FleetState } from '../state/fleet-state.js';
import { newDuty, newRecord, newTrack } from '../state/records.js';
import type { ResolvedDay } from '../state/resolved-day.js';
import { isBulk, unloaded } from '../stops/cargo.js';
import { isSameInput } from './edit.js';

/**
 * A vehicle's record once its description has changed. What telemetry has shown outlasts a fleet that
 * is sent again, but a `start` or `soc` that is new, or is `stated` in a patch, counts as a reading.
 */
export function recordFor(
  state: FleetState,
  input: VehicleInput,
  day: ResolvedDay,
  now: number,
  stated: Partial<VehicleInput> = {},
): VehicleRecord {
  const vehicle = day.vehicle(input);
  const before = state.vehicles.get(input.id);
  if (!before) return newRecord(vehicle, day);
  const isNew = (key: keyof VehicleInput) => key in stated || !isSameInput(input[key], before[key]);
  let { track, duty, consumption } = state.record(input.id);
  const { location, soc } = newTrack(vehicle, day);

  // A location of another kind, such as a point on the globe in a plane, has no distance.
  const unplaced =
    track.locatedAt === undefined || Number.isNaN(straightMeters(track.location, location));
  if (unplaced || isNew('start')) {
    track = { ...track, location, locatedAt: undefined, movedAt: undefined, waypoint: undefined };
  }
  if (isNew('soc')) {
    const read = track.socAt !== undefined && { socAt: now, newestSocAt: now };
    track = { ...track, soc, restingSoc: soc, unreadSoc: 0, gauge: undefined, ...read };
    consumption = { ...consumption, stretch: undefined };
  }
  if (isNew('stock')) duty = { ...duty, stock: undefined };
  if (day.day !== state.facts.day) duty = newDuty(day.day);
  if (isNew('type')) consumption = { used: 0, expected: 0, variance: 0 };
  if (isNew('consumptionFactor') || isNew('energyShared')) {
    consumption = { ...consumption, belief: undefined };
  }
  return { ...state.record(input.id), track, duty, consumption };
}

/** The parcels of vehicles that leave the fleet stay where those stand. */
export function leaving(state: FleetState, removedVehicles: string[], now: number) {
  const orders = removedVehicles.flatMap((id) =>
    state.cargoOf(id).map((order): OrderRecord => {
      if (order.outcome) return unloaded(order, now);
      const collectAt = isBulk(state, order.input) ? undefined : plannedLocation(state, id);
      return { ...order, carrier: undefined, collectAt };
    }),
  );
  return { removedVehicles, orders };
}

/** Puts the open orders that vehicles list as `onboard` on them. */
export function takingOnboard(state: FleetState, vehicles: VehicleInput[]): OrderRecord[] {
  return vehicles.flatMap(({ id, onboard = [] }) =>
    onboard.flatMap((order) => {
      const record = state.orders.get(order);
      const waits = record && !record.outcome && !record.carrier && !record.input.visit;
      return waits ? { ...record, carrier: id } : [];
    }),
  );
}
