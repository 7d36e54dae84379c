import { describe, expect, it } from 'vitest';
import { auditPlan } from '../../src/audit/audit-plan.js';
import { createInlinePool } from '../../src/workers/inline-pool.js';
import { km, planeProblem } from '../engine/fixtures.js';

const solve = (problem, options) =>
  createInlinePool().solve({ problem, iterations: 300, ...options });
const visit = (id, x, y, rest = {}) => ({ id, visit: { location: km(x, y) }, ...rest });
const van = (id, rest = {}) => ({ id, type: 'van', start: 'home', maxStops: 3, ...rest });
const route = (vehicle, ...ids) => ({ vehicle, stops: ids.map((ref) => ({ kind: 'visit', ref })) });
const visitsOf = (plan) =>
  plan.routes.map(({ stops }) => stops.filter((s) => s.kind === 'visit').map((s) => s.ref));

describe('re-planning from the last plan', () => {
  // Untangling the east saves 20 minutes, and untangling the west saves one.
  const orders = [
    visit('e1', 40, 0),
    visit('e2', 30, 0),
    visit('e3', 50, 0),
    visit('w1', -40, 0),
    visit('w2', -39.5, 0),
    visit('w3', -41, 0),
  ];
  const vehicles = [van('east'), van('west')];
  const start = { routes: [route('east', 'e1', 'e2', 'e3'), route('west', 'w1', 'w2', 'w3')] };

  it('changes only the routes whose gain beats the price of a change', async () => {
    const plan = await solve(planeProblem({ orders, vehicles, costs: { change: 0.1 } }), { start });
    expect(plan.routes[0].distanceMeters).toBe(100_000);
    expect(visitsOf(plan)[1]).toEqual(['w1', 'w2', 'w3']);
  });

  it('says so when the last plan won', async () => {
    const plan = await solve(planeProblem({ orders, vehicles, costs: { change: 1 } }), { start });
    expect(plan.search.candidate).toBe('last-plan');
  });

  it('only inserts new orders when it repairs, and only times the stops when it retimes', async () => {
    const problem = planeProblem({
      orders: [...orders, visit('new', 0, 5)],
      vehicles: [...vehicles, van('spare')],
    });
    const told = [
      ['e1', 'e2', 'e3'],
      ['w1', 'w2', 'w3'],
    ];
    expect(visitsOf(await solve(problem, { start, goal: 'repair' }))).toEqual([...told, ['new']]);
    expect(visitsOf(await solve(problem, { start, goal: 'retime' }))).toEqual([...told, []]);
  });

  it('keeps a charge target that is higher than needed, and raises one that is too low', async () => {
    const problem = planeProblem({
      vehicleTypes: [{ id: 'van', batteryKwh: 50, kwhPerKm: 0.25 }],
      vehicles: [van('east', { soc: 35 })],
      chargers: [{ id: 'c1', location: km(20), powerKw: 100 }],
      orders: [visit('e1', 40, 0)],
      costs: { change: 0.5 },
    });
    const targetAfter = async (chargeToSoc) => {
      const stops = [
        { kind: 'charge', ref: 'c1', chargeToSoc },
        { kind: 'visit', ref: 'e1' },
      ];
      const plan = await solve(problem, { start: { routes: [{ vehicle: 'east', stops }] } });
      return plan.routes[0].stops.find((stop) => stop.kind === 'charge').chargeToSoc;
    };
    expect(await targetAfter(55)).toBe(55);
    expect(await targetAfter(38)).toBe(40);
  });

  it('leaves a van at its depot rather than risk an empty battery on the way to a charger', async () => {
    const planWith = (soc) =>
      solve(
        planeProblem({
          vehicleTypes: [{ id: 'van', batteryKwh: 50, kwhPerKm: 0.25 }],
          vehicles: [van('east', { soc, onboard: ['a'] })],
          chargers: [{ id: 'c1', location: km(10), powerKw: 100 }],
          orders: [{ id: 'a', delivery: { location: km(12) } }],
        }),
      );
    const tooLow = await planWith(4);
    expect(tooLow.routes.flatMap(({ stops }) => stops.slice(1))).toEqual([]);
    expect(tooLow.unassigned).toMatchObject([{ order: 'a', reason: 'out-of-range' }]);
    const enough = await planWith(9);
    expect(enough.routes[0].stops[1]).toMatchObject({ kind: 'charge', ref: 'c1' });
    expect(enough.unassigned).toEqual([]);
  });

  it('keeps a pin that breaks the energy promise, and flags the route', async () => {
    const plan = await solve(
      planeProblem({
        vehicleTypes: [{ id: 'van', batteryKwh: 10, kwhPerKm: 0.25 }],
        vehicles: [van('east')],
        orders: [visit('far', 19, 0, { vehicle: 'east' })],
      }),
    );
    expect(visitsOf(plan)).toEqual([['far']]);
    expect(plan.routes[0]).toMatchObject({ atRisk: true, completionProbability: 0 });
  });
});

it('times a van that reads just its charge target as the audit does', async () => {
  const problem = planeProblem({
    vehicleTypes: [{ id: 'van', capacity: [1], batteryKwh: 40, kwhPerKm: 0.2 }],
    vehicles: [van('east', { soc: 66, socDeviation: 0.27, underway: true })],
    chargers: [{ id: 'plug', location: km(0), powerKw: 50 }],
    orders: [visit('e1', 10, 0)],
  });
  const stops = [
    { kind: 'charge', ref: 'plug', chargeToSoc: 66 },
    { kind: 'visit', ref: 'e1' },
  ];
  const plan = await solve(problem, {
    start: { routes: [{ vehicle: 'east', stops }] },
    goal: 'repair',
  });
  expect(plan.routes[0].stops[1].kind).toBe('charge');
  expect(auditPlan(problem, plan).violations).toEqual([]);
});
