import { describe, expect, it } from 'vitest';
import { parsePlan } from '../../src/model/plan-schema.js';
import { at, CERTAIN, place, roadProblem } from '../support/road.js';
import { audit, CHARGING_TOUR, codes, route, TOUR } from './plans.js';

const near = (value, digits = 6) => expect.closeTo(value, digits);
const minutesOf = (problem, plan) => audit(problem, plan).summary.durationSeconds / 60;

describe('the figures of a route', () => {
  it('charge by the least of three powers, after plugging in', () => {
    const problem = roadProblem({
      vehicle: { soc: 40 },
      type: { chargeCurve: [{ soc: 60, kw: 15 }] },
      charger: { plugSeconds: 120, chargeCurve: [{ soc: 70, kw: 10 }] },
    });
    // 20 to 60 % at 30 kW, to 70 % at 15 kW, to 80 % at 10 kW.
    expect(minutesOf(problem, CHARGING_TOUR)).toBeCloseTo(60 + 2 + 40 + 20 + 30);
  });

  it('do not charge a van that is above its target', () => {
    const { routes } = audit(roadProblem(), CHARGING_TOUR.replace('80', '50'));
    expect(routes[0]).toMatchObject({ durationSeconds: near(3600), lowestSoc: near(40) });
  });

  it('count a break that is taken while charging once', () => {
    const breaks = [{ durationSeconds: 2700, window: ['08:15', '08:45'] }];
    const problem = roadProblem({ vehicle: { soc: 70, breaks } });
    const words = CHARGING_TOUR.replace('delivery b', 'break, delivery b');
    const plan = route(words, { stops: { 4: { whileCharging: true } } });
    expect(audit(problem, plan, { runs: 1 }).routes[0].driven.durationSeconds.mean).toBe(105 * 60);
    expect(minutesOf(problem, plan)).toBeCloseTo(105);
    expect(codes(audit(problem, words).violations)).toEqual(['late']);
  });

  it('take consumption from the load on each arc', () => {
    const { summary } = audit(roadProblem({ type: { kwhPerKmFull: 1 } }), TOUR);
    expect(summary.energyKwh).toBeCloseTo(10 * 0.9 + 20 * 0.7 + 30 * 0.5);
  });

  it('add up to the cost, part by part', () => {
    const problem = roadProblem({
      vehicle: { soc: 70, shift: ['08:00', '09:00'], overtimeSeconds: 3600 },
      type: { costs: { fixed: 100 } },
      charger: { pricePerKwh: 0.6 },
      orders: [
        { id: 'a', delivery: place(10, { windows: [['08:00', '08:04']] }), latePerHour: 50 },
        { id: 'b', delivery: place(30) },
      ],
      costs: {
        fixed: 1,
        perHour: 20,
        perKm: 0.1,
        perKwh: 0.3,
        overtimePerHour: 8,
        longestRoutePerHour: 2,
        spareTime: { weight: 7, halfSeconds: 600 },
        spareCharge: { weight: 12, halfSoc: 10 },
      },
    });
    const { summary, ok } = audit(problem, route(CHARGING_TOUR, { stops: { 2: { late: true } } }));
    expect(ok).toBe(true);
    expect(summary.costParts).toEqual({
      fixed: 100,
      time: near(30),
      distance: near(6),
      energy: near(9),
      charging: near(9),
      overtime: near(4),
      lateness: near(5),
      spareTime: near(7),
      spareCharge: near(3),
      longestRoute: near(3),
    });
    expect(summary.cost).toBeCloseTo(176);
  });
});

describe('driving a route', () => {
  const uncertain = (soc, uncertainty) =>
    roadProblem({ vehicle: { soc }, uncertainty: { ...CERTAIN, ...uncertainty } });
  // The tour's arcs of 10, 20 and 30 km have a deviation of 3.74 at a share of 0.1.
  const deviation = Math.hypot(1, 2, 3);

  it('finds the share of dips that theory gives', () => {
    const problem = uncertain(70 + Math.hypot(deviation, 3), { energy: 0.1, energyShared: 0.05 });
    const { driven } = audit(problem, TOUR, { runs: 100_000 }).routes[0];
    expect(driven.completionProbability).toBeCloseTo(0.8413, 2);
    expect(driven.lowestSoc.p50).toBeCloseTo(10 + Math.hypot(deviation, 3), 0);
    expect(driven.lowestSoc.histogram.reduce((sum, runs) => sum + runs)).toBe(100_000);
  });

  it('finds the duration quantile that the quick check gives', () => {
    const [result] = audit(uncertain(100, { time: 0.1 }), TOUR, { runs: 100_000 }).routes;
    expect(result.durationHighSeconds / 60).toBeCloseTo(60 + 1.281552 * deviation, 4);
    expect(result.driven.durationHighSeconds / result.durationHighSeconds).toBeCloseTo(1, 2);
  });

  it('gives the same answer for the same seed only', () => {
    const run = (seed) => audit(uncertain(100, { time: 0.1 }), TOUR, { runs: 50, seed });
    expect(run(1)).toEqual(run(1));
    expect(run(1)).not.toEqual(run(2));
  });

  it('catches legs that each keep the promise but together do not', () => {
    const problem = roadProblem({
      vehicle: { soc: 33.3 },
      confidence: { energy: 0.95 },
      uncertainty: { ...CERTAIN, energy: 0.1 },
      orders: [],
    });
    const plan = 'start home, charge c 33.3, end home';
    expect(audit(problem, plan).ok).toBe(true);
    expect(codes(audit(problem, plan, { runs: 10_000 }).violations)).toEqual(['energy-risk']);
  });

  it('catches a window that is missed too often by too little for the quick check', () => {
    const visit = place(30, { windows: [['08:00', '08:32:30']] });
    const problem = roadProblem({ uncertainty: { time: 0.1 }, orders: [{ id: 'x', visit }] });
    const plan = 'start home, visit x, end home';
    const { violations, routes } = audit(problem, plan, { runs: 10_000 });
    expect(audit(problem, plan).ok).toBe(true);
    expect(codes(violations)).toEqual(['late']);
    expect(routes[0].driven.stops[1].lateShare).toBeCloseTo(0.2, 1);
  });

  it('refuses a probability that is too bold, and notes one that is too modest', () => {
    const problem = uncertain(70 + deviation, { energy: 0.1 });
    const stating = (completionProbability) =>
      audit(problem, route(TOUR, { atRisk: true, completionProbability }), { runs: 10_000 });
    expect(codes(stating(0.95).violations)).toEqual(['misstated']);
    expect(codes(stating(0.5).notices)).toEqual(['energy-risk', 'misstated']);
    expect(stating(0.84)).toMatchObject({ ok: true, notices: [{ code: 'energy-risk' }] });
  });

  it('does not take sampling error for a broken promise', () => {
    const problem = uncertain(70 + 3.0903 * deviation, { energy: 0.1 });
    for (let seed = 0; seed < 30; seed++) {
      expect(audit(problem, TOUR, { runs: 2000, seed }).violations).toEqual([]);
    }
  });

  it('allows stated times more room the less certain they are', () => {
    const plan = route(TOUR, { stops: { 4: { arrival: at('09:01') } } });
    expect(audit(uncertain(100, { time: 0.1 }), plan).ok).toBe(true);
    expect(audit(uncertain(100, { time: 0.01 }), plan).ok).toBe(false);
  });
});

describe('a what-if', () => {
  const problem = roadProblem({
    vehicle: { soc: 70 },
    type: { costs: { perKm: 1 } },
    congestion: [{ from: '08:00', to: '08:20', timeFactor: 2 }],
  });
  const plan = route(TOUR, { durationSeconds: 4200, energyKwh: 30 });
  const under = (whatIf) => audit(problem, plan, { whatIf, runs: 10 });

  it('changes time, without calling the stated figures wrong', () => {
    expect(under({ congestion: false })).toMatchObject({
      summary: { durationSeconds: near(3600) },
    });
    expect(under({ congestion: false, timeFactor: 1.5 })).toMatchObject({
      ok: true,
      summary: { durationSeconds: near(5400) },
    });
  });

  it('changes consumption and the reserve', () => {
    expect(under({}).routes[0].driven.dips).toBe(0);
    expect(under({ consumptionFactor: 1.1 }).routes[0].driven.lowestSoc.max).toBeCloseTo(4);
    expect(codes(under({ reserveSoc: 15 }).violations)).toEqual(['energy-risk']);
  });

  it("changes prices, a type's own among them", () => {
    expect(under({ costs: { perKm: 2 } }).summary.costParts.distance).toBeCloseTo(120);
    const charged = audit(problem, CHARGING_TOUR, { whatIf: { pricePerKwh: 2 } });
    expect(charged.summary.costParts.charging).toBeCloseTo(30);
  });
});

describe('a plan file', () => {
  it('may hold numbers for ids, and keys of its own', () => {
    const stops = [{ kind: 'start', ref: 1, colour: 'red' }];
    expect(parsePlan({ routes: [{ stops }], by: 'me' })).toEqual({
      routes: [{ stops: [{ kind: 'start', ref: '1' }] }],
    });
  });

  it('is refused with the place of a fault', () => {
    expect(() => parsePlan({ routes: [{ stops: [{ kind: 'nap' }] }] })).toThrow(
      expect.objectContaining({ code: 'invalid-value', path: 'routes[0].stops[0].kind' }),
    );
  });
});
