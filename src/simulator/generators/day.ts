import { localTime } from '../../model/local-time.js';
import type { ProblemInput } from '../../model/problem-schema.js';
import { formatTime } from '../../model/time.js';
import { Random } from '../random.js';
import { depotOf, drawChargers, drawVan, SHIFT, VAN_TYPES } from './day-fleet.js';
import { drawOrder } from './day-orders.js';
import { layOutDistricts } from './day-region.js';

export interface DayOptions {
  vehicles: number;
  orders?: number;
  seed: number;
  /** As `2027-01-11`. Without it the problem is for whatever day it is read on. */
  date?: string;
}

const TIME_ZONE = 'Europe/Berlin';

/** A full day's work. */
export function usualOrderCount(vehicles: number): number {
  return Math.round((vehicles * 50) / 3);
}

/**
 * A made-up delivery day, in which most vans must charge on the way. Any one order can be served,
 * and all of them together up to about 20 a van.
 */
export function generateDay(options: DayOptions): ProblemInput {
  const { vehicles, orders = usualOrderCount(vehicles), seed, date } = options;
  const random = new Random('day', seed);
  const districts = layOutDistricts(vehicles, orders, random);
  const vansPerDepot = Math.ceil(vehicles / districts.length);
  const homeOf = (van: number) => districts[van % districts.length];
  return structuredClone({
    startAt: date ? formatTime(localTime(date, SHIFT[0], TIME_ZONE).seconds, TIME_ZONE) : SHIFT[0],
    timeZone: TIME_ZONE,
    travel: { kind: 'straight', speedKmh: 42, detourFactor: 1.3 },
    costs: { fixed: 20, perHour: 30, perKm: 0.12, perKwh: 0.25, overtimePerHour: 15, change: 5 },
    depots: districts.map((district) => depotOf(district, vansPerDepot)),
    vehicleTypes: VAN_TYPES,
    vehicles: Array.from({ length: vehicles }, (_, i) =>
      drawVan(`van-${i + 1}`, homeOf(i).depot, Math.floor(i / districts.length), random),
    ),
    chargers: districts.flatMap((district) => drawChargers(district, vansPerDepot, random)),
    orders: Array.from({ length: orders }, (_, i) =>
      drawOrder(`order-${i + 1}`, homeOf(i % vehicles), random),
    ),
  });
}
