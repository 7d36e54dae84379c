import { describe, expect, it } from 'vitest';
import { auditPlan } from '../../src/audit/audit-plan.js';
import { parseProblem } from '../../src/model/parse-problem.js';
import { PLACE_KINDS } from '../../src/model/problem.js';
import { generateDay } from '../../src/simulator/generators/day.js';
import { createInlinePool } from '../../src/workers/inline-pool.js';
import { bestPlan } from '../../src/workers/remote/best-plan.js';
import { cropMatrix } from '../../src/workers/remote/crop-matrix.js';
import { cutIntoParts } from '../../src/workers/remote/parts.js';
import { proposalSchema } from '../../src/workers/remote/protocol.js';
import { sharedPool } from '../../src/workers/remote/shared-pool.js';

const inline = createInlinePool();
/** Counts iterations in place of the time limit, so that a loaded machine gets the same plans. */
const solveFor = (iterations, request, controls?) =>
  inline.solve({ ...request, timeLimitSeconds: undefined, iterations }, controls);

const problem = parseProblem(
  generateDay({ vehicles: 30, orders: 460, seed: 1, date: '2027-01-11' }),
);
const start = await solveFor(1, { problem, goal: 'repair' });
const tick = { problem, start, timeLimitSeconds: 600 };
const idsOf = (items) => items.map(({ id }) => id).sort();

function poolWith(free, answer = (proposal): any => proposal, localIterations = 300) {
  const [here, there]: any[][] = [[], []];
  const local = {
    ...inline,
    solve: (request, controls) => {
      here.push(request);
      return solveFor(localIterations, request, controls);
    },
  };
  const search = async (request, seeds) => {
    const sent = seeds.map((seed) => ({ ...request, seed }));
    there.push(...sent);
    const plans = await Promise.all(sent.map((each) => solveFor(300, each)));
    return plans.flatMap((plan) => answer(proposalSchema.parse(plan)) ?? []);
  };
  return { ...sharedPool(local, { free: () => free, search }), here, there };
}

describe('the parts of a plan', () => {
  it('hold each vehicle and order once, share the work, and are valid plans', () => {
    const parts = cutIntoParts(problem, start, 3, 1);
    expect(idsOf(parts.flatMap((it) => it.problem.orders))).toEqual(idsOf(problem.orders));
    expect(idsOf(parts.flatMap((it) => it.problem.vehicles))).toEqual(idsOf(problem.vehicles));
    for (const part of parts) {
      expect(Math.abs(part.problem.orders.length - 460 / 3)).toBeLessThan(30);
      expect(auditPlan(part.problem, part.start).violations).toEqual([]);
    }
  });

  it("find the other parts' plugs taken", () => {
    const [one, other] = cutIntoParts(problem, start, 2, 1);
    const bookings = ({ chargers }) => chargers.flatMap((it) => it.bookings).length;
    const charges = other.start.routes
      .flatMap((it) => it.stops)
      .filter((it) => it.kind === 'charge');
    expect(charges.length).toBeGreaterThan(0);
    expect(bookings(one.problem)).toBe(bookings(problem) + charges.length);
  });

  it('keep an order with the vehicle that carries it or that it is pinned to', () => {
    const tied = structuredClone(problem);
    tied.orders.slice(0, 30).forEach((order, i) => (order.vehicle = tied.vehicles[i].id));
    tied.vehicles.forEach((vehicle, i) => (vehicle.onboard = [tied.orders[59 - i].id]));
    for (const { problem: part } of cutIntoParts(tied, start, 3, 2)) {
      const pins = part.orders.flatMap(({ vehicle }) => vehicle ?? []);
      expect(pins.sort()).toEqual(idsOf(part.vehicles));
      const carried = part.vehicles.flatMap(({ onboard }) => onboard);
      expect(idsOf(part.orders)).toEqual(expect.arrayContaining(carried));
    }
  });

  it('take along only their own rows of a matrix', async () => {
    const mapped = structuredClone(problem);
    const places = mapped.orders.flatMap((order) =>
      PLACE_KINDS.flatMap((kind) => order[kind] ?? []),
    );
    const spots = [...places, ...mapped.depots, ...mapped.chargers].map((item, index) => {
      item.location = { ...item.location, index };
      return item.location;
    });
    const distances = Float64Array.from(
      spots.flatMap((a) => spots.map((b) => 7e4 * Math.hypot(a.lat - b.lat, a.lon - b.lon))),
    );
    const durations = distances.map((meters) => meters / 12);
    mapped.travel = { kind: 'matrix', size: spots.length, distances, durations };
    const [part] = cutIntoParts(mapped, start, 3, 1);
    const cropped = await cropMatrix(part.problem);
    const costOn = async (it) =>
      (await solveFor(1, { problem: it, start: part.start, goal: 'retime' })).summary.cost;
    expect(cropped.travel.size).toBeLessThan(spots.length / 2);
    expect(await costOn(cropped)).toBe(await costOn(part.problem));
  });
});

describe('a pool that shares its searches', () => {
  it('merges the improved parts of a running plan into a better valid one', async () => {
    const pool = poolWith(5, undefined, 1);
    const plan = await pool.solve(tick);
    const alone = await solveFor(1, tick);
    expect(pool.there).toHaveLength(2);
    expect(auditPlan(problem, plan).violations).toEqual([]);
    expect(plan.unassigned.length).toBeLessThanOrEqual(start.unassigned.length);
    expect(plan.summary.cost).toBeLessThan(alone.summary.cost);
  });

  it('searches the whole plan itself when a part is lost', async () => {
    const pool = poolWith(1, () => undefined);
    const plan = await pool.solve(tick);
    expect(pool.here.at(-1)).toMatchObject({ problem, timeLimitSeconds: 300 });
    expect(auditPlan(problem, plan).violations).toEqual([]);
    expect(plan.summary.cost).toBeLessThan(start.summary.cost);
  });

  const oneVanDoesAll = ({ routes, ...rest }) => ({
    ...rest,
    summary: { cost: 0 },
    unassigned: [],
    routes: ['van-1', routes[0].vehicle, 'nobody'].map((vehicle) => ({
      vehicle,
      stops: [...routes.flatMap(({ stops }) => stops), { kind: 'delivery', ref: 'nothing' }],
    })),
  });

  it.each([
    ['a tick', tick],
    ['a night', { ...tick, start: undefined }],
  ])('is not misled by a wrong answer in %s', async (_, request) => {
    const plan = await poolWith(1, oneVanDoesAll).solve(request);
    expect(auditPlan(problem, plan).violations).toEqual([]);
    expect(plan.unassigned.length).toBeLessThanOrEqual(start.unassigned.length);
    expect(plan.summary.cost).toBeLessThanOrEqual(start.summary.cost);
  });

  it('takes the best of whole searches from different seeds when there is no plan yet', async () => {
    const night = { problem, timeLimitSeconds: 600, seed: 1 };
    const pool = poolWith(2, undefined, 1);
    const plan = await pool.solve(night);
    expect(new Set([1, ...pool.there.map(({ seed }) => seed)]).size).toBe(3);
    expect(auditPlan(problem, plan).violations).toEqual([]);
    expect(plan.summary.cost).toBeLessThan((await solveFor(1, night)).summary.cost);
  });

  it.each([{ goal: 'repair' }, { goal: 'retime' }, { iterations: 1 }, { timeLimitSeconds: 0.1 }])(
    'keeps a request with %j to itself',
    async (more) => {
      const pool = poolWith(2, undefined, 1);
      await pool.solve({ ...tick, ...more });
      expect([pool.here.length, pool.there.length]).toEqual([1, 0]);
    },
  );
});

describe('the best plan', () => {
  const [low, high] = ['low', 'high'].map((id, priority) => ({ id, priority }));
  const request: any = { problem: { orders: [low, high], costs: { change: 5 } } };
  const planOf = (cost, missing = [], ref = 'low') => ({
    summary: { cost },
    unassigned: missing.map((order) => ({ order })),
    routes: [{ vehicle: 'van', stops: [{ kind: 'visit' as const, ref }] }],
  });

  it('serves the higher priority, whatever that costs', () => {
    const plans = [planOf(1, ['high']), planOf(9, ['low'])];
    expect(bestPlan(request, plans)).toBe(plans[1]);
  });

  it('changes a route only for more than its price', () => {
    const told = planOf(100);
    const costOf = (cost) =>
      bestPlan({ ...request, start: told }, [told, planOf(cost, [], 'high')]).summary.cost;
    expect([costOf(96), costOf(94)]).toEqual([100, 94]);
  });
});
