import { describe, expect, it } from 'vitest';
import { auditPlan } from '../../../src/audit/audit-plan.js';
import { antWalk, drawnChoice, nearestChoice } from '../../../src/solvers/ants/ant.js';
import { Trails } from '../../../src/solvers/ants/trails.js';
import { Roadmap } from '../../../src/solvers/papers/roadmap.js';
import { evrp, isValidWalk, jobOf, solve } from './support.js';

const LADEN = { customers: 20, stations: 8, battery: 130, rules: 'load-dependent' };

async function colony(options) {
  const { instance, random } = jobOf(await evrp({ ...LADEN, ...options }));
  const map = new Roadmap(instance, 'ants');
  const walk = antWalk(map, nearestChoice(map));
  const trails = new Trails(map, { alpha: 1, beta: 2, rho: 0.1 }, map.lengthOf(walk));
  return { map, walk, trails, choice: drawnChoice(map, trails.appeal, random) };
}

describe('the ant system', { timeout: 120_000 }, () => {
  it.each([1, 2, 3])('builds only valid walks (seed %i)', async (seed) => {
    const { map, choice } = await colony({ seed });
    const walks = Array.from({ length: 200 }, () => antWalk(map, choice));
    expect(walks.filter((walk) => !isValidWalk(map, walk))).toEqual([]);
  });

  it('prefers a customer by the square of its closeness', async () => {
    const { map, choice } = await colony();
    const [one, other] = [1, 2].map((to) => map.distance(0, to) ** -2);
    const firsts = Array.from({ length: 20_000 }, () => choice(0, [1, 2])).filter(
      (index) => index === 0,
    );
    expect(firsts.length / 20_000).toBeCloseTo(one / (one + other), 1);
  });

  it('keeps trails within their limits, and shows stagnation until it is reset', async () => {
    const { map, walk, trails } = await colony();
    for (let round = 0; round < 200; round++) trails.reward(walk, map.lengthOf(walk));
    expect(Math.min(...trails.pheromone)).toBe(trails.least);
    expect(Math.max(...trails.pheromone)).toBeCloseTo(trails.most, 12);
    expect(trails.branchingFactor(0.05)).toBeLessThanOrEqual(2);
    trails.reset();
    expect(trails.branchingFactor(0.05)).toBeGreaterThan(20);
  });

  it('does better with pheromone than without', async () => {
    const problem = await evrp({ ...LADEN, customers: 40, capacity: 100, battery: 300 });
    const [blind, guided] = await Promise.all(
      [0, 1].map((alpha) =>
        solve(problem, { solver: 'ants', iterations: 12_000, parameters: { alpha, rho: 0.1 } }),
      ),
    );
    expect(auditPlan(problem, guided).violations).toEqual([]);
    expect(guided.summary.cost).toBeLessThan(0.97 * blind.summary.cost);
  });

  it('refuses an evaporation above 1', async () => {
    const refused = solve(await evrp(LADEN), { solver: 'ants', parameters: { rho: 2 } });
    await expect(refused).rejects.toMatchObject({ code: 'invalid-value', path: 'parameters.rho' });
  });
});
