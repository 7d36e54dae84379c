import fc from 'fast-check';
import { EigenvalueDecomposition, Matrix } from 'ml-matrix';
import { describe, expect, it } from 'vitest';
import { auditPlan } from '../../../src/audit/audit-plan.js';
import { NONE } from '../../../src/engine/instance.js';
import { makeValid } from '../../../src/engine/plan/scheduler.js';
import { missingLeads, Tour } from '../../../src/engine/tour.js';
import { parseProblem } from '../../../src/model/parse-problem.js';
import { generateDay } from '../../../src/simulator/generators/day.js';
import { clusteredTours } from '../../../src/solvers/clustering/candidate.js';
import { CostMatrix } from '../../../src/solvers/clustering/cost-matrix.js';
import { shareOrders } from '../../../src/solvers/clustering/fleet-groups.js';
import { GroupChargers } from '../../../src/solvers/clustering/group-chargers.js';
import {
  COST_NAMES,
  groupCost,
  withAllEigenvalues,
} from '../../../src/solvers/clustering/group-cost.js';
import { Grouping } from '../../../src/solvers/clustering/grouping.js';
import { RouteSearch } from '../../../src/solvers/clustering/route-search.js';
import { complete } from '../../../src/solvers/complete.js';
import { Allowance } from '../../../src/solvers/papers/allowance.js';
import { problemArbitrary } from '../../support/problem-arbitrary.js';
import { evrp, jobOf, permutations, solve } from './support.js';

/** The costs as the papers define them, from a full decomposition. */
function trueCost(name, matrix, members) {
  const entries = new Matrix(members.map((a) => members.map((b) => matrix.between(a, b))));
  const values = new EigenvalueDecomposition(entries).realEigenvalues;
  return {
    f1: Math.max(...values) * members.length,
    f2: entries.norm('frobenius'),
    f3: values.reduce((sum, value) => sum + Math.abs(value), 0),
    squared: Math.max(...values) ** 2 * members.length,
  }[name];
}

function groupingOf(job, cost) {
  const rules = { width: 0, needs: [], roomOf: () => [], allows: () => true };
  return new Grouping(rules, cost, new Allowance(job.budget, 1), job.instance.nodes.count);
}

describe.each(COST_NAMES)('the cost %s', (name) => {
  it('is what a full decomposition gives, and no change is estimated above it', async () => {
    const job = jobOf(await evrp({ customers: 30 }));
    const matrix = new CostMatrix(job.instance, 0);
    const nodes = fc.uniqueArray(fc.nat(29), { minLength: 5, maxLength: 20 });
    const property = fc.property(nodes, fc.nat(2), fc.nat(2), ([a, b, ...members], outs, ins) => {
      const grouping = groupingOf(job, groupCost(name, matrix));
      const group = grouping.addGroup(members);
      expect(group.cost / trueCost(name, matrix, members)).toBeCloseTo(1, 6);
      const [out = NONE, alsoOut = NONE] = [0, 1].slice(0, outs);
      const [first = NONE, alsoIn = NONE] = [a, b].slice(0, ins);
      const change = { out, alsoOut, in: first, alsoIn };
      for (const node of [a, b]) grouping.notePull(group, node);
      const changed = trueCost(name, matrix, grouping.after(group, change).members);
      expect(group.cost + grouping.estimate(group, change)).toBeLessThan(
        changed + 1e-3 * group.cost,
      );
    });
    fc.assert(property, { seed: 1 });
  });

  it('ends with groups that no move or swap improves', async () => {
    const job = jobOf(await evrp({ customers: 16 }));
    const { nodes, vehicles } = job.instance;
    const matrix = new CostMatrix(job.instance, 0);
    const options = { cost: groupCost(name, matrix), neighbours: 15, groups: 0 };
    const exchanges = ['move', 'swap', 'double-swap'];
    const groups = shareOrders(job.bench, { ...options, exchanges }, new Allowance(job.budget, 1))
      .map(({ leads }) => leads)
      .filter((leads) => leads.length > 0);
    const costOf = (leads) =>
      leads.reduce((sum, lead) => sum + nodes.size[lead], 0) > 30
        ? Infinity
        : trueCost(name, matrix, [vehicles[0].start, ...leads]);
    const subsets = (leads) =>
      leads.flatMap((a, i) => [[a], ...leads.slice(0, i).map((b) => [a, b])]);
    const traded = (leads, gone, come) => [
      ...leads.filter((lead) => !gone.includes(lead)),
      ...come,
    ];

    expect(groups.flat()).toHaveLength(16);
    for (const [one, other] of groups.flatMap((a) =>
      groups.filter((b) => b !== a).map((b) => [a, b]),
    )) {
      const swaps = subsets(one).flatMap((given) => other.map((back) => [given, [back]]));
      const costs = [...one.map((lead) => [[lead], []]), ...swaps].map(
        ([given, back]) => costOf(traded(one, given, back)) + costOf(traded(other, back, given)),
      );
      expect(Math.min(...costs)).toBeGreaterThan((costOf(one) + costOf(other)) * (1 - 1e-5));
    }
  });

  it('plans every order soundly', async () => {
    const problem = await evrp({ customers: 40 });
    const plan = await solve(problem, {
      solver: 'clustering',
      iterations: 1e5,
      parameters: { cost: name },
    });
    expect([...plan.unassigned, ...auditPlan(problem, plan).violations]).toEqual([]);
  });
});

it('sums all the eigenvalues where the distances are not those of a plane', async () => {
  const job = jobOf(await evrp({ customers: 6 }));
  const acrossRiver = { between: (a, b) => (a === b ? 0 : a < 3 === b < 3 ? 2 : 1) };
  const cost = await withAllEigenvalues(groupCost('f3', acrossRiver), acrossRiver);
  const group = groupingOf(job, cost).addGroup([0, 1, 2, 3, 4, 5]);
  expect(group.cost).toBeCloseTo(trueCost('f3', acrossRiver, group.members), 5);
  expect(group.cost).toBeGreaterThan(2 * group.extent + 1);
});

it('prices an arc by its time and its energy, each at its quantile', async () => {
  const { instance } = jobOf(await evrp({ customers: 2, rules: 'robust' }));
  const meters = instance.network.meters(0, 1);
  const expected = meters * (1 + 0.12816) + (meters * (1 + 0.30902)) / 3;
  expect(new CostMatrix(instance, 1 / 3).between(0, 1)).toBeCloseTo(expected, 2);
});

describe("the search for a group's route", () => {
  const search = (job, vehicle, subgroups) =>
    new RouteSearch(job.evaluator, vehicle, subgroups, new Allowance(job.budget, 1), 1e6).run();

  it.each([1, 2, 3])('finds the best that keeps subgroups together (seed %i)', async (seed) => {
    const job = jobOf(await evrp({ customers: 7, capacity: 100, seed }));
    const [vehicle] = job.instance.vehicles;
    const subgroups = [
      [0, 1, 2],
      [3, 4],
      [5, 6],
    ];
    const subgroupOf = (stop) => subgroups.findIndex((members) => members.includes(stop));
    const crossings = (stops) =>
      stops.slice(1).filter((stop, i) => subgroupOf(stop) !== subgroupOf(stops[i]));
    job.evaluator.thorough = true;
    const costs = permutations(subgroups.flat())
      .filter((stops) => crossings(stops).length === 2)
      .map((stops) => job.evaluator.schedule(vehicle.model, Tour.of(vehicle, stops).sequence));
    expect(search(job, vehicle, subgroups).cost).toBeCloseTo(Math.min(...costs), 6);
  });

  it("charges only at the chargers nearest to the group's nodes", async () => {
    const job = jobOf(await evrp({ customers: 30, stations: 24, capacity: 100, battery: 80 }));
    const { vehicles, chargers, network, nodes } = job.instance;
    const groupChargers = new GroupChargers(job.instance, new CostMatrix(job.instance, 0));
    const nearestTo = (node) => {
      const meters = chargers.map(({ site }) => network.meters(nodes.site[node], site));
      return meters.indexOf(Math.min(...meters));
    };
    for (let first = 0; first < 30; first += 3) {
      const stops = [first, first + 1, first + 2];
      const model = groupChargers.confine(vehicles[0].model, stops);
      const { charges } = search(job, { ...vehicles[0], model }, [stops]);
      const used = charges.items.slice(0, charges.length).map(({ charger }) => charger);
      expect(used).not.toEqual([]);
      expect(stops.map(nearestTo)).toEqual(expect.arrayContaining(used));
    }
  });
});

describe('with any mix of features', { timeout: 120_000 }, () => {
  const forEveryProblem = (check) =>
    fc.assert(
      fc.asyncProperty(problemArbitrary, (json) => check(parseProblem(json))),
      { numRuns: 100, seed: 2 },
    );

  it('the plan passes the audit, also when it goes on from another', () =>
    forEveryProblem(async (problem) => {
      const options = { solver: 'clustering', iterations: 2000 };
      const plan = await solve(problem, options);
      expect(auditPlan(problem, plan).violations).toEqual([]);
      expect(
        auditPlan(problem, await solve(problem, { ...options, start: plan })).violations,
      ).toEqual([]);
    }));

  it('the candidate holds no stop twice, and takes no order from its owner', () =>
    forEveryProblem(async (problem) => {
      const job = jobOf(problem);
      const { nodes, vehicles } = job.instance;
      if (vehicles.length === 0 || nodes.taskCount === 0) return;
      const first = clusteredTours(job, job.bench, 0.1);
      const start = complete(job.bench, makeValid(job.evaluator, first), job.budget);
      const second = clusteredTours({ ...job, start }, job.bench, 0.1);
      for (const tours of [first, second]) {
        const held = tours.flatMap((tour, vehicle) =>
          tour
            .stops()
            .filter((node) => node < nodes.taskCount)
            .map((task) => ({ task, vehicle })),
        );
        expect(new Set(held.map(({ task }) => task)).size).toBe(held.length);
        expect(
          held.filter(({ task, vehicle }) => ![NONE, vehicle].includes(nodes.owner[task])),
        ).toEqual([]);
      }
    }));
});

describe('the candidate', () => {
  it('places most of a day with windows', () => {
    const job = jobOf(
      parseProblem(generateDay({ vehicles: 6, orders: 80, seed: 1, date: '2027-01-11' })),
    );
    const tours = makeValid(job.evaluator, clusteredTours(job, job.bench, 0.1));
    expect(missingLeads(job.instance, tours).length).toBeLessThan(30);
  });

  it('keeps to its share of the iterations', async () => {
    const job = jobOf(await evrp({ customers: 400 }), { iterations: 1000 });
    clusteredTours(job, job.bench, 0.1);
    expect(job.budget.iterations).toBeGreaterThan(50);
    expect(job.budget.iterations).toBeLessThanOrEqual(100);
  });
});
