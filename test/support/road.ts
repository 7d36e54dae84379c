import { parseProblem } from '../../src/model/parse-problem.js';

// A small world that can be worked out in the head. Everything lies on one road, a kilometre takes
// a minute and 1 % of the battery, and nothing is uncertain.

export const km = (kilometres) => ({ x: kilometres * 1000, y: 0 });
export const at = (time) => `2027-01-11T${time}${time.length === 5 ? ':00' : ''}Z`;
export const place = (kilometres, more = {}) => ({ location: km(kilometres), ...more });

export const CERTAIN = { time: 0, energy: 0, energyShared: 0 };

/** `type`, `vehicle` and `charger` change the one van and the one charger; other keys are the problem's. */
export function roadProblem({ type = {}, vehicle = {}, charger = {}, ...problem } = {}) {
  return parseProblem({
    startAt: at('08:00'),
    depots: [
      { id: 'home', location: km(0) },
      { id: 'far', location: km(40) },
    ],
    vehicleTypes: [{ id: 'van', capacity: [10], batteryKwh: 50, kwhPerKm: 0.5, ...type }],
    vehicles: [{ id: 'v1', type: 'van', start: 'home', ...vehicle }],
    chargers: [{ id: 'c', location: km(20), powerKw: 30, ...charger }],
    orders: [
      { id: 'a', size: [4], delivery: place(10) },
      { id: 'b', size: [4], delivery: place(30) },
    ],
    travel: { kind: 'straight', speedKmh: 60, detourFactor: 1 },
    uncertainty: CERTAIN,
    ...problem,
  });
}
