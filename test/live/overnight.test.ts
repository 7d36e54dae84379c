import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { systemClock } from '../../src/live/clock.js';
import { DEFAULT_LIVE_SETTINGS } from '../../src/live/settings.js';
import { BY, delivery, fleetOf, km, openDepot, seconds, startDepot, visit } from './harness.js';

const DAY_SHIFT = [{ id: 'van-1', shift: ['08:00', '17:00'] }];
const nightlyAt = (at) => ({ nightly: { ...DEFAULT_LIVE_SETTINGS.nightly, at } });
const nightlyRuns = (depot) => depot.heard.events.filter(({ type }) => type === 'nightly');

function withDepotCharging(powerKw, vehicles = DAY_SHIFT) {
  const tariff = [
    { from: '01:00', pricePerKwh: 0.1 },
    { from: '06:00', pricePerKwh: 0.4 },
  ];
  const charging = { plugs: 1, powerKw, tariff };
  return fleetOf(vehicles, { depots: [{ id: 'depot', location: km(0), charging }] });
}

async function passUntil(depot, time) {
  while (depot.clock.now() < seconds(time)) {
    await depot.pass(Math.min(1800, seconds(time) - depot.clock.now()));
  }
}

describe('the night', () => {
  it('brings a van back with what a weak depot cannot give it by morning', async () => {
    const vans = [{ ...DAY_SHIFT[0], soc: 60 }];
    const weak = await openDepot(withDepotCharging(1, vans), [visit('a', km(30))]);
    const strong = await openDepot(withDepotCharging(11, vans), [visit('a', km(30))]);
    expect(weak.live.route('van-1').route.stops.at(-1).soc).toBeGreaterThan(80 - 15 / 0.4);
    expect(strong.stops()).toEqual(['visit a', 'end depot']);
  });

  it('plans tomorrow, charges when power is cheap, and makes that plan the live one', async () => {
    const options = { at: '2027-01-11T21:00:00+01:00', settings: nightlyAt('22:00') };
    const depot = await openDepot(withDepotCharging(11), [delivery('left-over', km(5))], options);
    await depot.send({ ...km(0), soc: 20 });
    await depot.live.upsertOrders([delivery('b', km(35), [['09:00', '10:00']])], {
      ...BY,
      day: '2027-01-12',
    });
    await passUntil(depot, '2027-01-11T23:30:00+01:00');
    expect(depot.live.latestPlan().unassigned.map(({ order }) => order)).toEqual(['left-over']);

    const { day, plan, charging } = depot.live.tomorrow();
    const [{ readySoc, energyKwh }] = charging.vehicles;
    expect(day).toBe('2027-01-12');
    expect(plan.unassigned).toEqual([]);
    expect(plan.routes[0].stops[0].soc).toBeCloseTo(readySoc, 1);
    expect(readySoc).toBeLessThan(95);
    expect(charging.cost).toBeCloseTo(energyKwh * 0.1, 1);

    await passUntil(depot, '2027-01-12T00:30:00+01:00');
    const work = (route) => route.stops.map(({ kind, ref }) => [kind, ref]);
    expect(depot.live.latestPlan()).toMatchObject({ day, cause: { code: 'new-day' } });
    expect(work(depot.live.route('van-1').route)).toEqual(work(plan.routes[0]));
    expect(depot.stops()).not.toContain('charge c1');
    expect(nightlyRuns(depot)).toMatchObject([{ outcome: 'planned' }]);

    await passUntil(depot, '2027-01-12T07:30:00+01:00');
    await depot.send({ ...km(0), soc: 20 });
    expect(depot.stops()).toContain('charge c1');
    expect(depot.errors).toEqual([]);
  });

  it('keeps an undelivered parcel on its van, and forgets what is done', async () => {
    const depot = await openDepot(fleetOf(DAY_SHIFT), [delivery('a', km(5)), delivery('b', km(6))]);
    await depot.report('load', 'depot');
    await depot.report('delivery', 'a');
    await passUntil(depot, '2027-01-12T00:30:00+01:00');
    expect(depot.stops()).toEqual(['delivery b', 'end depot']);
    expect(depot.live.route('van-1').route.stops[0].departure).toBe('2027-01-12T08:00:00+01:00');
    expect(depot.live.orders({}).items).toMatchObject([{ id: 'b', status: 'onboard' }]);
    expect(depot.live.order('a').status).toBe('done');
    expect(depot.live.finishedStops()).toEqual([]);
    expect(depot.errors).toEqual([]);
  });

  it('lets a night shift run on past midnight', async () => {
    const fleet = fleetOf([{ id: 'van-1', shift: ['22:00', '06:00'] }]);
    const depot = await openDepot(fleet, [], { at: '2027-01-11T23:50:00+01:00' });
    await depot.pass(1200);
    await depot.add(visit('a', km(10)));
    expect(depot.live.order('a').arrival).toBe('2027-01-12T00:20:00+01:00');
  });

  it.each([
    [
      'spring',
      '2027-03-27T20:00:00+01:00',
      '2027-03-28T06:00:00+02:00',
      '2027-03-28T08:00:00+02:00',
    ],
    [
      'autumn',
      '2027-10-30T20:00:00+02:00',
      '2027-10-31T06:00:00+01:00',
      '2027-10-31T08:00:00+01:00',
    ],
  ])('runs once at 02:30 in the night of the %s clock change', async (_, at, until, departure) => {
    const depot = await openDepot(fleetOf(DAY_SHIFT), [visit('a', km(5))], {
      at,
      settings: nightlyAt('02:30'),
    });
    await passUntil(depot, until);
    expect(nightlyRuns(depot)).toMatchObject([{ outcome: 'planned' }]);
    expect(depot.live.route('van-1').route.stops[0].departure).toBe(departure);
  });

  it('catches up on a run that was missed while the daemon was down, once', async () => {
    const folder = mkdtempSync(join(tmpdir(), 'voltroute-'));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    const options = { path: join(folder, 'fleet.db'), settings: nightlyAt('22:00') };
    await (await openDepot(fleetOf(DAY_SHIFT), [visit('a', km(5))], options)).close();
    for (const [at, runs] of [
      ['2027-01-12T05:00:00+01:00', 1],
      ['2027-01-12T06:00:00+01:00', 0],
    ]) {
      const depot = startDepot({ ...options, at });
      await depot.live.settled();
      expect(nightlyRuns(depot)).toHaveLength(runs);
      expect(depot.live.tomorrow().day).toBe('2027-01-12');
      expect(depot.live.order('a').arrival).toBe('2027-01-12T08:05:00+01:00');
      await depot.close();
    }
  });

  it("is called by the system's clock at the local time", async () => {
    vi.useFakeTimers({ now: new Date('2027-01-11T21:59:00+01:00') });
    onTestFinished(() => void vi.useRealTimers());
    const task = vi.fn();
    const cancel = systemClock.daily('22:00', 'Europe/Berlin', task);
    await vi.advanceTimersByTimeAsync(59_000);
    expect(task).not.toHaveBeenCalled();
    await vi.advanceTimersByTimeAsync(2000);
    expect(task).toHaveBeenCalledOnce();
    cancel();
  });
});

describe('the history', () => {
  it('is asked for by time, vehicle and order, in pages', async () => {
    const depot = await openDepot(fleetOf([{ id: 'van-1' }, { id: 'van-2' }]));
    for (const [id, vehicle] of [
      ['a', 'van-1'],
      ['b', 'van-2'],
      ['c', 'van-1'],
    ]) {
      await depot.pass(600);
      await depot.add({ ...visit(id, km(5)), vehicle });
    }
    const versions = (query) => depot.live.history(query).items.map(({ version }) => version);
    expect(versions({ vehicle: 'van-1' })).toEqual([4, 2]);
    expect(versions({ order: 'b' })).toEqual([3]);
    expect(
      versions({ from: '2027-01-11T08:15:00+01:00', to: '2027-01-11T08:25:00+01:00' }),
    ).toEqual([3]);
    expect(versions({ limit: 3, cursor: depot.live.history({ limit: 3 }).next })).toEqual([1]);
    expect(depot.live.plan(3).candidate).toEqual(expect.any(String));
  });

  it('is thinned and then deleted by its rule, and the numbers go on', async () => {
    const history = { sampleSeconds: 30, fullDays: 1, keepDays: 3 };
    const depot = await openDepot(fleetOf(), [], { settings: { history } });
    await depot.send({ ...km(0), soc: 90 });
    for (const id of ['a', 'b', 'c']) {
      await depot.add(visit(id, km(5)));
      await depot.stand(300);
      depot.live.cancelOrder(id, BY);
    }
    const firstDay = { from: '2027-01-11T00:00:00+01:00', to: '2027-01-11T23:59:00+01:00' };
    const kept = () => [
      depot.live.history(firstDay).items.length,
      depot.live.readings('van-1', firstDay).length,
    ];
    const plan = depot.live.plan(1);
    await depot.pass(86_400);
    expect(kept()[0]).toBeGreaterThan(3);
    expect(kept()[1]).toBe(31);
    await depot.pass(86_400);
    expect(kept()).toEqual([1, 2]);
    expect(depot.live.plan(1)).toEqual(plan);
    const version = depot.version();
    await depot.pass(2 * 86_400);
    expect(kept()).toEqual([0, 0]);
    expect(() => depot.live.plan(1)).toThrow('no longer kept');
    expect(() => depot.live.order('a')).toThrow('no order');
    expect(depot.version()).toBe(version + 1);
    expect(depot.errors).toEqual([]);
  });
});
