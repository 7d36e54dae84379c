import type { Location, Vehicle } from '../../model/problem.js';
import type { Duty, Track, VehicleRecord } from '../../store/live/records.js';
import type { ResolvedDay } from './resolved-day.js';

export function startOf({ start }: Pick<Vehicle, 'start'>, day: ResolvedDay): Location {
  return typeof start === 'string' ? (day.depot(start)?.location ?? {}) : start;
}

export function newTrack(vehicle: Vehicle, day: ResolvedDay): Track {
  const { soc } = vehicle;
  return { location: startOf(vehicle, day), soc, restingSoc: soc, unreadSoc: 0 };
}

export function newDuty(day: string): Duty {
  return { day, reports: false, drivenMeters: 0, finishedStops: 0, servedStops: 0, breaksTaken: 0 };
}

/** A vehicle of which nothing is known but what the fleet says. */
export function newRecord(vehicle: Vehicle, day: ResolvedDay): VehicleRecord {
  return {
    id: vehicle.id,
    track: newTrack(vehicle, day),
    duty: newDuty(day.day),
    watch: { unseenSeconds: 0 },
    consumption: { used: 0, expected: 0, variance: 0 },
  };
}
