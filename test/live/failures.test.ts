import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import {
  BY,
  delivery,
  fleetOf,
  interceptedPool,
  km,
  openDepot,
  startDepot,
  TWO_VANS,
  visit,
} from './harness.js';

const never = () => new Promise(() => {});
const outcomes = (depot) =>
  depot.heard.events.flatMap((it) => (it.type === 'solve' ? it.outcome : []));

describe('a failing solver', () => {
  const withoutLoads = (plan) => ({
    ...plan,
    routes: plan.routes.map((it) => ({
      ...it,
      stops: it.stops.filter(({ kind }) => kind !== 'load'),
    })),
  });

  it.each([
    ['throws', () => Promise.reject(new Error('out of memory'))],
    ['returns a broken plan', withoutLoads],
    ['returns no plan at all', () => ({})],
    ['hangs', never],
  ])('that %s costs one tick', async (_, fault) => {
    const pool = interceptedPool();
    const depot = await openDepot(fleetOf(), [delivery('a', km(5))], { pool });
    const [plan, stops] = [depot.live.latestPlan(), depot.stops()];
    pool.intercept = vi.fn(fault);
    await depot.live.upsertOrders([delivery('b', km(6))], BY);
    await vi.waitFor(() => expect(pool.intercept).toHaveBeenCalled(), { timeout: 30_000 });
    if (fault === never) depot.clock.advance(35);
    await vi.waitFor(() => expect(outcomes(depot)).toContain('failed'), { timeout: 30_000 });
    pool.intercept = undefined;
    expect(depot.live.plan(plan.version)).toEqual(plan);
    expect(depot.heard.alerts[0]).toMatchObject({ code: 'planning-failed' });
    expect(depot.errors.length).toBeGreaterThan(0);
    if (fault !== never) expect(depot.stops()).toEqual(stops);

    await depot.pass(35);
    await depot.pass(5);
    expect(depot.live.plan(plan.version + 1).cause).toMatchObject({
      code: 'order-added',
      order: 'b',
    });
    expect(depot.openAlerts()).toEqual([]);
  });
});

describe('a solver that runs out of time', () => {
  it('takes no order from a driver', async () => {
    const pool = interceptedPool();
    const depot = await openDepot(fleetOf(), [visit('a', km(5))], { pool });
    pool.intercept = (plan) => {
      pool.intercept = undefined;
      const unassigned = ['a', 'b'].map((order) => ({ order, reason: 'out-of-time', detail: '' }));
      return {
        ...plan,
        routes: [{ ...plan.routes[0], stops: plan.routes[0].stops.slice(0, 1) }],
        unassigned,
      };
    };
    await depot.add(visit('b', km(6)));
    expect(depot.heard.plans.flatMap(({ unassigned }) => unassigned)).toEqual([]);
    expect(depot.errors).toEqual([]);
    expect(depot.live.status().orders.planned).toBe(2);
  });
});

describe('a stale answer', () => {
  /** Runs `meanwhile` once, after the solver has answered and before the answer is taken. */
  function during(pool, goal, meanwhile) {
    pool.intercept = async (_, request) => {
      if (request.goal !== goal) return;
      pool.intercept = undefined;
      await meanwhile();
    };
  }

  it('never sends an order that was cancelled meanwhile', async () => {
    const pool = interceptedPool();
    const depot = await openDepot(fleetOf(), [visit('a', km(5)), visit('b', km(6))], { pool });
    depot.heard.routes.length = 0;
    during(pool, 'repair', () => void depot.live.cancelOrder('a', BY));
    await depot.add(visit('c', km(7)));
    expect(
      depot.heard.routes.flatMap(({ route }) => route.stops.map(({ ref }) => ref)),
    ).not.toContain('a');
    expect(depot.live.latestPlan().causes.map(({ code }) => code)).toEqual([
      'order-added',
      'order-cancelled',
    ]);
  });

  it('does not ask again for a stop that was finished meanwhile', async () => {
    const pool = interceptedPool();
    const fleet = fleetOf([{ id: 'van-1', end: null }]);
    const depot = await openDepot(fleet, [visit('a', km(5)), visit('b', km(6))], { pool });
    const report = { id: 'r1', kind: 'visit', ref: 'a', status: 'done' };
    during(pool, 'repair', () => depot.live.reportStop('van-1', report));
    await depot.add(visit('c', km(7)));
    expect(
      depot.heard.routes
        .at(-1)
        .route.stops.slice(1)
        .map(({ ref }) => ref),
    ).toEqual(['b', 'c']);
  });

  it('is dropped where the van has meanwhile loaded by the old plan', async () => {
    const pool = interceptedPool();
    const depot = await openDepot(fleetOf(), [delivery('a', km(5))], { pool });
    const report = { id: 'r1', kind: 'load', ref: 'depot', status: 'done' };
    during(pool, 'repair', () => depot.live.reportStop('van-1', report));
    await depot.add(delivery('b', km(6)));
    expect(outcomes(depot)).toContain('stale');
    expect(depot.live.route('van-1').route.stops.flatMap((it) => it.orders ?? [])).toEqual(['b']);
  });

  it('cannot be caused again and again by one driver who serves out of turn', async () => {
    const pool = interceptedPool();
    const orders = [1, 2, 3, 4, 5, 6].map((n) => visit(`o${n}`, km(n)));
    const depot = await openDepot(fleetOf(), orders, { pool });
    const reportsBeforeThePlan = [];
    pool.intercept = () => {
      const stops = depot.stops();
      const ref = stops.at(-2).split(' ')[1];
      if (stops.includes('visit new') || stops.length < 3) return;
      depot.live.reportStop('van-1', { id: ref, kind: 'visit', ref, status: 'done' });
      reportsBeforeThePlan.push(ref);
    };
    await depot.add(visit('new', km(7)));
    expect(reportsBeforeThePlan).toHaveLength(2);
    expect(depot.stops()).toContain('visit new');
    for (const ref of reportsBeforeThePlan) expect(depot.stops()).not.toContain(`visit ${ref}`);
  });

  it('does not hold up urgent news, and solves do not pile up', async () => {
    const pool = interceptedPool();
    const depot = await openDepot(fleetOf(), [visit('a', km(20)), visit('b', km(30))], { pool });
    during(pool, 'improve', never);
    await depot.live.upsertOrders([visit('c', km(25))], BY);
    await vi.waitFor(() => expect(pool.intercept).toBeUndefined(), { timeout: 30_000 });
    const asked = pool.requests.length;
    for (let tick = 0; tick < 4; tick++) depot.clock.advance(5);
    await depot.send({ soc: 20 });
    expect(depot.stops()).toContain('charge c1');
    expect(pool.requests.slice(asked).map(({ goal }) => goal)).toEqual(['repair', 'improve']);
  });
});

describe('a disk that refuses writes', () => {
  it('changes nothing, sends nothing, and recovers', async () => {
    const depot = await openDepot(fleetOf(), [delivery('a', km(30))]);
    const { live, database } = depot;
    const seen = () => [live.status().orders, live.fleet(), depot.stops(), depot.version()];
    const before = seen();
    const report = { id: 'r1', kind: 'load', ref: 'depot', status: 'done' };
    database.pragma('query_only = ON');
    await expect(live.upsertOrders([visit('b', km(1))], BY)).rejects.toThrow('readonly');
    expect(() => live.reportStop('van-1', report)).toThrow('readonly');
    expect(() => live.cancelOrder('a', BY)).toThrow('readonly');
    expect(() => live.putFleet(fleetOf(TWO_VANS), BY)).toThrow('readonly');
    await depot.send({ soc: 20 });
    await depot.pass(5);
    expect(seen()).toEqual(before);
    expect(depot.heard.events).toContainEqual({ type: 'write-failed' });

    database.pragma('query_only = OFF');
    await depot.pass(5);
    live.reportStop('van-1', report);
    expect(live.order('a').status).toBe('onboard');
    expect(live.plan(before[3] + 1).cause.code).toBe('battery');
    expect(live.readings('van-1', {})).toMatchObject([{ soc: 20 }]);
  });
});

describe('a restart', () => {
  it('takes up the day where it was, and the numbers go on', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'voltroute-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const path = join(folder, 'fleet.db');
    const orders = [
      delivery('a', km(10)),
      delivery('b', km(30)),
      { ...visit('x', km(1)), skills: ['crane'] },
    ];
    const first = await openDepot(fleetOf([{ id: 'van-1', end: null }]), orders, { path });
    await first.report('load', 'depot');
    await first.send({ ...km(0), soc: 22 });
    await first.drive(km(10));
    const report = { id: 'r1', kind: 'delivery', ref: 'a', status: 'done' };
    first.live.reportStop('van-1', report);
    const remembered = ({ live, stops }) => ({
      plans: live.versionsAfter(0).map((version) => JSON.parse(JSON.stringify(live.plan(version)))),
      history: live.history({}),
      orders: live.orders({}).items.map(({ id, status, vehicle }) => [id, status, vehicle]),
      finished: JSON.parse(JSON.stringify(live.finishedStops())),
      alerts: live.alerts({}),
      soc: live.vehicle('van-1').soc,
      fleet: live.fleet(),
      stops: stops(),
    });
    const before = remembered(first);
    const at = first.live.status().now;
    await first.close();

    const second = startDepot({ path, at });
    expect(remembered(second)).toEqual(before);
    second.live.reportStop('van-1', report);
    await second.pass(5);
    expect(remembered(second)).toEqual(before);
    await second.add(visit('c', km(31)));
    expect(second.heard.plans[0].version).toBe(before.plans.length + 1);
  });
});

describe('bad input', () => {
  const faultOf = async (work) => {
    try {
      await work();
    } catch ({ code, path }) {
      return [code, path];
    }
    return 'accepted';
  };

  it('applies none of a list with a fault, and names its place', async () => {
    const { live } = await openDepot(fleetOf());
    const good = Array.from({ length: 700 }, (_, i) => visit(`o${i}`, km(1)));
    const upsert = (last) => faultOf(() => live.upsertOrders([...good, last], BY));
    expect(await upsert({ ...visit('x', km(1)), depot: 'moon' })).toEqual([
      'unknown-reference',
      'orders[700].depot',
    ]);
    expect(await upsert(visit('x', { lat: 7, lon: 50 }))).toEqual([
      'swapped-coordinates',
      'orders[700].visit.location',
    ]);
    expect(await upsert(good[0])).toEqual(['duplicate-id', 'orders[700].id']);
    expect(await live.upsertOrders(good, { ...BY, dryRun: true })).toMatchObject({ created: 700 });
    expect(live.orders({}).items).toEqual([]);
  });

  it('refuses what cannot be', async () => {
    const orders = [
      { ...delivery('a', km(5)), vehicle: 'van-1' },
      { ...visit('v', km(6)), vehicle: 'van-1' },
    ];
    const depot = await openDepot(fleetOf(TWO_VANS), orders);
    const { live } = depot;
    const report = (...what) => depot.report(...what);
    await report('load', 'depot');
    const other = { vehicle: 'van-2' };
    expect(await faultOf(() => report('delivery', 'a', other))).toEqual(['order-onboard', 'ref']);
    expect(await faultOf(() => report('load', 'depot', { ...other, orders: ['a'] }))).toEqual([
      'order-onboard',
      'orders[0]',
    ]);
    expect(await faultOf(() => report('visit', 'v', other))).toEqual(['not-your-stop', 'ref']);
    expect(await faultOf(() => report('visit', 'nothing'))).toEqual(['unknown-order', 'ref']);
    expect(await faultOf(() => report('visit', 'a'))).toEqual(['invalid-value', 'kind']);
    expect(await faultOf(() => live.pinOrder('a', 'van-2', BY))).toEqual([
      'order-onboard',
      'vehicle',
    ]);
    expect(await faultOf(() => live.patchVehicle('van-1', { type: 'bus' }, BY))).toEqual([
      'unknown-reference',
      'type',
    ]);
    expect(await faultOf(() => live.telemetry('van-9', {}))).toEqual([
      'unknown-vehicle',
      undefined,
    ]);
    const weightless = fleetOf(TWO_VANS, { vehicleTypes: [{ id: 'van' }] });
    expect(() => live.putFleet(weightless, BY)).toThrow('cannot serve the open order "a"');
    await report('delivery', 'a');
    expect(await faultOf(() => live.cancelOrder('a', BY))).toEqual(['order-finished', undefined]);
    expect(await live.upsertOrders(orders, BY)).toEqual({ created: 0, updated: 0, unchanged: 2 });
  });

  it('takes the report of a stop that a newer version had given to another van', async () => {
    const depot = await openDepot(fleetOf(TWO_VANS), [{ ...visit('a', km(5)), vehicle: 'van-1' }]);
    depot.live.pinOrder('a', 'van-2', BY);
    await depot.live.settled();
    await depot.report('visit', 'a');
    expect(depot.live.order('a')).toMatchObject({ status: 'done', vehicle: 'van-1' });
    expect(depot.stops('van-2')).toEqual([]);
  });
});
