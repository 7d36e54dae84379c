import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { compile } from '../../src/engine/compile/compile.js';
import { Evaluator } from '../../src/engine/route/evaluator.js';
import { Tour } from '../../src/engine/tour.js';
import { readProblem } from '../../src/formats/read-problem.js';
import { km, planeProblem } from './fixtures.js';

const BATTERY = 20;
const CURVE = [
  { soc: 0, kw: 60 },
  { soc: 50, kw: 30 },
  { soc: 80, kw: 10 },
];

function costOf(problem, stops) {
  const evaluator = new Evaluator(compile(problem));
  const [vehicle] = evaluator.instance.vehicles;
  evaluator.thorough = true;
  return evaluator.schedule(vehicle.model, Tour.of(vehicle, stops).sequence);
}

/**
 * The fewest minutes along a road where a kilometre takes a minute and a kWh, by trying every whole
 * level at every charger. All figures are whole, so the best plan is among those.
 */
function fewestMinutes({ visits, chargers, level: startLevel }) {
  const stops = [...visits, { at: 0, opens: 0, closes: Infinity }];
  const reached = new Map();
  const go = (next, at, level, time) => {
    const key = `${next} ${at} ${level}`;
    if (level < 0 || time >= (reached.get(key) ?? Infinity) - 1e-9) return;
    reached.set(key, time);
    if (next === stops.length) return;
    const { at: target, opens, closes } = stops[next];
    const distance = Math.abs(target - at);
    if (time + distance <= closes + 1e-9)
      go(next + 1, target, level - distance, Math.max(opens, time + distance));
    for (const charger of chargers) {
      const detour = Math.abs(charger.at - at);
      if (detour > 0) go(next, charger.at, level - detour, time + detour);
      else if (level < BATTERY) {
        const { kw } = CURVE.findLast((step) => (step.soc / 100) * BATTERY <= level);
        go(next, at, level + 1, time + 60 / Math.min(kw, charger.powerKw));
      }
    }
  };
  go(0, 0, startLevel, 0);
  const finished = [...reached].filter(([key]) => key.startsWith(`${stops.length} `));
  return Math.min(...finished.map(([, time]) => time));
}

const place = fc.integer({ min: -14, max: 14 });
const road = fc.record({
  level: fc.integer({ min: 8, max: BATTERY }),
  chargers: fc.array(fc.record({ at: place, powerKw: fc.constantFrom(12, 20, 60) }), {
    minLength: 1,
    maxLength: 4,
  }),
  visits: fc.array(
    fc.record({ at: place, opens: fc.constant(0), closes: fc.constantFrom(40, 80, 150, 600) }),
    { minLength: 1, maxLength: 4 },
  ),
});

describe('charging for a fixed sequence', () => {
  it('is as quick as trying every level, also with deadlines', () => {
    const clock = (minutes) =>
      new Date(Date.parse('2027-01-11T08:00Z') + minutes * 60_000).toISOString();
    let charged = 0;
    const property = fc.property(road, (drawn) => {
      const problem = planeProblem({
        vehicleTypes: [
          { id: 'van', batteryKwh: BATTERY, kwhPerKm: 1, reserveSoc: 0, chargeCurve: CURVE },
        ],
        vehicles: [
          {
            id: 'van-1',
            type: 'van',
            start: 'home',
            soc: (100 * drawn.level) / BATTERY,
            underway: true,
          },
        ],
        chargers: drawn.chargers.map(({ at, powerKw }, i) => ({
          id: `c${i}`,
          location: km(at),
          powerKw,
        })),
        orders: drawn.visits.map(({ at, closes }, i) => ({
          id: `o${i}`,
          visit: { location: km(at), windows: [[clock(0), clock(closes)]] },
        })),
      });
      // As a benchmark, levels are not rounded for the driver.
      const minutes = 60 * costOf({ ...problem, benchmark: { set: 'test' } }, drawn.visits.keys());
      const best = fewestMinutes(drawn);
      charged += Number(best < Infinity && best > drawn.level);
      // A deadline can fall between two whole levels, and then the engine does better.
      expect(minutes).toBeLessThanOrEqual(best + 1e-6);
      if (drawn.visits.every(({ closes }) => closes === 600)) expect(minutes).toBeCloseTo(best, 6);
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
    expect(charged).toBeGreaterThan(80);
  });

  const data = process.env.VOLTROUTE_DATA;
  it.skipIf(!data)('matches the 133 answers of frvcpy', async () => {
    const problem = await readProblem(readFileSync(`${data}/frvcp/vrprep-instance.xml`));
    const answers = Object.values(JSON.parse(readFileSync(`${data}/frvcp/testdata.json`, 'utf8')));
    const errors = answers.map(({ route, obj }) => {
      const stops = route
        .slice(1, -1)
        .map((id) => problem.orders.findIndex((order) => order.id === String(id)));
      return Math.abs(costOf(problem, stops) + 0.5 * stops.length - obj);
    });
    expect(errors).toHaveLength(133);
    expect(Math.max(...errors)).toBeLessThan(1e-4);
  });
});
