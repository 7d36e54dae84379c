import { makeCharger } from '../../model/defaults.js';
import type { Problem } from '../../model/problem.js';
import { COST_OF_TIME, euclidean, problemOf, UNITS_PER_KM } from './instance.js';
import { deliveryOf } from './nodes.js';
import type { Rules } from './rules.js';
import { readSections } from './vrplib-sections.js';

/** Pustilnik and Borrelli (2024) give each arc's time and energy this standard deviation. */
const ROBUST_DEVIATION = 0.1;

/** Arcs are rounded as the published solutions round them: to tenths with windows, else whole. */
export function readVrplib(text: string): Problem {
  const { header, depot, customers } = readSections(text);
  return problemOf({
    benchmark: { set: 'VRPLIB' },
    depots: [depot],
    orders: customers.map(deliveryOf),
    vehicleType: { capacity: [header.required('CAPACITY', 'positive')] },
    vehiclesPerDepot: header.optional('VEHICLES', 'count'),
    maxDuration: header.optional('DISTANCE', 'positive'),
    travel: euclidean(1, depot.window ? 'tenths' : 'whole'),
  });
}

/** Both the WCCI 2020 files and the E-CVRP suite's. Their VEHICLES is a minimum, not a limit. */
export function readEvrp(text: string, rules?: Rules): Problem {
  const { header, depot, customers, stations } = readSections(text);
  const loadDependent = rules === 'load-dependent';
  const rate = header.required('ENERGY_CONSUMPTION', 'amount');
  const problem = problemOf({
    benchmark: { set: 'EVRP', fullCharges: true, ...(loadDependent && { leavesFull: true }) },
    depots: [depot],
    orders: customers.map(deliveryOf),
    chargers: stations.map(({ id, location }) => makeCharger({ id, location, powerKw: Infinity })),
    vehicleType: {
      capacity: [header.required('CAPACITY', 'positive')],
      batteryKwh: header.required('ENERGY_CAPACITY', 'positive'),
      kwhPerKm: rate * UNITS_PER_KM,
      kwhPerKmFull: (loadDependent ? rate + 1 : rate) * UNITS_PER_KM,
    },
    travel: euclidean(1, loadDependent ? 'whole' : undefined),
  });
  if (rules !== 'robust') return problem;
  return {
    ...problem,
    benchmark: { set: 'EVRP', fullCharges: true, robust: true },
    uncertainty: { time: ROBUST_DEVIATION, energy: ROBUST_DEVIATION, energyShared: 0 },
    confidence: { energy: 0.999, time: 0.9 },
    costs: { ...COST_OF_TIME },
  };
}
