import { afterAll, describe, expect, it } from 'vitest';
import { auditPlan } from '../../src/audit/audit-plan.js';
import { check, InputError, solve } from '../../src/index.js';
import { parseProblem } from '../../src/model/parse-problem.js';
import { generateDay } from '../../src/simulator/generators/day.js';
import { createThreadPool } from '../../src/workers/thread-pool.js';

const dayOf = (vehicles, orders) => generateDay({ vehicles, orders, seed: 1, date: '2027-01-11' });
const small = parseProblem(dayOf(3, 30));
const pool = createThreadPool({ threads: 2 });
afterAll(() => pool.close());

describe('the thread pool', () => {
  it('answers with the best plan so far when it is told to stop', async () => {
    const controller = new AbortController();
    const controls = { signal: controller.signal, onProgress: () => controller.abort() };
    const plan = await pool.solve({ problem: small, timeLimitSeconds: 3600 }, controls);
    expect(plan.unassigned).toEqual([]);
    expect(auditPlan(small, plan).violations).toEqual([]);
  });

  it('repairs while a search has all the threads', async () => {
    const controller = new AbortController();
    const search = pool.solve(
      { problem: small, timeLimitSeconds: 3600 },
      { signal: controller.signal },
    );
    const repaired = await pool.solve({ problem: small, goal: 'repair' });
    controller.abort();
    await search;
    expect(repaired.search.iterations).toBe(0);
    expect(repaired.unassigned).toEqual([]);
  });

  it('gives the same valid plan twice from two threads that share a large day', async () => {
    const problem = parseProblem(dayOf(24, 400));
    const request = { problem, iterations: 600, seed: 5 };
    const plan = await pool.solve(request);
    expect(auditPlan(problem, plan).violations).toEqual([]);
    expect(await pool.solve(request)).toEqual(plan);
  });

  it('passes on a refusal of the input as that', async () => {
    const refusal = pool.solve({ problem: small, iterations: 1, parameters: { hot: 1 } });
    await expect(refusal).rejects.toThrow(InputError);
    await expect(refusal).rejects.toMatchObject({ code: 'unknown-key', path: 'parameters.hot' });
  });
});

describe("the package's entry", () => {
  it('solves and checks a problem in JSON', async () => {
    const input = dayOf(3, 30);
    const audit = check(input, await solve(input, { iterations: 200 }), { runs: 500 });
    expect(audit.ok).toBe(true);
    expect(audit.summary.vehicles).toBeGreaterThan(0);
  });

  it('names what is wrong with a problem', async () => {
    await expect(solve({ ...dayOf(1, 1), depot: [] })).rejects.toMatchObject({
      code: 'unknown-key',
    });
  });
});
