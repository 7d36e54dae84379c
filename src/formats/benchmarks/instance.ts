import {
  DEFAULT_CONFIDENCE,
  DEFAULT_COSTS,
  makeVehicle,
  makeVehicleType,
} from '../../model/defaults.js';
import type {
  Benchmark,
  Charger,
  Costs,
  Order,
  Problem,
  StraightTravel,
  Travel,
  Vehicle,
  VehicleType,
} from '../../model/problem.js';
import { FILE_LIMITS, limitError } from '../limits.js';
import { malformed } from '../malformed.js';
import type { Node } from './nodes.js';

// Figures stay in the file's units: its unit of length is a metre, of time a second, of energy a
// kWh. So only rates need converting.
export const UNITS_PER_KM = 1000;
export const UNITS_PER_HOUR = 3600;

export const COST_OF_DISTANCE: Costs = { ...DEFAULT_COSTS, perHour: 0, perKm: UNITS_PER_KM };
export const COST_OF_TIME: Costs = { ...DEFAULT_COSTS, perHour: UNITS_PER_HOUR };

/** What a reader finds in a file. */
export interface Instance {
  benchmark: Benchmark;
  depots: Node[];
  orders: Order[];
  chargers?: Charger[];
  vehicleType: Partial<VehicleType>;
  /** Absent: as many as it takes. */
  vehiclesPerDepot?: number;
  maxDuration?: number;
  travel: Travel;
  /** Default: the distance. */
  costs?: Costs;
}

export function euclidean(speed = 1, rounding?: StraightTravel['rounding']): StraightTravel {
  const speedKmh = (speed * UNITS_PER_HOUR) / UNITS_PER_KM;
  return { kind: 'straight', speedKmh, detourFactor: 1, ...(rounding && { rounding }) };
}

export function problemOf(instance: Instance): Problem {
  if (instance.depots.length === 0) throw malformed('the file has no depot');
  if (instance.orders.length === 0) throw malformed('the file has no customers');
  const type = makeVehicleType({ id: 'vehicle', reserveSoc: 0, ...instance.vehicleType });
  return {
    startAt: 0,
    timeZone: 'UTC',
    depots: instance.depots.map(({ id, location }) => ({ id, location, loadSeconds: 0 })),
    vehicleTypes: [type],
    vehicles: vehiclesOf(instance, type.id),
    chargers: instance.chargers ?? [],
    orders: instance.orders,
    goods: 'parcels',
    travel: instance.travel,
    congestion: [],
    uncertainty: { time: 0, energy: 0, energyShared: 0 },
    confidence: { ...DEFAULT_CONFIDENCE },
    costs: { ...(instance.costs ?? COST_OF_DISTANCE) },
    benchmark: instance.benchmark,
  };
}

function vehiclesOf(
  { depots, orders, vehiclesPerDepot, maxDuration }: Instance,
  type: string,
): Vehicle[] {
  const count = Math.min(vehiclesPerDepot ?? Infinity, orders.length);
  if (count * depots.length > FILE_LIMITS.benchmarkNodes) {
    throw limitError(`the file has ${count * depots.length} vehicles`, FILE_LIMITS.benchmarkNodes);
  }
  return depots.flatMap(({ id: start, window: shift }, d) => {
    const model = makeVehicle({
      id: '',
      type,
      start,
      shift,
      reloads: false,
      maxDurationSeconds: maxDuration,
    });
    return Array.from({ length: count }, (_, i) => ({ ...model, id: `v${d * count + i + 1}` }));
  });
}
