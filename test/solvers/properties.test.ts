import fc from 'fast-check';
import { afterAll, describe, expect, it } from 'vitest';
import { auditPlan } from '../../src/audit/audit-plan.js';
import { parseProblem } from '../../src/model/parse-problem.js';
import { createInlinePool } from '../../src/workers/inline-pool.js';
import { problemArbitrary } from '../support/problem-arbitrary.js';
import { doubtAbout } from './reasons.js';

// VOLTROUTE_CASES and VOLTROUTE_SEED widen the search.
const { VOLTROUTE_CASES = 150, VOLTROUTE_SEED = 1 } = process.env;

const pool = createInlinePool();
const solve = (problem, more = {}) => pool.solve({ problem, iterations: 150, seed: 1, ...more });
afterAll(() => pool.close());

function forEveryProblem(check) {
  const property = fc.asyncProperty(problemArbitrary, async (json) => {
    const problem = parseProblem(json);
    await check(problem, await solve(problem));
  });
  return fc.assert(property, { numRuns: Number(VOLTROUTE_CASES), seed: Number(VOLTROUTE_SEED) });
}

const stopsOf = ({ routes }) =>
  routes.map(({ stops }) => stops.map(({ kind, ref, chargeToSoc }) => [kind, ref, chargeToSoc]));

describe('with any mix of features, a plan', { timeout: 3_600_000 }, () => {
  it('passes the quick audit', () =>
    forEveryProblem((problem, plan) => {
      expect(auditPlan(problem, plan).violations).toEqual([]);
    }));

  it('keeps its promises on the road, with no hidden margin', () =>
    forEveryProblem((problem, plan) => {
      const { violations, notices } = auditPlan(problem, plan, { runs: 4000 });
      expect([...violations, ...notices.filter(({ code }) => code === 'misstated')]).toEqual([]);
    }));

  it('gives true reasons', () =>
    forEveryProblem(async (problem, plan) => {
      for (const entry of plan.unassigned) {
        expect(await doubtAbout(entry, problem, solve), JSON.stringify(entry)).toBeUndefined();
      }
    }));

  it('comes back the same, and sound, when it is timed again', () =>
    forEveryProblem(async (problem, plan) => {
      const again = await solve(problem, { start: plan, goal: 'retime' });
      expect(stopsOf(again)).toEqual(stopsOf(plan));
      expect(auditPlan(problem, again).violations).toEqual([]);
    }));

  it('is repaired soundly after a delay and a loss of charge', () =>
    forEveryProblem(async (problem, plan) => {
      const vehicles = problem.vehicles.map((vehicle) => ({ ...vehicle, soc: vehicle.soc * 0.8 }));
      const later = { ...problem, vehicles, startAt: problem.startAt + 1200 };
      const repaired = await solve(later, { start: plan, goal: 'repair' });
      expect(auditPlan(later, repaired).violations).toEqual([]);
    }));
});
