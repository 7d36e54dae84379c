import { describe, expect, it } from 'vitest';
import { auditPlan } from '../../../src/audit/audit-plan.js';
import { Tour } from '../../../src/engine/tour.js';
import { parseProblem } from '../../../src/model/parse-problem.js';
import { generateRandomScenario } from '../../../src/simulator/generators/random-scenario.js';
import { Formulation } from '../../../src/solvers/exact/formulation.js';
import { Optimiser } from '../../../src/solvers/exact/highs.js';
import { at, place, roadProblem } from '../../support/road.js';
import { evrp, jobOf, permutations, solve } from './support.js';

/** The fewest orders left out and then the least cost, of every assignment and every order. */
function enumerate(problem) {
  const { instance, evaluator } = jobOf(problem);
  const { vehicles, nodes } = instance;
  evaluator.thorough = true;
  const subsets = (items) =>
    items.reduce((all, item) => all.flatMap((s) => [s, [...s, item]]), [[]]);
  const known = new Map();
  const routeCost = (vehicle, tasks) => {
    const key = `${vehicle.model.index} ${tasks.join()}`;
    const costOf = (stops) => evaluator.schedule(vehicle.model, Tour.of(vehicle, stops).sequence);
    if (!known.has(key)) known.set(key, Math.min(...permutations(tasks).map(costOf)));
    return known.get(key);
  };
  const best = (vehicle, left) => {
    if (vehicle === vehicles.length) return { missing: left.length, cost: 0 };
    const plans = subsets(left).map((tasks) => {
      const { missing, cost } = best(
        vehicle + 1,
        left.filter((task) => !tasks.includes(task)),
      );
      return { missing, cost: cost + routeCost(vehicles[vehicle], tasks) };
    });
    return plans
      .filter(({ cost }) => cost < Infinity)
      .sort((a, b) => a.missing - b.missing || a.cost - b.cost)[0];
  };
  return best(0, Array.from(nodes.leads));
}

const scenario = (nodes, seed) =>
  parseProblem(generateRandomScenario({ nodes, seed, vehiclesPerDepot: [1, 1] }));
const van = (id, start, more) => ({ id, type: 'van', start, reloads: false, ...more });
const order = (id, kilometres, more) => ({ id, size: [4], delivery: place(kilometres, more) });

const PROBLEMS = {
  'full charges': () => evrp({ customers: 5, capacity: 16, battery: 90, seed: 3 }),
  'load-dependent consumption': () =>
    evrp({ customers: 5, capacity: 16, battery: 170, seed: 2, rules: 'load-dependent' }),
  'two depots and uncertain arcs': () => scenario(7, 1),
  'other uncertain arcs': () => scenario(7, 2),
  'one charger that is needed twice': () =>
    roadProblem({ vehicle: { soc: 40, reloads: false }, orders: [order('a', 10), order('b', 60)] }),
  'windows, a charging curve and a fixed cost': () =>
    roadProblem({
      type: {
        chargeCurve: [
          { soc: 0, kw: 30 },
          { soc: 50, kw: 10 },
        ],
      },
      vehicles: [van('v1', 'home', { soc: 45 }), van('v2', 'far', { soc: 30 })],
      costs: { fixed: 5, perHour: 20, perKm: 0.1 },
      orders: [
        order('a', 10, { windows: [[at('09:30'), at('10:00')]] }),
        order('b', 30, { windows: [[at('08:00'), at('09:00')]] }),
        order('c', 25),
        order('d', -12),
      ],
    }),
  'more orders than fit': () =>
    roadProblem({
      vehicle: { reloads: false },
      orders: [order('a', 30), order('b', -8), order('c', 5), order('d', 400)],
    }),
  'visits and a vehicle that has to drive home': () =>
    roadProblem({
      vehicles: [
        van('v1', 'home', { maxStops: 2 }),
        van('v2', 'far', { end: 'home', underway: true }),
      ],
      orders: [-5, -9, -14, 22].map((kilometres, i) => ({ id: `o${i}`, visit: place(kilometres) })),
    }),
};

describe.each(Object.keys(PROBLEMS))('with %s', { timeout: 300_000 }, (name) => {
  it.each(['auto', 'arcs'])('the form %s proves what enumeration finds', async (form) => {
    const problem = await PROBLEMS[name]();
    const parameters = { form, startIterations: 0 };
    const plan = await solve(problem, { solver: 'exact', iterations: 1e7, parameters });
    const { missing, cost } = enumerate(problem);
    expect(auditPlan(problem, plan).violations).toEqual([]);
    expect(plan.unassigned).toHaveLength(missing);
    expect(plan.summary.cost / cost).toBeCloseTo(1, 5);
    expect(plan.search.proof).toMatchObject({ optimal: true, gap: 0 });
  });

  it('the program alone, with no start and no cuts, gives a close bound that is valid', async () => {
    const problem = await PROBLEMS[name]();
    const { instance, budget, evaluator } = jobOf(problem, { iterations: 1e7 });
    const { missing, cost } = enumerate(problem);
    const idle = (vehicle) => evaluator.schedule(vehicle.model, Tour.of(vehicle).sequence);
    const idleCosts = instance.models.map((model) =>
      idle(instance.vehicles.find((one) => one.model === model)),
    );
    const { program, served, cost: objective } = new Formulation(instance, idleCosts);
    program.equal(served, [], instance.nodes.taskCount - missing);
    const { bound } = (await Optimiser.load(budget)).minimise(
      program.minimising(objective),
      Infinity,
    );
    const share = instance.vehicles.reduce((sum, vehicle) => sum + idle(vehicle), bound) / cost;
    expect(share).toBeLessThan(1 + 1e-6);
    expect(share).toBeGreaterThan(0.85);
  });
});

describe('the exact solver', { timeout: 300_000 }, () => {
  it('proves a plan under the robust rules, with the margin of the whole fleet', async () => {
    const problem = await evrp({ customers: 3, battery: 130, rules: 'robust' });
    const { summary, search } = await solve(problem, { solver: 'exact', iterations: 1e7 });
    expect(search.proof.optimal).toBe(true);
    expect(search.proof.bound).toBeCloseTo(summary.cost, 3);
  });

  it('states the gap when it has to stop early', async () => {
    const problem = await evrp({ customers: 12, stations: 2, battery: 130 });
    const { summary, search } = await solve(problem, { solver: 'exact', iterations: 1 });
    expect(search.proof.optimal).toBe(false);
    expect(search.proof.bound).toBeGreaterThan(0.5 * summary.cost);
    expect(search.proof.gap).toBeCloseTo(1 - search.proof.bound / summary.cost, 6);
  });

  it('names the features that it cannot handle', async () => {
    const problem = roadProblem({
      charger: { plugs: 1 },
      orders: [
        order('a', 1),
        order('b', 2),
        order('c', 3),
        { id: 'p', size: [1], pickup: place(5) },
      ],
    });
    await expect(solve(problem, { solver: 'exact' })).rejects.toMatchObject({
      code: 'unsupported-feature',
      message: expect.stringContaining('reloads; pickups; limited plugs'),
    });
  });
});
