import { describe, expect, it } from 'vitest';
import { auditPlan } from '../../src/audit/audit-plan.js';
import { parseProblem } from '../../src/model/parse-problem.js';
import { delivery, fleetOf, km, openDepot } from './harness.js';

const SHIFT = ['08:00', '17:00'];

/** The first van is on its way with no room for more, so a new order falls to the second. */
async function depotUnderway(second = { shift: SHIFT }, settings = {}) {
  const vans = [
    { id: 'van-1', shift: SHIFT, maxStops: 1, skills: ['key'] },
    { id: 'van-2', ...second },
  ];
  const first = { ...delivery('first', km(-30)), skills: ['key'] };
  const depot = await openDepot(fleetOf(vans), [first], { settings });
  await depot.report('load', 'depot', { orders: ['first'] });
  return depot;
}

/** As the last message to its driver has it. */
const toldDeparture = ({ heard }) =>
  heard.routes
    .findLast(({ route }) => route.vehicle === 'van-2')
    .route.stops[0].departure.slice(11, 16);

describe('while orders keep coming', () => {
  it('a van waits for more, and takes them in one load', async () => {
    const depot = await depotUnderway();
    await depot.add(delivery('a', km(10)));
    expect(toldDeparture(depot)).toBe('09:30');
    await depot.pass(1200);
    await depot.add(delivery('b', km(11)));
    expect(toldDeparture(depot)).toBe('10:00');
    expect(depot.stops('van-2').filter((stop) => stop.startsWith('load'))).toHaveLength(1);

    const plan = depot.live.latestPlan();
    const snapshot = parseProblem(JSON.parse(JSON.stringify(depot.live.snapshot(plan.version))));
    expect(snapshot.vehicles[1].waitUntil).toBe(Date.parse('2027-01-11T10:00+01:00') / 1000);
    expect(auditPlan(snapshot, plan).violations).toEqual([]);
  });

  it('it still leaves in time for a window', async () => {
    const depot = await depotUnderway();
    await depot.add(delivery('a', km(10), [['08:00', '09:00']]));
    expect(toldDeparture(depot)).toMatch(/^08:3/);
    expect(depot.live.route('van-2').route.stops.some(({ late }) => late)).toBe(false);
  });

  it('its driver hears of a new departure, also where the stops stay', async () => {
    const depot = await depotUnderway();
    await depot.add(delivery('a', km(10)));
    await depot.pass(1200);
    await depot.add({ ...delivery('for-nobody', km(5)), skills: ['crane'] });
    expect(toldDeparture(depot)).toBe('10:00');
    expect(depot.live.latestPlan().changes).toMatchObject([
      { message: 'van-2 keeps its stops, but leaves at 10:00' },
    ]);
  });

  it('a van that is due to leave is not called back', async () => {
    const depot = await depotUnderway();
    await depot.add(delivery('a', km(10)));
    await depot.pass(5400);
    await depot.add(delivery('b', km(11)));
    expect(toldDeparture(depot)).toBe('09:30');
  });

  it.each([
    ['has no shift', {}, {}],
    ['is told not to wait', { shift: SHIFT }, { orderWaitMinutes: 0 }],
  ])('a van that %s leaves at once', async (_, second, settings) => {
    const depot = await depotUnderway(second, settings);
    await depot.add(delivery('a', km(10)));
    expect(toldDeparture(depot)).toBe('08:00');
  });
});

it('orders that come before any van has left hold none back', async () => {
  const depot = await openDepot(fleetOf([{ id: 'van-2', shift: SHIFT }]), [delivery('a', km(10))]);
  await depot.add(delivery('b', km(11)));
  expect(toldDeparture(depot)).toBe('08:00');
});
