import { once } from 'node:events';
import { createServer } from 'node:http';
import { describe, expect, it, onTestFinished } from 'vitest';
import { createRoads } from '../../src/travel/roads.js';
import { BY, fleetOf, interceptedPool, km, openDepot, visit } from './harness.js';

describe('a national list of chargers', () => {
  const chargers = Array.from({ length: 10_000 }, (_, i) => ({
    id: `c${i}`,
    location: km((i % 100) * 4 - 200, Math.floor(i / 100) * 4 - 200),
    powerKw: i % 7 === 0 ? 150 : 11,
  }));

  it('gives a snapshot only those near the work and on the way to it', async () => {
    const pool = interceptedPool();
    const fleet = fleetOf([{ id: 'van-1', soc: 50 }], { chargers });
    const depot = await openDepot(fleet, [visit('far', km(170))], {
      pool,
      settings: { maxChargers: 40 },
    });
    const offered = pool.requests.at(-1).problem.chargers;
    expect(offered.length).toBeLessThan(45);
    expect(offered.every(({ location }) => Math.abs(location.lat - 50) < 0.25)).toBe(true);
    expect(depot.live.order('far').status).toBe('planned');

    const used = depot.stops().find((stop) => stop.startsWith('charge'));
    depot.live.patchCharger(used.split(' ')[1], { available: false }, BY);
    await depot.live.settled();
    expect(depot.stops()).not.toContain(used);
    expect(depot.live.order('far').status).toBe('planned');
  });
});

describe('travel', () => {
  it('goes on with estimates and an alert while the road router is down', async () => {
    const router = createServer((_, response) => response.writeHead(503).end()).listen(
      0,
      '127.0.0.1',
    );
    await once(router, 'listening');
    const roads = createRoads({ kind: 'osrm', url: `http://127.0.0.1:${router.address().port}` });
    onTestFinished(async () => {
      await roads.close();
      router.close();
    });
    const depot = await openDepot(fleetOf(), [visit('a', km(10))], { roads });
    await depot.pass(5);
    expect(depot.stops()).toEqual(['visit a', 'end depot']);
    expect(depot.openAlerts()).toEqual(['router-down']);
    expect(depot.live.snapshot(depot.version()).travel.kind).toBe('straight');
  });

  it('follows a fleet that has only a matrix by its stop reports', async () => {
    const table = (unit) =>
      [0, 1, 2].map((from) => [0, 1, 2].map((to) => Math.abs(from - to) * unit));
    const fleet = fleetOf([{ id: 'van-1', end: null }], {
      depots: [{ id: 'depot', location: { index: 0 } }],
      chargers: [],
      travel: { kind: 'matrix', distances: table(10_000), durations: table(600) },
    });
    const depot = await openDepot(fleet, [visit('a', { index: 1 }), visit('b', { index: 2 })]);
    await depot.pass(720);
    await depot.report('visit', 'a');
    await depot.pass(5);
    expect(depot.live.vehicle('van-1')).toMatchObject({ location: { index: 1 }, soc: 95 });
    expect(depot.stops()).toEqual(['visit b']);
    expect(depot.live.snapshot(1).travel).toEqual(fleet.travel);
    expect(depot.errors).toEqual([]);
  });

  it('plans the day that a fleet is dated for', async () => {
    const fleet = fleetOf(undefined, { startAt: '2027-02-01T07:00:00+01:00' });
    const depot = await openDepot(fleet, [visit('a', km(10), [['07:00', '09:00']])]);
    expect(depot.live.order('a').arrival).toBe('2027-02-01T07:10:00+01:00');
  });
});
