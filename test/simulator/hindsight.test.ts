import { expect, test } from 'vitest';
import { parseProblem } from '../../src/model/parse-problem.js';
import { driveDay } from '../../src/simulator/drive-day.js';
import { generateDay } from '../../src/simulator/generators/day.js';
import { worldWithHindsight } from '../../src/simulator/hindsight/hindsight.js';
import { outcomeOf } from '../../src/simulator/outcome.js';
import { drawTruth } from '../../src/simulator/truth/truth.js';
import { createInlinePool } from '../../src/workers/inline-pool.js';

test.for([1, 2, 3])(
  'hindsight foresees day %i, and touches no order before it exists',
  async (seed) => {
    const problem = parseProblem(
      generateDay({ vehicles: 4, orders: 40, seed, date: '2027-01-11' }),
    );
    const truth = drawTruth(problem, 'harsh', seed);
    let plan;
    const world = await worldWithHindsight(problem, truth, async (known) => {
      plan = await createInlinePool().solve({ problem: known, iterations: 50, seed });
      return plan;
    });
    const touches = [];
    await driveDay(world, async (news) => {
      for (const { stop } of news.filter(({ kind }) => kind === 'stop')) {
        touches.push(...(stop.orders ?? [stop.ref]).map((order) => ({ order, at: stop.at })));
      }
    });

    const ofLateOrders = touches.filter(({ order }) => truth.releases.has(order));
    expect(ofLateOrders.length).toBeGreaterThan(3);
    expect(ofLateOrders.filter(({ order, at }) => at < truth.releases.get(order))).toEqual([]);
    const outcome = outcomeOf(world, 0);
    expect(outcome).toMatchObject({ dips: 0, lateStops: 0, unserved: plan.unassigned.length });
    expect(outcome.workSeconds / plan.summary.durationSeconds).toBeCloseTo(1, 1);
  },
);
