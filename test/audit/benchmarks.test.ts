import { describe, expect, it } from 'vitest';
import { CERTAIN, place, roadProblem } from '../support/road.js';
import { audit, CHARGING_TOUR, codes, route, TOUR } from './plans.js';

const benchmark = (rules, changes = {}) => ({
  ...roadProblem(changes),
  benchmark: { set: 'test', ...rules },
});

describe('under the rules of a benchmark', () => {
  it('a plan needs no load stop, no known vehicle and no exact kinds', () => {
    const plan = route('start home, visit a, visit b, end home', { vehicle: 'truck 7' });
    expect(audit(benchmark({}), plan).violations).toEqual([]);
    const small = benchmark({}, { type: { capacity: [7] } });
    expect(codes(audit(small, plan).violations)).toEqual(['overloaded']);
  });

  it('a plan may not use more vehicles than there are', () => {
    const routes = ['a', 'b'].map((id) =>
      route(`start home, delivery ${id}, end home`, { vehicle: id }),
    );
    expect(codes(audit(benchmark({}), { routes }).violations)).toContain('vehicle-unavailable');
  });

  it("a pair's delivery goes by its own node's id", () => {
    const problem = benchmark({}, { orders: [{ id: '1', pickup: place(5), delivery: place(9) }] });
    problem.orders[0].delivery.ref = '2';
    expect(audit(problem, 'start home, pickup 1, delivery 2, end home').violations).toEqual([]);
    expect(audit(problem, 'start home, delivery 2, pickup 1, end home').ok).toBe(false);
  });

  it('nothing can be admitted, and a second counts', () => {
    const visit = place(30, { windows: [['08:00', '08:29:59']] });
    const problem = benchmark({}, { orders: [{ id: 'x', visit }] });
    const flagged = route('start home, visit x, end home', { stops: { 1: { late: true } } });
    expect(codes(audit(problem, flagged).violations)).toEqual(['late']);
    const unserved = { routes: [], unassigned: [{ order: 'x' }] };
    expect(codes(audit(problem, unserved).violations)).toEqual(['order-unserved']);
  });

  it('full charges need no target and allow no other', () => {
    const problem = benchmark({ fullCharges: true });
    expect(audit(problem, CHARGING_TOUR.replace(' 80', '')).routes[0].lowestSoc).toBeCloseTo(60);
    expect(codes(audit(problem, CHARGING_TOUR).violations)).toEqual(['cannot-charge']);
  });

  it('free service is left out of the cost', () => {
    const orders = [{ id: 'x', visit: place(30, { serviceSeconds: 1800 }) }];
    const plan = 'start home, visit x, end home';
    expect(audit(benchmark({ freeService: true }, { orders }), plan).summary.cost).toBeCloseTo(1);
  });

  it('a vehicle that leaves full uses energy as if it were', () => {
    const problem = benchmark({ leavesFull: true }, { type: { kwhPerKmFull: 1 } });
    expect(audit(problem, TOUR).summary.energyKwh).toBeCloseTo(10 * 1 + 20 * 0.8 + 30 * 0.6);
  });

  it('robust variance outlasts a charge', () => {
    const changes = { orders: [], uncertainty: { ...CERTAIN, energy: 0.1 } };
    const problem = (robust) => benchmark({ robust }, { ...changes, vehicle: { soc: 37 } });
    const plan = 'start home, charge c 37, end home';
    expect(audit(problem(false), plan).ok).toBe(true);
    expect(codes(audit(problem(true), plan).violations)).toEqual(['energy-risk']);
  });

  it("the robust time quantile is of the whole fleet's sum", () => {
    const vehicles = ['v1', 'v2'].map((id) => ({ id, type: 'van', start: 'home' }));
    const problem = benchmark({ robust: true }, { vehicles, uncertainty: { time: 0.1 } });
    const routes = [
      route('start home, delivery a, end home'),
      route('start home, delivery b, end home', { vehicle: 'v2' }),
    ];
    const minutes = 80 + 1.281552 * Math.hypot(1, 1, 3, 3);
    expect(audit(problem, { routes }).summary.cost).toBeCloseTo(minutes / 60, 6);
  });
});
