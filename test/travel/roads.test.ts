import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { openDatabase } from '../../src/store/database.js';
import { createRoadCache } from '../../src/store/road-cache.js';
import { createRoads } from '../../src/travel/roads.js';
import { tilesOf } from '../../src/travel/tiling.js';
import { roadProblem } from '../support/road.js';
import { roadMeters, startOsrm } from './mock-osrm.js';
import { arcOf, explanations, scatter, townProblem } from './town.js';

const HOME = { lat: 51, lon: 7 };
const PLACES = scatter(12, HOME, 0.1);
const town = (places = PLACES, vans = []) => townProblem(HOME, places, vans);
const eventually = (check) => vi.waitFor(check, { timeout: 30_000 });

async function setUp(settings = {}, limits = {}) {
  const osrm = await startOsrm(limits);
  const clock = { seconds: 0 };
  const open = (cache?, more = {}) => {
    const parts = { cache, now: () => clock.seconds };
    const roads = createRoads({ kind: 'osrm', url: osrm.url, ...settings, ...more }, parts);
    onTestFinished(() => roads.close());
    return roads;
  };
  onTestFinished(() => osrm.close());
  const takeRequests = () => osrm.requests.splice(0);
  return { osrm, clock, open, roads: open(), takeRequests };
}

function scratchDatabase() {
  const folder = mkdtempSync(join(tmpdir(), 'voltroute-roads-'));
  const database = openDatabase(join(folder, 'fleet.db'));
  onTestFinished(() => {
    database.close();
    rmSync(folder, { recursive: true });
  });
  return database;
}

/** The greatest difference between the matrix and the land's roads, in metres. */
function worstError({ problem }) {
  const { depots, orders, travel } = problem;
  const locations = [depots[0].location, ...orders.map(({ visit }) => visit.location)];
  const errorOf = (from, to) =>
    Math.abs(travel.distances[from.index * travel.size + to.index] - roadMeters(from, to));
  return Math.max(
    ...locations.map((from) => Math.max(...locations.map((to) => errorOf(from, to)))),
  );
}

const pairsIn = (requests) =>
  requests.reduce((sum, { sources, targets }) => sum + sources.length * targets.length, 0);

describe("a problem's matrix", () => {
  it("holds the router's arcs, asked for within its limits, in shared memory", async () => {
    const { roads, takeRequests } = await setUp();
    const result = await roads.resolve(town(scatter(349, HOME, 0.1)));
    expect(result).toMatchObject({ estimatedShare: 0, outage: undefined });
    expect(worstError(result)).toBeLessThan(0.01);
    expect(arcOf(result, 'o1', 'o2').seconds).toBeCloseTo(arcOf(result, 'o1', 'o2').meters / 10, 2);
    expect(result.problem.travel.durations.buffer).toBeInstanceOf(SharedArrayBuffer);
    expect(result.problem.uncertainty).toEqual(town().uncertainty);
    const requests = takeRequests();
    expect(pairsIn(requests)).toBe(350 + 350 ** 2);
    expect(Math.max(...requests.map(({ bytes }) => bytes))).toBeLessThan(8000);
  });

  it('is complete also from a server with a lower limit', async () => {
    const { roads } = await setUp({}, { maxTableSize: 3 });
    expect(worstError(await roads.resolve(town()))).toBeLessThan(0.01);
  });

  it('is cut into tiles that cover each arc once', () => {
    const count = fc.integer({ min: 1, max: 60 });
    const covers = (rows, columns, maxPairs, maxPoints) => {
      const [sources, targets] = [rows, columns].map((length) =>
        Array.from({ length }, (_, column) => ({ column })),
      );
      const tiles = tilesOf({ sources, targets }, { maxPairs, maxPoints });
      const arcs = tiles.flatMap((t) =>
        t.sources.flatMap((a) => t.targets.map((b) => a.column * columns + b.column)),
      );
      expect([arcs.length, new Set(arcs).size]).toEqual([rows * columns, rows * columns]);
      expect(tiles.filter((t) => t.sources.length * t.targets.length > maxPairs)).toEqual([]);
      expect(tiles.filter((t) => t.sources.length + t.targets.length > maxPoints)).toEqual([]);
    };
    const limits = [fc.integer({ min: 1, max: 900 }), fc.integer({ min: 2, max: 70 })];
    fc.assert(fc.property(count, count, ...limits, covers), { seed: 1 });
  });

  it('is not made for a problem in the plane, or one that is too large', async () => {
    const { roads, takeRequests } = await setUp();
    const plane = roadProblem();
    expect((await roads.resolve(plane)).problem).toBe(plane);
    expect(await roads.resolve(town(scatter(5100, HOME, 1)))).toMatchObject({
      problem: { travel: { kind: 'straight' } },
      outage: expect.stringContaining('5000 points'),
    });
    expect(takeRequests()).toEqual([]);
  });

  it("is asked for with the address's login and key", async () => {
    const { osrm, open, takeRequests } = await setUp();
    await open(undefined, { url: `${osrm.url.replace('//', '//ann:pw@')}/?key=k` }).resolve(town());
    const [{ headers, query }] = takeRequests();
    expect([headers.authorization, query.get('key')]).toEqual([`Basic ${btoa('ann:pw')}`, 'k']);
  });
});

describe('a later tick', () => {
  const vans = [
    { lat: 51.02, lon: 7.02 },
    { lat: 51.05, lon: 7.01 },
  ];

  it('asks only for the vehicles that moved', async () => {
    const { roads, takeRequests } = await setUp();
    await roads.resolve(town(PLACES, vans));
    takeRequests();
    const jittered = { lat: 51.0203, lon: 7.02 };
    await roads.resolve(town(PLACES, [jittered, vans[1]]));
    expect(takeRequests()).toEqual([]);

    const moved = { lat: 51.06, lon: 7.01 };
    const result = await roads.resolve(town(PLACES, [jittered, moved]));
    expect(takeRequests()).toMatchObject([{ targets: [moved] }, { sources: [moved] }]);
    expect(arcOf(result, 'v2', 'o3').meters).toBeCloseTo(roadMeters(moved, PLACES[3]), 1);
  });

  it('asks only for the arcs of a new order', async () => {
    const { roads, takeRequests } = await setUp();
    await roads.resolve(town());
    takeRequests();
    const result = await roads.resolve(town([{ lat: 51.2, lon: 7.2 }, ...PLACES]));
    expect(pairsIn(takeRequests())).toBe(1 + 14 + 13);
    expect(worstError(result)).toBeLessThan(0.01);
  });

  it("that cannot wait takes a moving vehicle's arcs from where it was", async () => {
    const { roads, osrm } = await setUp();
    await roads.resolve(town(PLACES, vans));
    osrm.gate = new Promise(() => {});
    const moved = { lat: 51.022, lon: 7.02 };
    const result = await roads.resolve(town(PLACES, [moved, vans[1]]), { waitSeconds: 0 });
    expect(result).toMatchObject({ estimatedShare: 0, outage: undefined });
    expect(Math.abs(arcOf(result, 'v1', 'o0').meters - roadMeters(moved, PLACES[0]))).toBeLessThan(
      50,
    );
  });

  it("never mistakes a forgotten place's arcs for a new one's", async () => {
    const { roads, clock } = await setUp();
    await roads.resolve(town(PLACES, vans));
    clock.seconds += 3600;
    await roads.resolve(town(PLACES.slice(0, 3), vans));
    const others = scatter(12, { lat: 51.3, lon: 7.3 }, 0.1);
    const result = await roads.resolve(town([...PLACES.slice(0, 3), ...others], vans));
    expect(worstError(result)).toBeLessThan(0.01);
    expect(arcOf(result, 'v1', 'o5').meters).toBeCloseTo(roadMeters(vans[0], others[2]), 1);
  });
});

describe('a point that cannot be routed', () => {
  const [atSea, offMap, overseas] = [49.9, 30, 51].map((lat, i) => ({ lat, lon: i < 2 ? 7 : 9 }));

  it('costs only its own order, with the cause', async () => {
    const { roads } = await setUp();
    const result = await roads.resolve(town([atSea, offMap, overseas, ...PLACES]));
    const reachable = (id) => arcOf(result, 'home', id).meters < Infinity;
    expect(result.problem.orders.map(({ id }) => id).filter(reachable)).toHaveLength(PLACES.length);
    expect(result).toMatchObject({ estimatedShare: 0, outage: undefined });
    expect(explanations(result)).toEqual([
      { order: 'o0', reason: 'unreachable', detail: expect.stringContaining('11120 m from') },
      { order: 'o1', reason: 'unreachable', detail: expect.stringContaining('off the road') },
    ]);
  });

  it('does not strand a vehicle that is said to be there', async () => {
    const { roads } = await setUp();
    const result = await roads.resolve(town(PLACES, [atSea, offMap, overseas]));
    for (const van of ['v1', 'v2', 'v3']) {
      expect(arcOf(result, van, 'home').meters).toBeLessThan(Infinity);
    }
  });

  it("is the map's fault where it is the only depot", async () => {
    const { roads } = await setUp();
    const result = await roads.resolve(townProblem(atSea, PLACES));
    expect(result).toMatchObject({ estimatedShare: 1, outage: expect.stringContaining('its map') });
    expect(explanations(result)).toEqual([]);
  });
});

describe('a failing router', () => {
  const added = { lat: 51.07, lon: 7.12 };

  it('is replaced by scaled estimates, is left alone for a while, and is taken up again', async () => {
    const { roads, osrm, clock, takeRequests } = await setUp();
    await roads.resolve(town());
    osrm.mode = 'down';
    const problem = town([added, ...PLACES]);
    const during = await roads.resolve(problem);
    expect(during.outage).toBe('the road router answered with status 503');
    expect(during.estimatedShare).toBeCloseTo(2 / 14);
    expect(during.problem.uncertainty.time).toBeGreaterThan(problem.uncertainty.time);
    expect(arcOf(during, 'home', 'o1').meters).toBeCloseTo(roadMeters(HOME, PLACES[0]), 1);
    expect(arcOf(during, 'home', 'o0').meters / roadMeters(HOME, added)).toBeCloseTo(0.955, 1);

    osrm.mode = 'up';
    takeRequests();
    expect((await roads.resolve(problem)).outage).toBeDefined();
    expect(takeRequests()).toEqual([]);
    clock.seconds += 5;
    await eventually(async () => {
      const after = await roads.resolve(problem, { waitSeconds: 1 });
      expect(after).toMatchObject({ outage: undefined, estimatedShare: 0 });
    });
  });

  it('that is slow holds a tick up no longer than it may wait, and catches up', async () => {
    const { roads, osrm } = await setUp({ timeoutSeconds: 60 });
    let release;
    osrm.gate = new Promise((resolve) => (release = resolve));
    expect(await roads.resolve(town(), { waitSeconds: 0.01 })).toMatchObject({
      estimatedShare: 1,
      outage: 'the road router has not caught up yet',
    });
    release();
    await eventually(async () => {
      const after = await roads.resolve(town(), { waitSeconds: 0 });
      expect(after).toMatchObject({ outage: undefined, estimatedShare: 0 });
    });
  });

  it.each([
    [
      'hangs',
      { gate: new Promise(() => {}) },
      () => ({ timeoutSeconds: 0.05 }),
      'did not answer in 0.05 s',
    ],
    ['garbles', { mode: 'garbled' }, () => ({}), 'did not answer in JSON'],
    ['is at another path', {}, (url) => ({ url: `${url}/maps` }), 'InvalidUrl'],
    ['is of another kind', {}, () => ({ kind: 'valhalla' }), 'its kind'],
  ])('that %s is named as the cause', async (_, state, settingsFor, cause) => {
    const { open, osrm } = await setUp();
    Object.assign(osrm, state);
    const result = await open(undefined, settingsFor(osrm.url)).resolve(town());
    expect(result).toMatchObject({ estimatedShare: 1, outage: expect.stringContaining(cause) });
  });
});

describe('the cache', () => {
  it('serves a restart, and an outage, for a week', async () => {
    const { open, osrm, clock, takeRequests } = await setUp();
    const database = scratchDatabase();
    const restart = () => open(createRoadCache(database, () => clock.seconds));
    await restart().resolve(town());
    takeRequests();
    osrm.mode = 'down';
    const result = await restart().resolve(town(PLACES.slice(4).toReversed()));
    expect(result).toMatchObject({ estimatedShare: 0, outage: undefined });
    expect(worstError(result)).toBeLessThan(0.01);
    expect(takeRequests()).toEqual([]);

    osrm.mode = 'up';
    clock.seconds += 8 * 86_400;
    await restart().resolve(town());
    expect(pairsIn(takeRequests())).toBe(13 + 13 ** 2);
    expect(database.prepare('SELECT count(*) FROM road_tiles').pluck().get()).toBe(1);
  });

  it("does not give one profile another's arcs", async () => {
    const { open, takeRequests } = await setUp();
    const cache = createRoadCache(scratchDatabase());
    await open(cache).resolve(town());
    const asked = takeRequests().length;
    await open(cache, { profile: 'truck' }).resolve(town());
    expect(takeRequests()).toHaveLength(asked);
  });

  it('may be full', async () => {
    const { open } = await setUp();
    const database = scratchDatabase();
    database.pragma('max_page_count = 1');
    const result = await open(createRoadCache(database)).resolve(town(scatter(90, HOME, 0.1)));
    expect(result).toMatchObject({ estimatedShare: 0, outage: undefined });
    expect(database.prepare('SELECT count(*) FROM road_tiles').pluck().get()).toBe(0);
  });
});

describe("a route's line", () => {
  it('follows the road where there is one, and asks for each leg once', async () => {
    const { open, takeRequests } = await setUp();
    const roads = open(createRoadCache(scratchDatabase()));
    const stops = [HOME, HOME, { lat: 51.001, lon: 6.999 }, { lat: 51, lon: 9 }];
    const { legs } = await roads.line(stops);
    expect(legs.map((leg) => leg.join(' '))).toEqual([
      '7,51 7,51',
      '7,51 7,51 7,51.001 6.999,51.001 6.999,51.001',
      '6.999,51.001 9,51',
    ]);
    takeRequests();
    await roads.line(stops.slice(0, 3));
    expect(takeRequests()).toEqual([]);
  });

  it('is straight while the router is down', async () => {
    const { roads, osrm, takeRequests } = await setUp();
    osrm.mode = 'down';
    expect((await roads.line(PLACES)).legs.map((leg) => leg.length)).toEqual(Array(11).fill(2));
    expect(takeRequests()).toHaveLength(1);
  });
});
