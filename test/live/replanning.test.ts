import { describe, expect, it } from 'vitest';
import { auditPlan } from '../../src/audit/audit-plan.js';
import { parseProblem } from '../../src/model/parse-problem.js';
import { createInlinePool } from '../../src/workers/inline-pool.js';
import { BY, delivery, fleetOf, km, openDepot, pair, TWO_VANS, visit } from './harness.js';

const RING = Array.from({ length: 12 }, (_, i) =>
  delivery(`o${i}`, km(15 * Math.cos(i / 2), 15 * Math.sin(i / 2))),
);

describe('calm', () => {
  it('R1: makes no version in 20 ticks without news', async () => {
    const depot = await openDepot(fleetOf(TWO_VANS), RING);
    const version = depot.version();
    for (let tick = 0; tick < 20; tick++) await depot.pass(5);
    expect(depot.version()).toBe(version);
    expect(depot.heard.events.filter(({ goal }) => goal === 'repair').length).toBeGreaterThan(20);
    expect(depot.errors).toEqual([]);
  });

  it('R4: takes its own plan as it is, also from the exported snapshot', async () => {
    const depot = await openDepot(
      fleetOf([
        { id: 'van-1', soc: 40 },
        { id: 'van-2', soc: 40 },
      ]),
      RING,
    );
    const plan = depot.live.latestPlan();
    const problem = parseProblem(JSON.parse(JSON.stringify(depot.live.snapshot(plan.version))));
    expect(auditPlan(problem, plan).violations).toEqual([]);
    const again = await createInlinePool().solve({
      problem,
      start: plan,
      goal: 'repair',
      iterations: 100,
    });
    const work = ({ routes }) =>
      routes.map(({ stops }) => stops.map((it) => [it.ref, it.chargeToSoc]));
    expect(work(again)).toEqual(work(plan));
  });

  it('sends drifting arrival times to dispatchers, without a version', async () => {
    const depot = await openDepot(fleetOf(), [delivery('a', km(10))]);
    const updates = [];
    depot.live.vehicles$.subscribe((vehicles) => updates.push(vehicles));
    const [version, arrival] = [depot.version(), depot.live.order('a').arrival];
    await depot.pass(600);
    await depot.pass(1);
    expect(depot.version()).toBe(version);
    const drifted = updates.at(-1)[0].arrivals.find(({ ref }) => ref === 'a').arrival;
    expect(Date.parse(drifted) - Date.parse(arrival)).toBe(600_000);
  });

  it('leaves a driver alone who drives the whole route as planned', async () => {
    const depot = await openDepot(fleetOf(), RING.slice(0, 4));
    const version = depot.version();
    await depot.send({ ...km(0), soc: 100 });
    for (const { kind, ref, location } of depot.live.route('van-1').route.stops.slice(1)) {
      await depot.drive(location);
      await depot.stand(120);
      await depot.report(kind, ref);
    }
    expect(depot.version()).toBe(version);
    expect(depot.live.status().orders.done).toBe(4);
    expect(depot.heard.alerts).toEqual([]);
    expect(depot.live.vehicle('van-1')).toMatchObject({ activity: 'idle', finishedStops: 6 });
  });

  it('tells a driver of a corrected address, although the stops keep their order', async () => {
    const depot = await openDepot(fleetOf(), [visit('a', km(10))]);
    await depot.add(visit('a', km(10.05)));
    expect(depot.heard.routes.at(-1).route.stops[1].location).toEqual(km(10.05));
    expect(depot.live.latestPlan().cause.code).toBe('order-changed');
  });

  it('lets a break that has begun run to its end', async () => {
    const breaks = [{ durationSeconds: 1800, window: ['08:10', '08:30'] }];
    const fleet = fleetOf([{ id: 'van-1', end: null, breaks }]);
    const depot = await openDepot(fleet, [visit('a', km(10)), visit('b', km(50))]);
    await depot.send(km(0));
    await depot.drive(km(10));
    await depot.stand(120);
    await depot.report('visit', 'a');
    const [version, arrival] = [depot.version(), depot.live.order('b').arrival];
    await depot.stand(1740);
    expect(depot.stops()).toEqual(['break', 'visit b']);
    expect(depot.version()).toBe(version);
    expect(Math.abs(Date.parse(depot.live.order('b').arrival) - Date.parse(arrival))).toBeLessThan(
      60_000,
    );
  });

  it('keeps the stop that a vehicle is driving to', async () => {
    const depot = await openDepot(fleetOf(), [visit('far', km(20))]);
    await depot.send(km(0));
    await depot.drive(km(2));
    await depot.add(visit('urgent', km(3), [['08:00', '09:30']]));
    expect(depot.stops()).toEqual(['visit far', 'visit urgent', 'end depot']);
  });
});

describe('cargo', () => {
  it('R2: leaves a parcel on the van that picked it up', async () => {
    const depot = await openDepot(fleetOf(), [pair('p', km(5), km(40))]);
    await depot.report('pickup', 'p');
    depot.live.upsertVehicles([{ id: 'van-2', type: 'van', start: km(40), end: null }], BY);
    await depot.live.replan({}, BY);
    expect(depot.live.order('p')).toMatchObject({ status: 'onboard', vehicle: 'van-1' });
    expect(depot.stops()).toEqual(['delivery p', 'end depot']);
  });

  it('loads a new delivery first, by a reload once the van has left', async () => {
    const depot = await openDepot(fleetOf(), [delivery('a', km(10))]);
    await depot.send(km(0));
    await depot.report('load', 'depot');
    await depot.drive(km(4));
    await depot.add(delivery('b', km(-5)));
    expect(depot.stops()).toEqual(['delivery a', 'load depot', 'delivery b', 'end depot']);
    expect(depot.live.latestPlan()).toMatchObject({
      cause: { code: 'order-added', order: 'b', by: 'dispatch' },
      changes: [{ vehicle: 'van-1', added: ['b'], removed: [], stopsChanged: true }],
    });
  });

  it('plans with what was really loaded', async () => {
    const depot = await openDepot(fleetOf(), [delivery('a', km(10)), delivery('b', km(11))]);
    await depot.report('load', 'depot', { orders: ['b'] });
    expect(depot.live.order('a').status).toBe('planned');
    expect(depot.live.order('b').status).toBe('onboard');
    expect(depot.live.latestPlan().cause.code).toBe('load-differs');
    expect(depot.live.route('van-1').route.stops.flatMap((it) => it.orders ?? [])).toEqual(['a']);
  });

  it('carries failed and cancelled parcels back to the depot', async () => {
    const orders = [delivery('a', km(10)), delivery('b', km(11)), delivery('c', km(12))];
    const depot = await openDepot(fleetOf(), orders);
    await depot.report('load', 'depot');
    await depot.report('delivery', 'a', { status: 'failed', note: 'nobody home' });
    depot.live.cancelOrder('b', BY);
    await depot.live.settled();
    expect(depot.stops()).toEqual(['delivery c', 'end depot']);
    expect(depot.live.route('van-1').route.stops[1].load).toEqual([2]);
    await depot.report('delivery', 'c');
    await depot.report('end', 'depot');
    expect(depot.live.vehicle('van-1').onboard).toEqual([]);
    expect(depot.live.status().orders).toMatchObject({ done: 1, failed: 1, cancelled: 1 });
    expect(depot.errors).toEqual([]);
  });

  it.each([
    ['breaks down', (live) => live.patchVehicle('van-1', { available: false }, BY)],
    ['leaves the fleet', (live) => live.removeVehicle('van-1', BY)],
  ])('collects the parcels of a van that %s', async (_, takeOut) => {
    const depot = await openDepot(fleetOf(TWO_VANS), [
      { ...delivery('a', km(20)), vehicle: 'van-1' },
    ]);
    await depot.send(km(0));
    await depot.report('load', 'depot');
    await depot.drive(km(6));
    takeOut(depot.live);
    await depot.live.settled();
    expect(depot.stops('van-2')).toEqual(['pickup a', 'delivery a', 'end depot']);
    expect(depot.live.route('van-2').route.stops[1].location.lon).toBeCloseTo(km(6).lon);
    expect(depot.live.latestPlan().cause.code).toBe('vehicle-unavailable');
    await depot.report('pickup', 'a', { vehicle: 'van-2' });
    await depot.report('delivery', 'a', { vehicle: 'van-2' });
    expect(depot.live.order('a')).toMatchObject({ status: 'done', vehicle: 'van-2' });
  });

  it('serves bulk orders from whatever is on board', async () => {
    const fleet = fleetOf([{ id: 'van-1', start: km(9), stock: [2] }], { goods: 'bulk' });
    const depot = await openDepot(fleet, [delivery('a', km(10))]);
    expect(depot.stops()).toEqual(['delivery a', 'end depot']);
    await depot.report('delivery', 'a');
    await depot.add({ ...delivery('b', km(11)), size: [2] });
    expect(depot.stops()).toEqual(['load depot', 'delivery b', 'end depot']);
  });
});

describe('trouble', () => {
  it('R3: flags what a delay makes late, and drops nothing', async () => {
    const orders = [visit('a', km(10), [['08:00', '08:20']]), visit('b', km(20))];
    const depot = await openDepot(fleetOf(), orders);
    await depot.pass(20 * 60);
    const { routes, unassigned, cause } = depot.live.latestPlan();
    expect(unassigned).toEqual([]);
    expect(routes[0].stops.filter((stop) => stop.late).map(({ ref }) => ref)).toEqual(['a']);
    expect(cause.code).toBe('delay');

    const version = depot.version();
    for (let tick = 0; tick < 5; tick++) await depot.pass(5);
    expect(depot.version()).toBe(version);
    await depot.report('visit', 'a');
    await depot.pass(5);
    const alerts = depot.live.alerts({ state: 'all' }).items;
    expect(alerts).toMatchObject([
      { code: 'stop-late', order: 'a', clearedAt: expect.any(String) },
    ]);
  });

  it('does not count the minutes that a van has already spent loading', async () => {
    const fleet = fleetOf(undefined, {
      depots: [{ id: 'depot', location: km(0), loadSeconds: 900 }],
    });
    const depot = await openDepot(fleet, [delivery('a', km(10), [['08:00', '08:30']])]);
    const version = depot.version();
    await depot.stand(870);
    expect(depot.version()).toBe(version);
    expect(depot.openAlerts()).toEqual([]);
  });

  it('sends a draining van to a charger at once, and clears the alert once it has charged', async () => {
    const depot = await openDepot(fleetOf(), [delivery('a', km(30))]);
    await depot.report('load', 'depot');
    await depot.send({ ...km(0), soc: 22 });
    expect(depot.stops()).toContain('charge c1');
    expect(depot.heard.routes.at(-1).route.stops.map(({ kind }) => kind)).toContain('charge');
    expect(depot.live.latestPlan().cause).toMatchObject({ code: 'battery', vehicle: 'van-1' });
    await depot.pass(5);
    expect(depot.openAlerts()).toEqual(['battery-at-risk']);
    await depot.pass(700);
    await depot.report('charge', 'c1');
    await depot.pass(5);
    expect(depot.openAlerts()).toEqual([]);
  });

  it('R6: gives a stranded van an alert and its safest move, and the others their plans', async () => {
    const vans = [{ id: 'van-1', start: km(60) }, { id: 'van-2' }];
    const depot = await openDepot(fleetOf(vans), [delivery('a', km(5))]);
    await depot.send({ ...km(60), soc: 6 });
    expect(depot.errors).toEqual([]);
    expect(depot.openAlerts().sort()).toEqual(['battery-at-risk', 'charger-unreachable']);
    expect(depot.live.route('van-1').route.atRisk).toBe(true);
    expect(depot.stops()[0]).toBe('charge c1');
    expect(depot.stops('van-2')).toContain('delivery a');
    await depot.pass(5);
    expect(depot.heard.alerts).toHaveLength(2);
  });

  it('takes another charger when one is lost, and leaves out for a while one that failed', async () => {
    const chargers = [1, 2, 3].map((n) => ({ id: `c${n}`, location: km(10, n), powerKw: 50 }));
    const depot = await openDepot(fleetOf([{ id: 'van-1', soc: 25 }], { chargers }), [
      visit('a', km(30)),
    ]);
    expect(depot.stops()).toContain('charge c1');
    depot.live.patchCharger('c1', { available: false }, BY);
    await depot.live.settled();
    expect(depot.stops()).toContain('charge c2');
    expect(depot.live.latestPlan().cause).toMatchObject({ code: 'charger-lost', charger: 'c1' });
    await depot.report('charge', 'c2', { status: 'failed' });
    expect(depot.stops()).toContain('charge c3');
    expect(depot.live.charger('c2').available).toBe(false);
    await depot.pass(3601);
    expect(depot.live.charger('c2').available).toBe(true);
  });

  it('waits for a plug that someone else holds', async () => {
    const depot = await openDepot(fleetOf([{ id: 'van-1', soc: 20 }]), [visit('a', km(30))]);
    const taken = ['08:00', '09:00'];
    expect(depot.live.patchCharger('c1', { bookings: [taken, taken] }, BY).freePlugs).toBe(0);
    await depot.live.settled();
    const charge = depot.live.route('van-1').route.stops.find(({ kind }) => kind === 'charge');
    expect(charge.start).toBe('2027-01-11T09:00:00+01:00');
    expect(depot.heard.routes.at(-1).route.stops).toContainEqual(charge);
  });

  it('plans for a congested area', async () => {
    const depot = await openDepot(fleetOf(), [visit('a', km(10))]);
    const area = { center: km(10), radiusMeters: 1000 };
    depot.live.putCongestion([{ from: '07:00', to: '12:00', timeFactor: 2, area }], BY);
    await depot.live.settled();
    expect(depot.live.order('a').arrival).toBe('2027-01-11T08:20:00+01:00');
  });

  it('keeps a skipped stop in the plan', async () => {
    const orders = [visit('a', km(5)), visit('b', km(10)), visit('c', km(15))];
    const depot = await openDepot(fleetOf([{ id: 'van-1', end: null }]), orders);
    await depot.report('visit', 'b');
    expect(depot.stops().sort()).toEqual(['visit a', 'visit c']);
    expect(depot.live.order('a').status).toBe('planned');
  });

  it('drops the lowest priority first, with its reason', async () => {
    const fleet = fleetOf([{ id: 'van-1', shift: ['08:00', '09:00'] }]);
    const depot = await openDepot(fleet, [visit('low', km(20))]);
    await depot.add({ ...visit('high', km(-20)), priority: 5 });
    expect(depot.stops()).toEqual(['visit high', 'end depot']);
    expect(depot.live.order('low')).toMatchObject({
      status: 'open',
      unassigned: { reason: 'crowded-out' },
    });
    expect(depot.openAlerts()).toEqual(['order-unassigned']);
    depot.live.cancelOrder('high', BY);
    await depot.live.settled();
    expect(depot.live.order('low').status).toBe('planned');
    expect(depot.openAlerts()).toEqual([]);
  });
});

describe('dispatchers', () => {
  it('R5: keeps A before B, although B first is cheaper', async () => {
    const depot = await openDepot(fleetOf([{ id: 'van-1', end: null }]), [
      visit('A', km(20)),
      visit('B', km(5)),
    ]);
    const sequence = ['A', 'B'].map((ref) => ({ kind: 'visit', ref }));
    depot.live.patchVehicle('van-1', { sequence }, BY);
    await depot.live.replan({}, BY);
    expect(depot.stops()).toEqual(['visit A', 'visit B']);
  });

  it('keeps and flags a pin that breaks a promise', async () => {
    const vans = [{ id: 'van-1' }, { id: 'van-2', start: km(-40) }];
    const depot = await openDepot(fleetOf(vans), [visit('a', km(5), [['08:00', '08:15']])]);
    depot.live.pinOrder('a', 'van-2', BY);
    await depot.live.settled();
    expect(depot.live.order('a')).toMatchObject({
      vehicle: 'van-2',
      pinnedTo: 'van-2',
      late: true,
    });
    expect(depot.live.actions({ limit: 1 }).items).toMatchObject([
      { by: 'dispatch', action: 'pin-order', subject: 'a' },
    ]);
  });

  it('gives a locked route nothing new and takes nothing from it', async () => {
    const depot = await openDepot(fleetOf(), [visit('a', km(20))]);
    depot.live.patchVehicle('van-1', { locked: true }, BY);
    depot.live.upsertVehicles([{ id: 'van-2', type: 'van', start: km(20), end: null }], BY);
    await depot.add(visit('b', km(1)));
    expect(depot.stops()).toEqual(['visit a', 'end depot']);
    expect(depot.stops('van-2')).toEqual(['visit b']);
  });

  it('makes no version while paused, but still warns, and re-plans when asked', async () => {
    const depot = await openDepot(fleetOf(), [visit('a', km(30))]);
    const version = depot.version();
    depot.live.setPaused(true, BY);
    await depot.send({ ...km(0), soc: 20 });
    await depot.add(visit('b', km(31)));
    expect(depot.version()).toBe(version);
    expect(depot.openAlerts()).toEqual(
      expect.arrayContaining(['battery-at-risk', 'order-unassigned']),
    );
    const status = await depot.live.replan({}, BY);
    expect(status).toMatchObject({ paused: true, orders: { planned: 2 } });
    expect(depot.stops()).toContain('charge c1');
  });

  it('says what a change would cost, without making it', async () => {
    const vans = [{ id: 'van-1' }, { id: 'van-2', start: km(-30), end: null }];
    const depot = await openDepot(fleetOf(vans), [visit('a', km(5))]);
    const version = depot.version();
    const preview = await depot.live.preview({ pins: [{ order: 'a', vehicle: 'van-2' }] });
    expect(preview.costChange).toBeGreaterThan(0.3);
    expect(preview.changes).toMatchObject([{ removed: ['a'] }, { added: ['a'] }]);
    await depot.pass(5);
    expect(depot.version()).toBe(version);
    expect(depot.live.order('a').pinnedTo).toBeUndefined();

    const again = await depot.live.preview({ pins: [{ order: 'a', vehicle: 'van-2' }] });
    depot.live.pinOrder('a', 'van-2', BY);
    await depot.live.settled();
    expect(depot.live.latestPlan().summary.cost).toBeCloseTo(again.costAfter);
  });

  it('drives a plan under other conditions', async () => {
    const depot = await openDepot(fleetOf([{ id: 'van-1', soc: 50 }]), [visit('a', km(25))]);
    const dips = async (request) => (await depot.live.robustness(request)).routes[0].driven.dips;
    expect(await dips({ runs: 200 })).toBe(0);
    expect(await dips({ runs: 200, consumptionFactor: 2 })).toBeGreaterThan(150);
  });

  it('keeps one alert for an unassigned order, with its newest reason', async () => {
    const depot = await openDepot(fleetOf([]), [{ ...visit('a', km(5)), skills: ['crane'] }]);
    await depot.open(fleetOf());
    expect(depot.heard.alerts).toMatchObject([
      { id: 1, reason: 'no-vehicle' },
      { id: 1, reason: 'no-skill' },
    ]);
  });

  it('records who acknowledged an alert', async () => {
    const depot = await openDepot(fleetOf(), [{ ...visit('a', km(5)), skills: ['crane'] }]);
    const [{ id }] = depot.live.alerts({}).items;
    depot.live.acknowledgeAlert(id, BY);
    await depot.pass(5);
    expect(depot.live.alerts({}).items).toMatchObject([{ id, acknowledgedBy: 'dispatch' }]);
    expect(() => depot.live.acknowledgeAlert(id + 1, BY)).toThrow('there is no alert');
  });
});
