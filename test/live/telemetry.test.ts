import { existsSync, readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { reduceTelemetry } from '../../src/live/telemetry/reducer.js';
import { vehicleFrameSchema } from '../../src/model/messages.js';
import {
  delivery,
  fleetOf,
  interceptedPool,
  km,
  MORNING,
  openDepot,
  seconds,
  TWO_VANS,
  visit,
} from './harness.js';

const after = (offset) => new Date((seconds(MORNING) + offset) * 1000).toISOString();

describe('distrust', () => {
  it('T1: counts normal fixes after one that is dated years ahead', async () => {
    const depot = await openDepot(fleetOf());
    await depot.send({ at: '2035-01-01T00:00:00Z', ...km(0.2), soc: 90 });
    await depot.send({ at: after(-2), ...km(0.4), soc: 70 });
    expect(depot.live.vehicle('van-1')).toMatchObject({ location: km(0.4), soc: 70 });
  });

  it('T2: lets a fresh low reading stand against an old backlog', async () => {
    const depot = await openDepot(fleetOf());
    await depot.send({ at: after(0), ...km(1), soc: 30 });
    for (let i = 0; i < 5; i++) await depot.send({ at: after(i - 3600), ...km(0), soc: 95 });
    expect(depot.live.vehicle('van-1')).toMatchObject({ location: km(1), soc: 30 });
  });

  it('T3: ignores one wild fix, and accepts consistent ones far away', async () => {
    const depot = await openDepot(fleetOf());
    await depot.send(km(0));
    await depot.pass(60);
    await depot.send(km(80));
    await depot.send(km(80));
    expect(depot.live.vehicle('van-1').location).toEqual(km(0));
    await depot.pass(1);
    await depot.send(km(80.01));
    expect(depot.live.vehicle('van-1').location).toEqual(km(80.01));
  });

  it('T4: ignores 0,0 after two hours of silence, however often it comes', async () => {
    const depot = await openDepot(fleetOf());
    await depot.send(km(0));
    for (const wait of [7200, 1, 1]) {
      await depot.pass(wait);
      await depot.send({ lat: 0, lon: 0, soc: 64 });
    }
    expect(depot.live.vehicle('van-1')).toMatchObject({ location: km(0), soc: 64 });
  });

  it("T6: takes neither null nor a phone's battery for the charge", async () => {
    const depot = await openDepot(fleetOf([{ id: 'van-1', soc: 80 }]));
    const frame = { type: 'telemetry', ...km(0.1), soc: null, battery: 3, batt: 3 };
    await depot.send(vehicleFrameSchema.parse(frame));
    expect(depot.live.vehicle('van-1')).toMatchObject({ location: km(0.1), soc: 80 });
  });

  it('plans with a steady charge where the gauge flickers, and still believes a sudden fall', async () => {
    const pool = interceptedPool();
    const depot = await openDepot(fleetOf(), [], { pool });
    const planned = () => pool.requests.at(-1).problem.vehicles[0].soc;
    for (let i = 0; i < 100; i++) await depot.send({ soc: [50, 51, 50, 49][i % 4] });
    await depot.pass(5);
    expect(Math.abs(planned() - 50)).toBeLessThan(0.4);
    await depot.send({ soc: 45 });
    await depot.pass(5);
    expect(planned()).toBe(45);
  });

  it("goes on listening after the daemon's own clock has jumped back", async () => {
    const depot = await openDepot(fleetOf());
    await depot.send({ ...km(0), soc: 90 });
    await depot.pass(-3600);
    await depot.send({ ...km(0.2), soc: 60 });
    expect(depot.live.vehicle('van-1')).toMatchObject({ location: km(0.2), soc: 60 });
  });

  it('is never locked out, whatever came before', () => {
    const wild = fc.record({
      at: fc.integer({ min: -1e8, max: 1e8 }).map(after),
      lat: fc.double({ min: -90, max: 90, noNaN: true }),
      lon: fc.double({ min: -180, max: 180, noNaN: true }),
      soc: fc.option(fc.integer({ min: 0, max: 100 })),
      odometerMeters: fc.option(fc.nat()),
    });
    const conditions = (offset) => ({
      now: seconds(MORNING) + offset,
      socPerMeter: 0.0005,
      factor: 1,
      detourFactor: 1.3,
      arcDeviation: 0.1,
      arcMeters: 5000,
      onGlobe: true,
      earliestStart: 0,
    });
    const blank = {
      track: { location: km(0), soc: 100, restingSoc: 100, unreadSoc: 0 },
      duty: { drivenMeters: 0 },
      consumption: { used: 0, expected: 0, variance: 0 },
    };
    const property = fc.property(fc.array(wild), (frames) => {
      let record = frames.reduce(
        (it, frame) => reduceTelemetry(it, frame, conditions(0)).record,
        blank,
      );
      for (const offset of [1, 2]) {
        const frame = { at: after(offset), ...km(3), soc: 55 };
        record = reduceTelemetry(record, frame, conditions(offset)).record;
      }
      expect(record.track).toMatchObject({ location: km(3), soc: 55 });
      expect(record.consumption.used + record.consumption.variance).not.toBeNaN();
    });
    fc.assert(property, { seed: 1 });
  });
});

describe('a van with only a tracker', () => {
  const finished = (depot) =>
    depot.live.finishedStops().map(({ kind, status }) => `${kind} ${status}`);

  it('T5: arrives once and does not leave while its position jitters across the radius', async () => {
    const depot = await openDepot(fleetOf(), [visit('a', km(5))]);
    await depot.send(km(0));
    await depot.drive(km(4.93));
    for (let i = 0; i < 40; i++) {
      await depot.pass(10);
      await depot.send(km(i % 2 === 0 ? 4.87 : 4.93));
      expect(depot.live.vehicle('van-1').activity).toBe('at-stop');
    }
    expect(finished(depot)).toEqual([]);
    await depot.drive(km(4));
    expect(finished(depot)).toEqual(['visit done']);
  });

  it('loads, charges, delivers and returns without a report', async () => {
    const depot = await openDepot(fleetOf([{ id: 'van-1', soc: 17 }]), [delivery('a', km(15))]);
    await depot.send({ ...km(0), soc: 17 });
    await depot.drive(km(10, 1));
    expect(depot.live.order('a').status).toBe('onboard');
    await depot.stand(60, { socPerMinute: 2 });
    expect(depot.live.charger('c1')).toMatchObject({ freePlugs: 1, charging: ['van-1'] });
    await depot.stand(1200, { socPerMinute: 2 });
    await depot.drive(km(15));
    await depot.stand(120);
    await depot.drive(km(0));
    const made = finished(depot).filter((stop) => stop !== 'charge skipped');
    expect(made).toEqual(['load done', 'charge done', 'delivery done', 'end done']);
    expect(depot.live.order('a').status).toBe('done');
    expect(depot.heard.alerts).toEqual([]);
  });

  it('does not serve a stop by driving past it', async () => {
    const long = { id: 'a', visit: { location: km(5), serviceSeconds: 600 } };
    const depot = await openDepot(fleetOf(), [long]);
    await depot.send(km(0));
    await depot.drive(km(7));
    expect(depot.live.order('a').status).toBe('planned');
  });

  it('serves a later stop by standing there', async () => {
    const depot = await openDepot(fleetOf([{ id: 'van-1', end: null }]), [
      visit('a', km(2)),
      visit('b', km(2, 5)),
    ]);
    await depot.send(km(0));
    await depot.drive(km(2, 5));
    await depot.stand(150);
    await depot.drive(km(2, 4));
    expect(depot.live.status().orders).toMatchObject({ done: 1, planned: 1 });
    expect(depot.stops()).toEqual(['visit a']);
  });

  it("lets the driver's report overrule what was inferred", async () => {
    const depot = await openDepot(fleetOf(), [visit('a', km(5))]);
    await depot.send(km(0));
    await depot.drive(km(5));
    await depot.stand(120);
    await depot.drive(km(4));
    await depot.report('visit', 'a', { status: 'failed' });
    expect(depot.live.order('a').status).toBe('failed');
    expect(finished(depot)).toEqual(['visit failed']);
  });

  it('counts the charge down from positions alone, with growing doubt', async () => {
    const depot = await openDepot(fleetOf(), [visit('a', km(30))]);
    await depot.send(km(0));
    await depot.drive(km(20), { withSoc: false });
    const { soc, socDeviation } = depot.live.vehicle('van-1');
    expect(soc).toBeCloseTo(90, 0);
    expect(socDeviation).toBeGreaterThan(0.5);
  });

  it('sees a charging stop in the charge alone', async () => {
    const depot = await openDepot(fleetOf([{ id: 'van-1', soc: 22, end: null }]), [
      visit('a', km(30)),
    ]);
    for (const soc of [22, 18, 25, 35, 45, 55]) {
      await depot.pass(60);
      await depot.send({ soc });
    }
    expect(depot.stops()).toEqual(['visit a']);
  });
});

describe('silence', () => {
  it('advances the van along its route with one alert, and gives it no new work', async () => {
    const depot = await openDepot(fleetOf(TWO_VANS), [{ ...visit('a', km(30)), vehicle: 'van-1' }]);
    await depot.send({ ...km(0), soc: 100 });
    await depot.drive(km(2));
    await depot.pass(600);
    const early = depot.live.vehicle('van-1');
    expect(early.silent).toBe(true);
    expect(early.location.lon).toBeCloseTo(km(12).lon, 2);
    expect(early.soc).toBeCloseTo(94, 0);
    await depot.pass(600);
    expect(depot.live.vehicle('van-1').socDeviation).toBeGreaterThan(early.socDeviation);
    await depot.add(visit('b', km(31)));
    expect(depot.live.order('b').vehicle).toBe('van-2');
    expect(depot.heard.alerts).toMatchObject([{ code: 'vehicle-silent', vehicle: 'van-1' }]);

    await depot.send({ ...km(21), soc: 89 });
    await depot.pass(5);
    expect(depot.openAlerts()).toEqual([]);
    expect(depot.errors).toEqual([]);
  });
});

describe('learning', () => {
  const factor = (depot, vehicle = 'van-1') => depot.live.vehicle(vehicle).consumptionFactor;

  it('plans a cold day for the whole fleet before a battery is low', async () => {
    const vans = [1, 2, 3].map((n) => ({ id: `van-${n}`, soc: 70 }));
    const orders = vans.map(({ id }, i) => ({ ...visit(`o${i}`, km(42, i)), vehicle: id }));
    const depot = await openDepot(fleetOf(vans, { uncertainty: { energy: 0.05 } }), orders);
    expect(depot.stops('van-3')).not.toContain('charge c1');
    for (const vehicle of ['van-1', 'van-2']) {
      await depot.send({ ...km(0), soc: 70 }, vehicle);
      await depot.drive(km(18), { vehicle, socPerKm: 0.7 });
    }
    await depot.pass(5);
    expect(factor(depot)).toBeGreaterThan(1.3);
    expect(factor(depot)).toBeLessThan(1.41);
    expect(depot.stops('van-3')).toContain('charge c1');
  });

  it('believes a jump in the reading, and learns nothing from it', async () => {
    const depot = await openDepot(fleetOf(), [visit('a', km(30))]);
    await depot.send({ ...km(0), soc: 100 });
    await depot.drive(km(5));
    await depot.send({ ...km(5), soc: 70 });
    expect(depot.live.vehicle('van-1').soc).toBe(70);
    await depot.drive(km(10));
    expect(factor(depot)).toBeCloseTo(1, 2);
  });

  it('learns nothing from a first kilometre in whole percent', async () => {
    const depot = await openDepot(fleetOf(), [visit('a', km(30))]);
    await depot.send({ ...km(0), soc: 80 });
    await depot.pass(70);
    await depot.send({ ...km(1.1), soc: 82 });
    expect(factor(depot)).toBe(1);
  });

  it('prefers the odometer to the straight line', async () => {
    const depot = await openDepot(fleetOf(), [visit('a', km(30))]);
    for (let step = 0; step <= 20; step++) {
      await depot.pass(60);
      await depot.send({ ...km(step / 2), soc: 100 - step / 2, odometerMeters: 5e7 + step * 1000 });
    }
    expect(factor(depot)).toBeCloseTo(1, 2);
  });

  const log = `${process.env.VOLTROUTE_DATA}/telemetry/T3_05_25_2021_3.csv`;

  it.skipIf(!existsSync(log)).each([0.07, 0.1, 0.14])(
    'raises no alert on a real trip, and agrees with its log from a stated %s kWh a km',
    async (kwhPerKm) => {
      const rows = parse(readFileSync(log), { columns: true, cast: true });
      const timeOf = (row) => `2021-05-25T${row.Time}Z`;
      const home = { lat: rows[0].LAT, lon: rows[0].LON };
      const fleet = {
        depots: [{ id: 'depot', location: home }],
        vehicleTypes: [{ id: 'twizy', batteryKwh: 6.1, kwhPerKm }],
        vehicles: [{ id: 'van-1', type: 'twizy', start: 'depot', end: null, soc: rows[0].Soc }],
      };
      const depot = await openDepot(fleet, [], { at: timeOf(rows[0]) });
      for (const row of rows) {
        depot.clock.advanceTo(seconds(timeOf(row)));
        await depot.send({ at: timeOf(row), lat: row.LAT, lon: row.LON, soc: row.Soc });
      }
      const kilometres = rows.reduce((sum, row) => sum + row.Speed / 3600, 0);
      const logged = (((rows[0].Soc - rows.at(-1).Soc) / 100) * 6.1) / kilometres;
      expect(depot.heard.alerts).toEqual([]);
      expect(depot.errors).toEqual([]);
      expect(Math.abs((factor(depot) * kwhPerKm) / logged - 1)).toBeLessThan(0.06);
    },
  );
});
