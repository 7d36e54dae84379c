import { describe, expect, it } from 'vitest';
import { auditPlan } from '../../../src/audit/audit-plan.js';
import { DEPOT, Roadmap } from '../../../src/solvers/papers/roadmap.js';
import { CONSTRUCTIONS, construct } from '../../../src/solvers/vns/constructions.js';
import { IndexedWalk } from '../../../src/solvers/vns/indexed-walk.js';
import { Neighbourhoods } from '../../../src/solvers/vns/operators.js';
import { fixSeparately } from '../../../src/solvers/vns/repairs.js';
import { doubleBridge } from '../../../src/solvers/vns/vns.js';
import { at, CERTAIN, place, roadProblem } from '../../support/road.js';
import { evrp, isValidWalk, jobOf, solve } from './support.js';

async function setUp(options) {
  const job = jobOf(await evrp({ stations: 6, battery: 75, ...options }));
  const map = new Roadmap(job.instance, 'vns');
  return { ...job, map, build: (name) => construct(map, name, job.random, job.budget) };
}

function* reversals(walk) {
  for (let i = 1; i < walk.length - 1; i++)
    for (let j = i + 1; j < walk.length - 1; j++)
      yield [...walk.slice(0, i), ...walk.slice(i, j + 1).reverse(), ...walk.slice(j + 1)];
}

function* stringSwaps(walk, one, other) {
  for (const [x, y] of [
    [one, other],
    [other, one],
  ])
    for (let i = 1; i < walk.length; i++)
      for (let j = i + x; j + y < walk.length; j++)
        yield [[0, i], [j, j + y], [i + x, j], [i, i + x], [j + y]].flatMap((ends) =>
          walk.slice(...ends),
        );
}

describe('the constructions', () => {
  it('are the seventeen of the paper', () => expect(Object.keys(CONSTRUCTIONS)).toHaveLength(17));

  it.each(Object.keys(CONSTRUCTIONS))('%s gives a valid walk', async (name) => {
    const { map, build } = await setUp({ customers: 40 });
    expect(isValidWalk(map, build(name))).toBe(true);
  });

  it('rank as in the paper: savings from clusters, nearest neighbours, at random, one route each', async () => {
    const { map, build } = await setUp({ customers: 80, capacity: 60 });
    const lengths = ['c14', 'c2', 'c4', 'c0'].map((name) => map.lengthOf(build(name)));
    expect(lengths).toEqual(lengths.toSorted((a, b) => a - b));
  });
});

describe('the operators', () => {
  const strings = [
    [0, 1],
    [1, 1],
    [1, 2],
    [0, 2],
    [0, 3],
    [0, 4],
    [0, 5],
  ];
  const plainly = [
    reversals,
    ...strings.map(
      ([x, y]) =>
        (walk) =>
          stringSwaps(walk, x, y),
    ),
  ];

  it.each([1, 2, 3])(
    'each find the best valid move of their neighbourhood (seed %i)',
    async (seed) => {
      const { map, build } = await setUp({ customers: 14, seed });
      const walk = new IndexedWalk(map, true);
      walk.set(build('c3'));
      const operators = new Neighbourhoods(walk, Infinity, false).operators();
      plainly.forEach((neighbours, i) => {
        const valid = [walk.points, ...neighbours(walk.points)].filter((other) =>
          isValidWalk(map, other),
        );
        const found = operators[i]() ?? walk.points;
        expect(isValidWalk(map, found)).toBe(true);
        expect(map.lengthOf(found)).toBeCloseTo(
          Math.min(...valid.map((other) => map.lengthOf(other))),
          6,
        );
      });
    },
  );

  it('reallocation shortens a walk by its chargers alone', async () => {
    const { map, build } = await setUp({ customers: 30 });
    const walk = new IndexedWalk(map, true);
    walk.set(build('c9'));
    const found = new Neighbourhoods(walk, 1, false).operators().at(-1)();
    const stops = (points) => points.filter((point) => point === DEPOT || !map.isRefill(point));
    expect(isValidWalk(map, found)).toBe(true);
    expect(map.lengthOf(found)).toBeLessThan(walk.length);
    expect(stops(found)).toEqual(stops(walk.points));
  });

  it('a double bridge is repaired into another valid walk', async () => {
    const { map, build, random } = await setUp({ customers: 30 });
    const walk = build('c14');
    const shaken = Array.from({ length: 50 }, () =>
      fixSeparately(map, doubleBridge(walk, 4, random)),
    );
    expect(shaken.filter((other) => !isValidWalk(map, other))).toEqual([]);
    expect(new Set(shaken.map(String)).size).toBeGreaterThan(40);
  });
});

describe('vns', { timeout: 120_000 }, () => {
  it.each([{}, { descent: 'ordered', improvement: 'first', merge: 'false', construction: 'c0' }])(
    'improves on its construction, soundly, with %o',
    async (parameters) => {
      const problem = await evrp({ customers: 30 });
      const [first, last] = await Promise.all(
        [0, 600].map((iterations) => solve(problem, { solver: 'vns', iterations, parameters })),
      );
      expect(auditPlan(problem, last).violations).toEqual([]);
      expect(last.summary.cost).toBeLessThan(0.97 * first.summary.cost);
    },
  );
});

describe.each(['vns', 'ants'])('%s', (solver) => {
  it('plans a plain fleet, and leaves out only what is impossible', async () => {
    const orders = [30, 55, 400].map((kilometres) => ({
      id: `o${kilometres}`,
      size: [4],
      delivery: place(kilometres),
    }));
    const problem = roadProblem({ orders });
    const plan = await solve(problem, { solver, iterations: 50 });
    expect(auditPlan(problem, plan).violations).toEqual([]);
    expect(plan.unassigned).toMatchObject([{ order: 'o400', reason: 'out-of-range' }]);
  });

  it('answers when no order can be served', async () => {
    const problem = roadProblem({ orders: [{ id: 'a', size: [11], delivery: place(1) }] });
    expect((await solve(problem, { solver, iterations: 50 })).unassigned).toMatchObject([
      { reason: 'too-large' },
    ]);
  });

  it('names the features that it cannot handle', async () => {
    const problem = roadProblem({
      uncertainty: { ...CERTAIN, energy: 0.1 },
      orders: [{ id: 'a', visit: place(5, { windows: [[at('09:00'), at('10:00')]] }) }],
    });
    await expect(solve(problem, { solver })).rejects.toMatchObject({
      code: 'unsupported-feature',
      message: expect.stringContaining('time windows; uncertain energy'),
    });
  });
});
