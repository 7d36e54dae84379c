import fc from 'fast-check';
import { afterAll, describe, expect, it } from 'vitest';
import { auditPlan } from '../../../src/audit/audit-plan.js';
import { makeValid } from '../../../src/engine/plan/scheduler.js';
import { Random } from '../../../src/engine/random.js';
import { hasLoadNodesFor, scoreOf, Tour } from '../../../src/engine/tour.js';
import { parseProblem } from '../../../src/model/parse-problem.js';
import { Budget } from '../../../src/solvers/budget.js';
import { Recombiner } from '../../../src/solvers/hybrid/recombination/recombiner.js';
import { generateDay } from '../../../src/simulator/generators/day.js';
import { createInlinePool } from '../../../src/workers/inline-pool.js';
import { emptyBench, km, planeProblem } from '../../engine/fixtures.js';
import { problemArbitrary } from '../../support/problem-arbitrary.js';

const { VOLTROUTE_CASES = 15, VOLTROUTE_SEED = 1 } = process.env;
/** Enough for the search to recombine routes, swap vehicles and roam. */
const AMPLE_ITERATIONS = 10_000;

const pool = createInlinePool();
afterAll(() => pool.close());

const vans = (count) =>
  Array.from({ length: count }, (_, i) => ({ id: `van-${i}`, type: 'van', start: 'home' }));
const delivery = (location, i, size = 50) => ({
  id: `o${i}`,
  size: [size],
  delivery: { location },
});

describe('recombination', () => {
  // Orders 0 and 1 lie in the east, 2 and 3 in the west, 4 and 5 in the north. A van holds two.
  const places = [km(10), km(11), km(-10), km(-11), km(0, 10), km(0, 11)];
  const problem = planeProblem({
    vehicles: vans(3),
    orders: places.map((at, i) => delivery(at, i)),
  });

  function recombinerAfter(...plans) {
    const bench = emptyBench(problem);
    const { instance, evaluator } = bench;
    const toursOf = (routes) =>
      makeValid(
        evaluator,
        instance.vehicles.map((vehicle, i) => Tour.of(vehicle, routes[i])),
      );
    const budget = new Budget({
      seconds: Infinity,
      iterations: 1,
      now: () => 0,
      stopped: () => false,
    });
    const recombiner = new Recombiner({ instance, evaluator, budget }, bench);
    for (const { sequence, cost } of plans.flatMap(toursOf)) recombiner.pool.add(0, sequence, cost);
    return { instance, recombiner, toursOf };
  }
  const eastRight = [
    [0, 1],
    [2, 4],
    [3, 5],
  ];
  const westRight = [
    [2, 3],
    [0, 4],
    [1, 5],
  ];
  const northRight = [
    [4, 5],
    [0, 2],
    [1, 3],
  ];
  const best = [
    [0, 1],
    [2, 3],
    [4, 5],
  ];

  it('joins the good routes of three poor plans', () => {
    const { instance, recombiner, toursOf } = recombinerAfter(westRight, northRight);
    const improved = recombiner.improve(toursOf(eastRight));
    expect(scoreOf(instance, improved)).toEqual(scoreOf(instance, toursOf(best)));
    expect(recombiner.improve(improved)).toBeUndefined();
  });

  it('finds a place for an unassigned order', () => {
    const { recombiner, toursOf } = recombinerAfter(northRight);
    const improved = recombiner.improve(toursOf([[0, 1], [2, 3], [5]]), [4]);
    expect(improved.map((tour) => tour.stops()).sort(([a], [b]) => a - b)).toEqual(best);
  });

  it('knows when routes load more often than a depot has load nodes', () => {
    const { instance } = emptyBench(problem);
    const [{ firstLoad, loadCount }] = instance.depots;
    const loading = (count) => [Tour.of(instance.vehicles[0], Array(count).fill(firstLoad))];
    expect(hasLoadNodesFor(instance, loading(loadCount))).toBe(true);
    expect(hasLoadNodesFor(instance, loading(loadCount + 1))).toBe(false);
  });
});

describe('a long search', { timeout: 3_600_000 }, () => {
  it('gives a valid plan with any mix of features', () =>
    fc.assert(
      fc.asyncProperty(problemArbitrary, async (json) => {
        const problem = parseProblem(json);
        const plan = await pool.solve({ problem, iterations: AMPLE_ITERATIONS });
        expect(auditPlan(problem, plan).violations).toEqual([]);
      }),
      { numRuns: Number(VOLTROUTE_CASES), seed: Number(VOLTROUTE_SEED) },
    ));

  it('serves every order of a day on which all vans have long routes', async () => {
    const problem = parseProblem(
      generateDay({ vehicles: 2, orders: 36, seed: 1, date: '2027-01-11' }),
    );
    const [first, searched] = await Promise.all(
      [1, AMPLE_ITERATIONS].map((iterations) => pool.solve({ problem, iterations })),
    );
    expect(searched.unassigned).toEqual([]);
    expect(searched.summary.vehicles).toBe(2);
    expect(searched.summary.cost).toBeLessThan(first.summary.cost);
    expect(auditPlan(problem, searched).violations).toEqual([]);
  });
});

describe('the first plan', () => {
  it('fills the vehicles where a few orders each go a long way', async () => {
    const random = new Random(1);
    const orders = Array.from({ length: 90 }, (_, i) =>
      delivery(km(200 + 5 * random.next(), 5 * random.next()), i, 15 + random.below(20)),
    );
    const problem = planeProblem({ vehicles: vans(40), orders });
    const plan = await pool.solve({ problem, iterations: 1 });
    const goods = orders.reduce((sum, { size }) => sum + size[0], 0);
    expect(plan.search.candidate).toBe('full-loads');
    expect(plan.summary.vehicles).toBe(Math.ceil(goods / 100));
    expect(auditPlan(problem, plan).violations).toEqual([]);
  });
});
