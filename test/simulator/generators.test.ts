import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readProblem } from '../../src/formats/read-problem.js';
import { parseProblem } from '../../src/model/parse-problem.js';
import { generateCongestedScenario } from '../../src/simulator/generators/congested-scenario.js';
import { generateDay } from '../../src/simulator/generators/day.js';
import { electrify } from '../../src/simulator/generators/electric-instance.js';
import { generateRandomScenario } from '../../src/simulator/generators/random-scenario.js';
import { coverWithStations } from '../../src/simulator/generators/station-cover.js';
import { congestionOn } from '../../src/travel/congestion.js';

describe('a generated day', () => {
  test('is the same for a seed, and another for the next', () => {
    const day = (seed) => generateDay({ vehicles: 4, orders: 30, seed });
    expect(day(1)).toEqual(day(1));
    expect(day(2).orders).not.toEqual(day(1).orders);
  });

  test('is a valid problem at any size', () => {
    const sizes = fc.record({
      vehicles: fc.integer({ min: 1, max: 90 }),
      orders: fc.nat(200),
      seed: fc.nat(),
    });
    const property = fc.property(sizes, (options) => {
      const problem = parseProblem(generateDay(options));
      expect(problem.vehicles).toHaveLength(options.vehicles);
      expect(problem.orders).toHaveLength(options.orders);
      expect(problem.depots.length).toBeGreaterThan(1);
    });
    fc.assert(property, { seed: 1, numRuns: 30 });
  });

  test('mixes every kind of order', () => {
    const { orders } = generateDay({ vehicles: 12, seed: 1 });
    const kinds = orders.map((o) => ['pickup', 'delivery', 'visit'].filter((k) => o[k]).join('+'));
    expect(new Set(kinds)).toEqual(new Set(['delivery', 'pickup', 'visit', 'pickup+delivery']));
  });
});

describe('a random scenario', () => {
  const options = { nodes: 30, vehiclesPerDepot: [3, 2], seed: 4 };

  test("has the paper's proportions", () => {
    const { depots, chargers, orders, vehicles, travel } = parseProblem(
      generateRandomScenario(options),
    );
    expect([depots, chargers, orders, vehicles].map((list) => list.length)).toEqual([2, 3, 25, 5]);
    expect(orders.every(({ size }) => size[0] >= 5 && size[0] <= 20)).toBe(true);
    expect(travel.energies[1] / (travel.distances[1] / 1000)).toBeCloseTo(1.85, 3);
    const shares = travel.energyDeviations.map((deviation, i) => deviation / travel.energies[i]);
    expect(shares.some((share) => share < 0.0499 || share > 0.3001)).toBe(false);
  });

  test('needs a node for a customer', () => {
    expect(() => generateRandomScenario({ ...options, nodes: 3 })).toThrow(/no customer/);
  });
});

test('a congested scenario slows half of its arcs', () => {
  const problem = parseProblem(generateCongestedScenario({ orders: 50, chargers: 8, seed: 1 }));
  const places = problem.orders.map(({ visit }) => visit.location);
  const slowed = places.flatMap((a) =>
    places.filter((b) => congestionOn(problem.congestion, a, b).length > 0),
  );
  expect(slowed.length / places.length ** 2).toBeCloseTo(0.5, 1);
});

describe('an electric instance', () => {
  const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
  const CVRP = `NAME : T-n5-k2
TYPE : CVRP
DIMENSION : 5
EDGE_WEIGHT_TYPE : EUC_2D
CAPACITY : 10
NODE_COORD_SECTION
1 0 0
2 40 0
3 36 6
4 0 30
5 -20 -20
DEMAND_SECTION
1 0
2 4
3 4
4 4
5 4
DEPOT_SECTION
1
-1
EOF`;

  test('is read back with the battery and stations of the paper', async () => {
    const options = { name: 'T-n5-k2', range: 2, coverage: 0.125 };
    const text = await electrify(await readProblem(CVRP), options);
    const { vehicleTypes, chargers, orders } = await readProblem(text);
    expect(text).toMatch(/^NAME: T-n8-k2-s3/);
    expect([vehicleTypes[0].batteryKwh, chargers.length, orders.length]).toEqual([80, 3, 4]);
  });

  test('is not made of a problem that is no CVRP', async () => {
    const day = parseProblem(generateDay({ vehicles: 2, seed: 1 }));
    await expect(electrify(day, { name: 'day', range: 2, coverage: 0.1 })).rejects.toThrow(
      /depots/,
    );
  });

  test('has as few stations as plain enumeration finds', async () => {
    const corners = [0, 3, 12, 15].map((i) => ({ x: (i % 4) * 4, y: Math.floor(i / 4) * 4 }));
    const grid = Array.from({ length: 169 }, (_, i) => ({ x: i % 13, y: Math.floor(i / 13) }));
    const inner = fc.uniqueArray(fc.constantFrom(...grid), { minLength: 2, maxLength: 6 });
    const property = fc.asyncProperty(inner, fc.constantFrom(4.5, 6.2), async (more, radius) => {
      const customers = [...corners, ...more];
      const free = grid.filter((point) => customers.every((at) => distance(at, point) > 0));
      const fewest = (left) =>
        left.length === 0
          ? 0
          : 1 + Math.min(...rests(left).map((rest) => fewest(rest.map((i) => left[i]))));
      const rests = (left) => {
        const near = free.filter((point) => distance(point, left[0]) <= radius);
        const missed = (point) => [...left.keys()].filter((i) => distance(point, left[i]) > radius);
        return [...new Map(near.map((point) => [missed(point).join(), missed(point)])).values()];
      };
      const stations = await coverWithStations(corners[0], customers, radius);
      expect(customers.every((at) => stations.some((s) => distance(s, at) <= radius))).toBe(true);
      expect(stations).toHaveLength(fewest(customers));
    });
    await fc.assert(property, { seed: 1, numRuns: 8 });
  });
});
