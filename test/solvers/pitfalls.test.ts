import { afterAll, describe, expect, it } from 'vitest';
import { auditPlan } from '../../src/audit/audit-plan.js';
import { secondsOf } from '../../src/model/time.js';
import { createInlinePool } from '../../src/workers/inline-pool.js';
import { at, km, place, roadProblem } from '../support/road.js';

const pool = createInlinePool();
afterAll(() => pool.close());

/** Every plan here must also pass the audit. */
async function plan(changes, options: object = { iterations: 300 }) {
  const problem = roadProblem(changes);
  const answer = await pool.solve({ problem, seed: 1, ...options });
  expect(auditPlan(problem, answer, { runs: 1000 }).violations).toEqual([]);
  return answer;
}

const vans = (count, more = {}) =>
  Array.from({ length: count }, (_, i) => ({ id: `v${i}`, type: 'van', start: 'home', ...more }));
const visit = (id, kilometres, windows?, more = {}) => ({
  id,
  visit: place(kilometres, { windows: windows && [windows] }),
  ...more,
});
const stopsOf = ({ routes }, kind) =>
  routes.flatMap(({ stops }) => stops.filter((stop) => stop.kind === kind));
const vehicleOf = ({ routes }, id) =>
  routes.find(({ stops }) => stops.some(({ ref }) => ref === id))?.vehicle;
const reasonsOf = ({ unassigned }) =>
  Object.fromEntries(unassigned.map(({ order, reason }) => [order, reason]));
const minutes = (from, to) => (secondsOf(to) - secondsOf(from)) / 60;

describe('charging', () => {
  it('P1: is timed so that a tight window after it is kept', async () => {
    // Filling up on the way out would take 50 minutes, and 10 are to spare.
    const answer = await plan({
      type: { reserveSoc: 0 },
      charger: { location: km(50) },
      orders: [visit('x', 75, ['09:15', '09:25'])],
    });
    expect(answer.unassigned).toEqual([]);
    expect(stopsOf(answer, 'visit')[0].late).toBeUndefined();
    expect(stopsOf(answer, 'charge').length).toBeGreaterThan(0);
  });

  it('P2: uses the only charger twice', async () => {
    const answer = await plan({
      vehicle: { soc: 40 },
      charger: { location: km(25) },
      orders: [visit('x', 65)],
    });
    expect(answer.routes[0].stops.map(({ ref }) => ref)).toEqual(['home', 'c', 'x', 'c', 'home']);
  });

  it('P3: lasts as long as the curve says for each van', async () => {
    const answer = await plan({
      type: {
        chargeCurve: [
          { soc: 0, kw: 60 },
          { soc: 80, kw: 15 },
        ],
      },
      charger: { powerKw: 150 },
      vehicles: [30, 90].map((soc, i) => ({ ...vans(2)[i], soc, end: null })),
      orders: ['v0', 'v1'].map((vehicle) => visit(`for ${vehicle}`, 100, undefined, { vehicle })),
    });
    const charges = stopsOf(answer, 'charge');
    expect(charges.map(({ soc }) => Math.round(soc))).toEqual([10, 70]);
    for (const { soc, chargeToSoc, start, departure } of charges) {
      expect(minutes(start, departure)).toBeCloseTo((80 - soc) / 2 + (chargeToSoc - 80) * 2, 1);
    }
  });

  it('P4: takes the faster of two chargers at one point, and the slower where it is alone', async () => {
    const [slow, fast] = [22, 150].map((powerKw) => ({
      id: `${powerKw} kW`,
      location: km(40),
      powerKw,
    }));
    const used = async (chargers) =>
      new Set(
        stopsOf(await plan({ chargers, orders: [visit('x', 60)] }), 'charge').map(({ ref }) => ref),
      );
    expect(await used([slow, fast])).toEqual(new Set(['150 kW']));
    expect(await used([fast, slow])).toEqual(new Set(['150 kW']));
    expect(await used([slow])).toEqual(new Set(['22 kW']));
  });

  it('P5: never books more plugs than there are, and shows the wait', async () => {
    const vehicles = vans(15, { soc: 30, underway: true, end: null });
    const answer = await plan({
      vehicles,
      charger: { plugs: 5 },
      orders: vehicles.map(({ id }) => visit(`for ${id}`, 50, undefined, { vehicle: id })),
    });
    const charges = stopsOf(answer, 'charge');
    const busyAt = (time) =>
      charges.filter(({ start, departure }) => start <= time && minutes(time, departure) > 1 / 60);
    expect([charges.length, answer.unassigned.length]).toEqual([15, 0]);
    expect(Math.max(...charges.map(({ start }) => busyAt(start).length))).toBe(5);
    expect(charges.filter(({ arrival, start }) => minutes(arrival, start) > 1)).toHaveLength(10);
    for (const { start, departure, chargeToSoc } of charges) {
      expect(minutes(start, departure)).toBeCloseTo(chargeToSoc - 10, 1);
    }
  });

  it('P6: is not needed by a mixed fleet that has no charger', async () => {
    const answer = await plan({
      chargers: [],
      vehicleTypes: [{ id: 'van', batteryKwh: 50, kwhPerKm: 0.5 }, { id: 'diesel' }],
      vehicles: [
        { id: 'electric', type: 'van', start: 'home', skills: ['quiet'] },
        { id: 'diesel', type: 'diesel', start: 'home' },
      ],
      orders: [visit('town', 40, undefined, { skills: ['quiet'] }), visit('country', 90)],
    });
    expect(['town', 'country'].map((id) => vehicleOf(answer, id))).toEqual(['electric', 'diesel']);
  });
});

describe('assignment', () => {
  it('P7: gives three different, true reasons', async () => {
    const delivery = (id, size, more) => ({ id, size: [size], delivery: place(10), ...more });
    const answer = await plan({
      vehicle: { reloads: false },
      orders: [
        delivery('first', 9, { priority: 1 }),
        delivery('second', 5),
        delivery('piano', 11),
        delivery('ice', 2, { skills: ['cold'] }),
      ],
    });
    expect(reasonsOf(answer)).toEqual({
      second: 'crowded-out',
      piano: 'too-large',
      ice: 'no-skill',
    });
  });

  it('P8: wakes the idle van that has the rare skill', async () => {
    const answer = await plan({
      costs: { fixed: 1000 },
      vehicles: [...vans(3), { id: 'rare', type: 'van', start: 'far', skills: ['lift'] }],
      orders: [
        ...Array.from({ length: 20 }, (_, i) => visit(`o${i}`, -i)),
        visit('x', 5, undefined, { skills: ['lift'] }),
      ],
    });
    expect([vehicleOf(answer, 'x'), answer.unassigned]).toEqual(['rare', []]);
  });

  it('P9: drops one of two clashing orders, or serves it late at a price', async () => {
    const orders = [visit('east', 15, ['09:00', '09:10']), visit('west', -15, ['09:00', '09:10'])];
    expect(Object.values(reasonsOf(await plan({ orders })))).toEqual(['crowded-out']);
    const priced = await plan({ orders, costs: { latePerHour: 10 } });
    expect(stopsOf(priced, 'visit').map(({ late }) => late)).toEqual([undefined, true]);
  });
});

describe('the search', () => {
  // How closely a limit is kept is a benchmark's matter; a search that ignored it would time out here.
  it('P10: answers under a time limit for 2,000 orders at one address', async () => {
    const orders = Array.from({ length: 2000 }, (_, i) => ({
      id: `o${i}`,
      size: [1],
      delivery: place(10),
    }));
    const changes = { orders, vehicles: vans(20), type: { capacity: [100] } };
    const { unassigned } = await plan(changes, { timeLimitSeconds: 1 });
    expect(unassigned.filter(({ reason }) => reason !== 'out-of-time')).toEqual([]);
  });

  it('P10: answers where a route limit is just too low', async () => {
    const answer = await plan({ vehicle: { maxDistanceMeters: 59_999 } });
    expect(reasonsOf(answer)).toEqual({ b: 'beyond-limits' });
  });

  it('P11: gives the same plan for the same seed and iterations', async () => {
    const orders = Array.from({ length: 40 }, (_, i) => ({
      id: `o${i}`,
      size: [1 + (i % 3)],
      delivery: { location: { x: ((i * 7919) % 40) * 1000, y: ((i * 104_729) % 23) * 1000 } },
    }));
    const changes = { orders, vehicles: vans(5), uncertainty: {} };
    expect(await plan(changes)).toEqual(await plan(changes));
  });
});

describe('a matrix', () => {
  const onMatrix = (durations, ids, more = {}) => ({
    depots: [{ id: 'home', location: { index: 0 } }],
    chargers: [],
    orders: ids.map((id) => ({ id, visit: { location: { index: ' bcd'.indexOf(id) } } })),
    travel: { kind: 'matrix', distances: durations, durations },
    ...more,
  });

  it('P12: with null cells costs only the orders that no road reaches', async () => {
    const ring = [
      [0, 100, null, null],
      [null, 0, 100, null],
      [100, null, 0, null],
      [100, null, null, 0],
    ];
    expect(reasonsOf(await plan(onMatrix(ring, ['b', 'c', 'd'])))).toEqual({ d: 'unreachable' });
  });

  it('P12: with a short cut leaves no broken route when that order goes', async () => {
    const shortCut = [
      [0, 100, 10_000],
      [100, 0, 100],
      [100, 100, 0],
    ];
    const vehicle = { shift: ['08:00', '09:00'] };
    const start = await plan(onMatrix(shortCut, ['b', 'c'], { vehicle }));
    expect(stopsOf(start, 'visit').map(({ ref }) => ref)).toEqual(['b', 'c']);
    const without = await plan(onMatrix(shortCut, ['c'], { vehicle }), { start, goal: 'repair' });
    expect(Object.keys(reasonsOf(without))).toEqual(['c']);
  });
});

describe('a day with room in it', () => {
  it('P14: times nothing to the last second, and takes new work', async () => {
    const vehicle = { shift: ['08:00', '18:00'] };
    const orders = [visit('wide', 10, ['08:00', '18:00']), visit('fixed', 15, ['14:00', '14:30'])];
    const morning = await plan({ vehicle, orders, uncertainty: {} });
    const { arrival } = stopsOf(morning, 'visit').find(({ ref }) => ref === 'fixed');
    expect(minutes(arrival, at('14:30'))).toBeGreaterThan(20);

    const more = [...orders, visit('new', 20, ['10:00', '12:00'])];
    const options = { start: morning, goal: 'repair' };
    expect((await plan({ vehicle, orders: more, uncertainty: {} }, options)).unassigned).toEqual(
      [],
    );
  });
});
