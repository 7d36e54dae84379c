import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { auditPlan } from '../../../src/audit/audit-plan.js';
import { parseProblem } from '../../../src/model/parse-problem.js';
import { Penalties } from '../../../src/solvers/ils/penalties.js';
import { problemArbitrary } from '../../support/problem-arbitrary.js';
import { at, place, roadProblem } from '../../support/road.js';
import { evrp, jobOf, solve } from './support.js';

const delivery = (id, size, ...where) => ({ id, size: [size], delivery: place(...where) });

describe('the penalties', () => {
  const BREACHES = {
    load: (excess) => ({ orders: [delivery('a', 5, 10), delivery('b', 5 + excess, 20)] }),
    duration: (excess) => ({ vehicle: { maxDurationSeconds: 3600 - 600 * excess } }),
    battery: (excess) => ({ chargers: [], type: { reserveSoc: 0 }, vehicle: { soc: 60 - excess } }),
    window: (excess) => ({
      orders: [
        delivery('a', 1, 10),
        delivery('b', 1, 30, { windows: [[at('08:00'), at(`08:${30 - 5 * excess}`)]] }),
      ],
    }),
  };

  it.each(Object.keys(BREACHES))(
    'for the %s grow with the breach, and fall with relaxation',
    (name) => {
      const costOf = (excess, relaxation) => {
        const penalties = new Penalties(jobOf(roadProblem(BREACHES[name](excess))).evaluator, [10]);
        penalties.relaxation = relaxation;
        const cost = penalties.cost(0, [0, 1]);
        expect(penalties.valid).toBe(excess === 0);
        return cost;
      };
      const rising = [costOf(0, 0), costOf(1, 0.9), costOf(1, 0.1), costOf(1, 0), costOf(2, 0)];
      rising.slice(1).forEach((cost, i) => expect(cost).toBeGreaterThan(rising[i]));
    },
  );
});

describe('ils', { timeout: 120_000 }, () => {
  it('finds the plan that the exact solver proves', async () => {
    const problem = await evrp({ customers: 7, capacity: 20, battery: 150, stations: 2 });
    const proven = await solve(problem, { solver: 'exact', iterations: 1e6 });
    const plan = await solve(problem, {
      solver: 'ils',
      iterations: 800,
      parameters: { startRelaxation: 0.4 },
    });
    expect(plan.summary.cost).toBeCloseTo(proven.summary.cost, 4);
  });

  it('takes more vehicles than the loads need where the windows demand it', async () => {
    const soon = { windows: [[at('08:00'), at('08:25')]] };
    const problem = roadProblem({
      vehicles: ['v1', 'v2', 'v3'].map((id) => ({ id, type: 'van', start: 'home' })),
      orders: [delivery('a', 1, 20, soon), delivery('b', 1, -20, soon)],
    });
    const plan = await solve(problem, { solver: 'ils', iterations: 300 });
    expect(plan).toMatchObject({ summary: { vehicles: 2 }, unassigned: [] });
  });

  it('passes the audit with any mix of features, also when it goes on from a plan', () => {
    const property = fc.asyncProperty(problemArbitrary, async (json) => {
      const problem = parseProblem(json);
      const options = { solver: 'ils', iterations: 80 };
      const plan = await solve(problem, options);
      expect(auditPlan(problem, plan).violations).toEqual([]);
      const next = await solve(problem, { ...options, start: plan, seed: 2 });
      expect(auditPlan(problem, next).violations).toEqual([]);
    });
    return fc.assert(property, { numRuns: 60, seed: 3 });
  });
});
