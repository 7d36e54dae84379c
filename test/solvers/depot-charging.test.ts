import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { solveDepotCharging } from '../../src/solvers/depot-charging/schedule.js';
import { scheduleDepotCharging } from '../../src/workers/depot-charging.js';

const seconds = (time) => Date.parse(time) / 1000;
const EVENING = seconds('2027-01-11T18:00:00+01:00');
const TARIFF = [
  { from: '22:00', pricePerKwh: 0.2 },
  { from: '02:00', pricePerKwh: 0.5 },
];

/** Batteries hold 100 kWh, so a percent is a kWh. Hours count from 18:00. */
function night(charging, stays, chargeCurve = []) {
  return {
    timeZone: 'Europe/Berlin',
    depots: [
      { id: 'd', charging: charging && { plugs: 9, powerKw: 10, tariff: TARIFF, ...charging } },
    ],
    vehicleTypes: [{ id: 'van', batteryKwh: 100, chargeCurve }, { id: 'diesel' }],
    stays: stays.map(({ from = 0, to = 12, ...stay }, i) => ({
      vehicle: `v${i}`,
      type: 'van',
      depot: 'd',
      arrival: EVENING + from * 3600,
      departure: EVENING + to * 3600,
      soc: 20,
      targetSoc: 60,
      ...stay,
    })),
  };
}

const near = (value) => expect.closeTo(value, 2);

describe("a depot's night", () => {
  it('charges in the cheap hours, in one piece, on a thread of its own', async () => {
    const schedule = await scheduleDepotCharging(night({}, [{}, { type: 'diesel' }]));
    const session = { from: '2027-01-11T22:00:00+01:00', to: '2027-01-12T02:00:00+01:00', kw: 10 };
    expect(schedule).toMatchObject({
      cost: near(8),
      vehicles: [{ readySoc: 60, shortfallKwh: 0, sessions: [session] }],
      depots: [{ optimal: true }],
    });
  });

  it('can be called off', async () => {
    const asked = scheduleDepotCharging(night({}, [{}]), { signal: AbortSignal.timeout(1) });
    await expect(asked).rejects.toThrow(/abort/);
  });

  it.each([
    ['plugs', { plugs: 1 }, 40 * 0.2 + 40 * 0.5],
    ['grid limit', { gridLimitKw: 15 }, 60 * 0.2 + 20 * 0.5],
  ])('spills into dear hours only as far as its %s force it to', async (_, limits, cost) => {
    expect(await solveDepotCharging(night(limits, [{}, {}]))).toMatchObject({ cost: near(cost) });
  });

  it('gives the plug to the van that leaves first', async () => {
    const { vehicles } = await solveDepotCharging(night({ plugs: 1 }, [{ to: 8 }, { to: 4 }]));
    expect(vehicles.map(({ shortfallKwh }) => shortfallKwh)).toEqual([0, 0]);
  });

  it('cannot take the slow end of a charge curve before the fast one', async () => {
    const curve = [{ soc: 50, kw: 2.5 }];
    const { cost } = await solveDepotCharging(night({}, [{ to: 8 }], curve));
    // The last 10 kWh take all four cheap hours, so the first 30 come before them.
    expect(cost).toBeCloseTo(30 * 0.5 + 10 * 0.2, 1);
  });

  it('says by how much a van falls short', async () => {
    const { vehicles } = await solveDepotCharging(night({}, [{ from: 0.1, to: 2.6 }, {}]));
    expect(vehicles).toMatchObject([
      { shortfallKwh: near(15), readySoc: near(45) },
      { readySoc: 60 },
    ]);
  });

  it('charges nothing without chargers, without time, or without need', async () => {
    expect(await solveDepotCharging(night(undefined, [{}]))).toMatchObject({
      vehicles: [{ shortfallKwh: 40, sessions: [] }],
      depots: [],
    });
    expect(
      (await solveDepotCharging(night({}, [{ from: 3, to: 2 }, { soc: 70 }]))).vehicles,
    ).toMatchObject([
      { shortfallKwh: 40, sessions: [] },
      { shortfallKwh: 0, readySoc: 70, sessions: [] },
    ]);
  });

  it.each([
    ['spring', '2027-03-27T17:00:00Z', 30],
    ['autumn', '2027-10-30T16:00:00Z', 50],
  ])('follows the local clock over the %s change', async (_, evening, cheapKwh) => {
    const tariff = [
      { from: '00:00', pricePerKwh: 0 },
      { from: '04:00', pricePerKwh: 1 },
    ];
    const arrival = seconds(evening);
    const stay = { arrival, departure: arrival + 14 * 3600, targetSoc: 100 };
    expect((await solveDepotCharging(night({ tariff }, [stay]))).cost).toBeCloseTo(
      80 - cheapKwh,
      1,
    );
  });

  it('keeps every limit at every moment', async () => {
    const stay = fc.record({
      from: fc.nat(40).map((tenths) => tenths / 10),
      to: fc.nat(30).map((tenths) => 4.5 + tenths / 10),
      soc: fc.integer({ min: 30, max: 70 }),
      targetSoc: fc.integer({ min: 50, max: 80 }),
    });
    const limits = fc.record({
      plugs: fc.integer({ min: 1, max: 3 }),
      gridLimitKw: fc.integer({ min: 5, max: 30 }),
      tariff: fc.constantFrom([], TARIFF, [...TARIFF, { from: '19:07', pricePerKwh: -0.1 }]),
    });
    const holds = async (charging, stays) => {
      const request = { ...night(charging, stays, [{ soc: 70, kw: 4 }]), timeLimitSeconds: 1 };
      const { vehicles } = await solveDepotCharging(request);
      const all = vehicles.flatMap(({ sessions }) => sessions);
      for (const { from: moment } of all) {
        const active = all.filter(({ from, to }) => from <= moment && moment < to);
        expect(active.length).toBeLessThanOrEqual(charging.plugs);
        expect(active.reduce((sum, { kw }) => sum + kw, 0)).toBeLessThan(
          charging.gridLimitKw + 0.01,
        );
      }
      for (const van of vehicles) replay(van, request.stays[Number(van.vehicle.slice(1))]);
    };
    const stays = fc.array(stay, { minLength: 1, maxLength: 4 });
    await fc.assert(fc.asyncProperty(limits, stays, holds), { seed: 1, numRuns: 12 });
  });
});

/** Follows a van's sessions at 10 kW up to 70 % and 4 kW above. */
function replay({ sessions, readySoc, shortfallKwh }, stay) {
  const hoursTo = (soc) => Math.min(soc, 70) / 10 + Math.max(0, soc - 70) / 4;
  let { soc } = stay;
  for (const { from, to, kw } of sessions) {
    const hours = (seconds(to) - seconds(from)) / 3600;
    expect(seconds(from)).toBeGreaterThanOrEqual(stay.arrival);
    expect(seconds(to)).toBeLessThanOrEqual(stay.departure);
    expect(hoursTo(soc + kw * hours) - hoursTo(soc)).toBeLessThan(hours + 0.001);
    soc += kw * hours;
  }
  expect(soc).toBeCloseTo(readySoc, 1);
  expect(readySoc + shortfallKwh).toBeCloseTo(Math.max(stay.soc, stay.targetSoc), 2);
}
