import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { IntList } from '../../src/engine/int-list.js';
import { writePlan } from '../../src/engine/plan/plan-writer.js';
import { Diagnosis } from '../../src/engine/plan/diagnosis.js';
import { makeValid } from '../../src/engine/plan/scheduler.js';
import { SingleFinder } from '../../src/engine/search/single-finder.js';
import { scoreOf } from '../../src/engine/tour.js';
import { parseProblem } from '../../src/model/parse-problem.js';
import { Recreate } from '../../src/solvers/hybrid/recreate.js';
import { Ruin } from '../../src/solvers/hybrid/ruin.js';
import { readTuning } from '../../src/solvers/hybrid/tuning.js';
import { problemArbitrary } from '../support/problem-arbitrary.js';
import { emptyBench, km, planeProblem } from './fixtures.js';

function filledBench(problem) {
  const bench = emptyBench(problem);
  const placed = [...bench.instance.nodes.leads].filter((lead) => bench.place(lead));
  return { bench, placed };
}

/** Ruins and recreates without settling; false if an order found no place. */
function shake(bench, seed) {
  const removed = new IntList();
  new Ruin(bench, readTuning({})).around(seed, removed);
  return new Recreate(bench).insertAll(removed, Infinity, bench.instance.nodes.weight, 0);
}

const linksOf = ({ solution }) =>
  solution.routes.map((route) => solution.write(route, new IntList()).toArray());

describe('a move', () => {
  it('costs what was predicted, under any mix of features', () => {
    let moves = 0;
    const property = fc.property(problemArbitrary, (input) => {
      const { bench, placed } = filledBench(parseProblem(input));
      const { ledger, evaluator, instance } = bench;
      for (const seed of placed) {
        if (!shake(bench, seed)) ledger.rollback();
        else moves += Number(ledger.settle(Infinity));
        const driven = scoreOf(instance, makeValid(evaluator, ledger.tours()));
        expect(driven.missing).toBe(scoreOf(instance, ledger.tours()).missing);
        // A plug that came free since a route was booked can only make it cheaper.
        if (!instance.uses.plugs) expect(ledger.cost).toBeCloseTo(driven.cost, 6);
      }
    });
    fc.assert(property, { seed: 1, numRuns: 300 });
    expect(moves).toBeGreaterThan(300);
  });

  it('leaves no trace when it is rolled back', () => {
    const property = fc.property(problemArbitrary, (input) => {
      const { bench, placed } = filledBench(parseProblem(input));
      const before = {
        links: linksOf(bench),
        cost: bench.ledger.cost,
        busy: bench.solution.busy.length,
      };
      for (const seed of placed) {
        shake(bench, seed);
        bench.ledger.rollback();
      }
      expect({
        links: linksOf(bench),
        cost: bench.ledger.cost,
        busy: bench.solution.busy.length,
      }).toEqual(before);
    });
    fc.assert(property, { seed: 2, numRuns: 150 });
  });
});

describe('the summaries', () => {
  const coordinate = fc.integer({ min: -20, max: 20 });
  const stop = fc.record({
    x: coordinate,
    y: coordinate,
    kind: fc.constantFrom('delivery', 'pickup', 'visit'),
    size: fc.integer({ min: 1, max: 45 }),
    opens: fc.integer({ min: 8, max: 12 }),
    hours: fc.integer({ min: 1, max: 5 }),
  });

  it('allow exactly the insertions that are valid, and at their true cost, where nothing is uncertain', () => {
    let compared = 0;
    const property = fc.property(fc.array(stop, { minLength: 2, maxLength: 8 }), (stops) => {
      const orders = stops.map(({ x, y, kind, size, opens, hours }, i) => ({
        id: `o${i}`,
        size: [size],
        [kind]: {
          location: km(x, y),
          serviceSeconds: 300,
          windows: [[`${opens}:00`, `${opens + hours}:00`]],
        },
      }));
      const vehicles = [{ id: 'van-1', type: 'van', start: 'home', reloads: false }];
      const bench = emptyBench({
        ...planeProblem({ orders, vehicles }),
        benchmark: { set: 'test' },
      });
      const [route] = bench.solution.routes;
      const { judge } = bench.inserter;
      for (let task = 1; task < stops.length; task++) bench.place(task);
      judge.careful = true;
      judge.blinks = false;
      judge.shortlist.reset(64, Infinity);
      new SingleFinder(judge, bench.neighbours).within(route, 0);

      const nodes = route.saved.sequence.toArray();
      const listed = judge.shortlist.items.slice(0, judge.shortlist.length);
      for (const [position, after] of nodes.slice(0, -1).entries()) {
        const real = bench.evaluator.schedule(
          route.model,
          IntList.of(nodes.toSpliced(position + 1, 0, 0)),
        );
        const predicted =
          listed.find((insertion) => insertion.after === after)?.estimate ?? Infinity;
        expect(route.cost + predicted).toBeCloseTo(real, 9);
        compared += Number(real < Infinity);
      }
    });
    fc.assert(property, { seed: 3, numRuns: 200 });
    expect(compared).toBeGreaterThan(200);
  });
});

describe('a written plan', () => {
  it('costs what the search thought, by parts that add up', () => {
    const { bench } = filledBench(
      planeProblem({
        orders: [{ id: 'o1', delivery: { location: km(30), serviceSeconds: 1800 } }],
        costs: { fixed: 50, perHour: 20, perKm: 0.5 },
      }),
    );
    const { summary } = writePlan(
      bench.evaluator,
      bench.ledger.tours(),
      new Diagnosis(bench.evaluator),
    );
    expect(summary.costParts).toMatchObject({
      fixed: 50,
      time: expect.closeTo(30),
      distance: expect.closeTo(30),
    });
    expect(summary.cost).toBeCloseTo(bench.ledger.cost, 9);
  });
});
