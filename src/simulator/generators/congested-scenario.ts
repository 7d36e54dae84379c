import { InputError } from '../../model/errors.js';
import type { Location } from '../../model/problem.js';
import type { CongestionInput, ProblemInput } from '../../model/problem-schema.js';
import { rounded } from '../geometry.js';
import { Random } from '../random.js';
import { spreadPoint } from './day-region.js';

export interface CongestedScenarioOptions {
  orders: number;
  chargers: number;
  seed: number;
}

const HALF_SIDE_METERS = 40_000;
const FIRST_HOUR = 7;
const SHIFT_HOURS = 10;
const MOST_PERIODS = 200;
/** An arc is congested when either end is, so this share of the places gives half of the arcs. */
const CONGESTED_SHARE = 1 - Math.SQRT1_2;

const atHour = (hour: number) => `${String(FIRST_HOUR + hour).padStart(2, '0')}:00`;
const bell = (hour: number) => Math.exp(-0.5 * ((hour + 0.5 - SHIFT_HOURS / 2) / 2) ** 2);
const trough = (hour: number) => 1 - bell(hour);

/**
 * A scenario of section 5.3 of Hellmark (2022): half of the arcs are free, a quarter are slowest in
 * the middle of the day, and a quarter at its ends. The shift is soft, as the thesis's limits are.
 */
export function generateCongestedScenario(options: CongestedScenarioOptions): ProblemInput {
  const random = new Random('congested-scenario', options.seed);
  const coordinate = () => Math.round(random.between(-HALF_SIDE_METERS, HALF_SIDE_METERS));
  const places = Array.from({ length: options.orders }, () => ({
    x: coordinate(),
    y: coordinate(),
  }));
  const center = { x: 0, y: 0 };
  return {
    startAt: `2027-01-11T${atHour(0)}:00Z`,
    travel: { kind: 'straight', speedKmh: 40, detourFactor: 1 },
    uncertainty: { time: 0, energy: 0, energyShared: 0 },
    costs: { fixed: 2, perHour: 1, overtimePerHour: 10 },
    depots: [{ id: 'depot', location: center }],
    vehicleTypes: [{ id: 'van', batteryKwh: 16, kwhPerKm: 0.125, reserveSoc: 0 }],
    vehicles: Array.from({ length: Math.ceil(options.orders / 5) }, (_, i) => ({
      id: `van-${i + 1}`,
      type: 'van',
      start: 'depot',
      shift: [atHour(0), atHour(SHIFT_HOURS)],
      overtimeSeconds: 6 * 3600,
    })),
    chargers: Array.from({ length: options.chargers }, (_, i) => {
      const { x = 0, y = 0 } = spreadPoint(center, HALF_SIDE_METERS, i, options.chargers);
      return {
        id: `charger-${i + 1}`,
        location: { x: Math.round(x), y: Math.round(y) },
        powerKw: 22,
      };
    }),
    orders: places.map((location, i) => ({
      id: `order-${i + 1}`,
      visit: { location, serviceSeconds: 1800 },
    })),
    congestion: congestionAround(places),
  };
}

function congestionAround(places: Location[]): CongestionInput[] {
  const congested = places.slice(0, Math.round(places.length * CONGESTED_SHARE));
  if (congested.length * SHIFT_HOURS > MOST_PERIODS) {
    const message = `the congestion of ${places.length} orders needs more than a problem's ${MOST_PERIODS} periods; 69 orders is the most`;
    throw new InputError({ code: 'invalid-value', message, path: '--orders' });
  }
  return congested.flatMap((center, i) =>
    Array.from({ length: SHIFT_HOURS }, (_, hour) => {
      const level = (i % 2 === 0 ? bell : trough)(hour);
      return {
        from: atHour(hour),
        to: atHour(hour + 1),
        timeFactor: rounded(1 + level, 2),
        energyFactor: rounded(1 + level / 4, 2),
        area: { center, radiusMeters: 1 },
      };
    }),
  );
}
