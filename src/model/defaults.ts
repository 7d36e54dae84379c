import type {
  Charger,
  Confidence,
  Costs,
  Order,
  StraightTravel,
  Uncertainty,
  Vehicle,
  VehicleType,
} from './problem.js';

// Apart from the schemas, so that benchmark readers need not load zod.

export const DEFAULT_TRAVEL: StraightTravel = { kind: 'straight', speedKmh: 40, detourFactor: 1.3 };
export const DEFAULT_UNCERTAINTY: Uncertainty = { time: 0.15, energy: 0.1, energyShared: 0.05 };
export const DEFAULT_CONFIDENCE: Confidence = { energy: 0.999, time: 0.9 };

/** With these a plan's cost is its hours. */
export const DEFAULT_COSTS: Costs = {
  fixed: 0,
  perHour: 1,
  perKm: 0,
  perKwh: 0,
  overtimePerHour: 0,
  longestRoutePerHour: 0,
  change: 0,
};

/** Fills in the keys that `given` lacks or leaves undefined. */
export function withDefaults<Defaults extends object, Given extends object>(
  defaults: Defaults,
  given: Given,
): Defaults & Given {
  const stated = Object.entries(given).filter(([, value]) => value !== undefined);
  return { ...defaults, ...(Object.fromEntries(stated) as Given) };
}

type Draft<Whole, Needed extends keyof Whole> = Pick<Whole, Needed> & Partial<Whole>;

export function makeVehicleType(given: Draft<VehicleType, 'id'>): VehicleType {
  const kwhPerKm = given.kwhPerKm ?? 0;
  const consumption = { kwhPerKm, kwhPerKmFull: kwhPerKm, reserveSoc: 10 };
  return withDefaults(
    { ...consumption, capacity: [], chargeCurve: [], connectors: [], costs: {} },
    given,
  );
}

export function makeVehicle(given: Draft<Vehicle, 'id' | 'type' | 'start'>): Vehicle {
  return withDefaults(
    {
      end: typeof given.start === 'string' ? [given.start] : [],
      soc: 100,
      overtimeSeconds: 0,
      skills: [],
      onboard: [],
      available: true,
      reloads: true,
      breaks: [],
      consumptionFactor: 1,
      socDeviation: 0,
      underway: false,
      sequence: [],
      locked: false,
    },
    given,
  );
}

export function makeCharger(given: Draft<Charger, 'id' | 'location' | 'powerKw'>): Charger {
  return withDefaults(
    {
      available: true,
      chargeCurve: [],
      plugSeconds: 0,
      connectors: [],
      openingHours: [],
      pricePerKwh: 0,
      bookings: [],
    },
    given,
  );
}

export function makeOrder(given: Draft<Order, 'id' | 'size'>): Order {
  return withDefaults({ skills: [], priority: 0 }, given);
}
