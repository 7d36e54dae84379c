import { onTestFinished } from 'vitest';
import { ManualClock } from '../../src/live/clock.js';
import { DEFAULT_LIVE_SETTINGS } from '../../src/live/settings.js';
import { startLiveFleet } from '../../src/live/start.js';
import { IN_MEMORY, openDatabase } from '../../src/store/database.js';
import { createInlinePool } from '../../src/workers/inline-pool.js';

export const BY = { by: 'dispatch' };
export const MORNING = '2027-01-11T08:00:00+01:00';
export const seconds = (time) => Date.parse(time) / 1000;

/** A point so many kilometres east and north of the depot. */
export function km(east, north = 0) {
  return { lat: 50 + north / 111.195, lon: 7 + east / 71.475 };
}

/** A kilometre takes a minute and half a percent of the battery. */
export function fleetOf(vehicles = [{ id: 'van-1' }], rest = {}) {
  return {
    timeZone: 'Europe/Berlin',
    depots: [{ id: 'depot', location: km(0) }],
    vehicleTypes: [{ id: 'van', capacity: [10], batteryKwh: 40, kwhPerKm: 0.2 }],
    vehicles: vehicles.map((vehicle) => ({ type: 'van', start: 'depot', ...vehicle })),
    chargers: [{ id: 'c1', location: km(10, 1), powerKw: 50, plugs: 2 }],
    travel: { kind: 'straight', speedKmh: 60, detourFactor: 1 },
    ...rest,
  };
}

export const TWO_VANS = [{ id: 'van-1' }, { id: 'van-2' }];

const place = (location, windows) => ({ location, serviceSeconds: 120, windows });
export const delivery = (id, location, windows?) => ({
  id,
  size: [1],
  delivery: place(location, windows),
});
export const visit = (id, location, windows?) => ({ id, visit: place(location, windows) });
export const pair = (id, from, to) => ({ id, size: [1], pickup: place(from), delivery: place(to) });

/** The live fleet on a clock that the test moves, with the real solver and a real database. */
export function startDepot({ at = MORNING, path = IN_MEMORY, settings = {}, ...parts } = {}) {
  const clock = new ManualClock(seconds(at));
  const database = openDatabase(path);
  const errors = [];
  const quiet = () => {};
  const live = startLiveFleet({
    database,
    clock,
    pool: createInlinePool(),
    logger: { debug: quiet, info: quiet, warn: quiet, error: ({ err }) => errors.push(err) },
    settings: {
      ...DEFAULT_LIVE_SETTINGS,
      iterations: 50,
      nightly: { ...DEFAULT_LIVE_SETTINGS.nightly, enabled: false },
      ...settings,
    },
    ...parts,
  });
  const heard = { plans: [], routes: [], alerts: [], events: [] };
  for (const [name, list] of Object.entries(heard))
    live[`${name}$`].subscribe((it) => list.push(it));

  const depot = {
    live,
    clock,
    database,
    errors,
    heard,
    version: () => live.status().version,
    /** What a vehicle still has to do, as `kind ref`. */
    stops: (vehicle = 'van-1') =>
      live
        .route(vehicle)
        .route.stops.slice(1)
        .map(({ kind, ref }) => `${kind} ${ref ?? ''}`.trim()),
    openAlerts: () => live.alerts({}).items.map(({ code }) => code),

    async open(fleet, orders = []) {
      live.putFleet(fleet, BY);
      await depot.add(...orders);
      return depot;
    },
    async add(...orders) {
      await live.upsertOrders(orders, BY);
      await live.settled();
    },
    async pass(duration) {
      clock.advance(duration);
      await live.settled();
    },
    async send(frame, vehicle = 'van-1') {
      live.telemetry(vehicle, frame);
      await live.settled();
    },
    async report(kind, ref, rest = {}) {
      const { vehicle = 'van-1', ...report } = rest;
      live.reportStop(vehicle, { id: crypto.randomUUID(), kind, ref, status: 'done', ...report });
      await live.settled();
    },
    /** Drives straight to a point at 60 km/h, with a frame every half minute. */
    async drive(to, { vehicle = 'van-1', socPerKm = 0.5, withSoc = true } = {}) {
      const { location: from, soc } = live.vehicle(vehicle);
      const length = Math.hypot((to.lat - from.lat) * 111.195, (to.lon - from.lon) * 71.475);
      const steps = Math.ceil(length * 2);
      for (let step = 1; step <= steps; step++) {
        const share = step / steps;
        clock.advance((length * 60) / steps);
        const lat = from.lat + (to.lat - from.lat) * share;
        const lon = from.lon + (to.lon - from.lon) * share;
        const reading = withSoc ? soc - length * share * socPerKm : undefined;
        await depot.send({ lat, lon, soc: reading }, vehicle);
      }
    },
    /** Stands still, with a frame every half minute. */
    async stand(duration, { vehicle = 'van-1', socPerMinute = 0 } = {}) {
      for (let stood = 0; stood < duration; stood += 30) {
        const { location, soc } = live.vehicle(vehicle);
        clock.advance(30);
        await depot.send({ ...location, soc: Math.min(100, soc + socPerMinute / 2) }, vehicle);
      }
    },
    async close() {
      if (!database.open) return;
      await live.close();
      database.close();
    },
  };
  onTestFinished(() => depot.close());
  return depot;
}

export const openDepot = (fleet, orders?, options?) => startDepot(options).open(fleet, orders);

/** The real solver, but each answer passes through `pool.intercept` where that is set. */
export function interceptedPool() {
  const real = createInlinePool();
  const pool = {
    requests: [],
    intercept: undefined,
    async solve(request, controls) {
      pool.requests.push(request);
      const plan = await real.solve(request, controls);
      return (await pool.intercept?.(plan, request)) ?? plan;
    },
    close: () => real.close(),
  };
  return pool;
}
