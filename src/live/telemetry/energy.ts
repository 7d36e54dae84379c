import { DEFAULT_TRAVEL } from '../../model/defaults.js';
import type { Location, Travel } from '../../model/problem.js';
import { arcBetween, straightMeters } from '../../travel/arcs.js';
import { congestionOn, driveThrough } from '../../travel/congestion.js';
import type { FleetState } from '../state/fleet-state.js';

/** The charge that a metre takes with the present load and traffic, before any learned factor. */
export function socPerMeter(state: FleetState, vehicle: string, at: number): number {
  const { batteryKwh, kwhPerKm, kwhPerKmFull, capacity } = state.typeOf(vehicle);
  if (batteryKwh === undefined) return 0;
  const load = state.routes.get(vehicle)?.stops[0].load[0] ?? 0;
  const fullness = capacity[0] > 0 ? Math.min(1, load / capacity[0]) : 0;
  const { location } = state.record(vehicle).track;
  const periods = congestionOn(state.today.problem.congestion, location, location);
  const kwh = (kwhPerKm + (kwhPerKmFull - kwhPerKm) * fullness) / 1000;
  return ((kwh * driveThrough(periods, at, 0).energyFactor) / batteryKwh) * 100;
}

export function detourFactorOf(travel: Travel): number {
  return (travel.kind === 'straight' ? travel : DEFAULT_TRAVEL).detourFactor;
}

/** By the fleet's travel where that knows both places, else by the straight line, else 0. */
export function roadMeters(travel: Travel, from: Location, to: Location): number {
  const { meters } = arcBetween(travel, from, to);
  return Number.isFinite(meters) ? meters : straightMeters(from, to) * detourFactorOf(travel) || 0;
}
