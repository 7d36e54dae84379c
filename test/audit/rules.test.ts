import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { FINDING_CODES } from '../../src/audit/findings.js';
import { at, km, place, roadProblem } from '../support/road.js';
import { audit, CHARGING_TOUR, codes, route, TOUR } from './plans.js';

const a = { id: 'a', size: [4], delivery: place(10) };
const b = { id: 'b', size: [4], delivery: place(30) };
const pair = { id: 'p', size: [4], pickup: place(5), delivery: place(15) };
const collection = { id: 'r', size: [8], pickup: place(5) };
const twoVans = (first = {}, second = {}) => [
  { id: 'v1', type: 'van', start: 'home', ...first },
  { id: 'v2', type: 'van', start: 'home', ...second },
];
const closing = (...windows) => ({ orders: [a, { ...b, delivery: place(30, { windows }) }] });
const lunch = { breaks: [{ durationSeconds: 1800, window: ['08:15', '08:45'] }] };
const RELOAD = 'start home, load home a, delivery a, load home b, delivery b, end home';
const bothCharge = (second = {}) => ({
  routes: [
    route('start home, load home a, delivery a, charge c 100, end home'),
    route('start home, load home b, charge c 100, delivery b, end home', {
      vehicle: 'v2',
      stops: { 2: second },
    }),
  ],
});
const noRoadBack = {
  depots: [{ id: 'home', location: { index: 0 } }],
  chargers: [],
  orders: [{ id: 'x', visit: { location: { index: 1 } } }],
  travel: {
    kind: 'matrix',
    distances: [
      [0, 5],
      [5, 0],
    ],
    durations: [
      [0, 5],
      [null, 0],
    ],
  },
};

// Each row: the code, what is wrong, the problem's changes, the plan.
// biome-ignore format: one case a line
const BROKEN = [
  ['unknown-id', 'an unknown vehicle', { orders: [] }, route('start home', { vehicle: 'v9' })],
  ['unknown-id', 'an unknown charger', {}, CHARGING_TOUR.replace('charge c', 'charge z')],
  ['unknown-id', 'a pickup of a plain delivery', {}, TOUR.replace('end', 'pickup a, end')],
  ['unknown-id', 'an unknown order at a load', {}, TOUR.replace('a b', 'a b z')],
  ['unknown-id', 'an unknown unassigned order', {}, { routes: [route(TOUR)], unassigned: [{ order: 'z' }] }],
  ['vehicle-unavailable', 'a vehicle out of service', { vehicle: { available: false } }, TOUR],
  ['vehicle-unavailable', 'two routes of one vehicle', {}, { routes: [route(TOUR), route('start home')] }],
  ['wrong-start', 'another depot', {}, TOUR.replace('start home', 'start far')],
  ['wrong-start', 'no start', {}, TOUR.replace('start home, ', '')],
  ['wrong-end', 'another depot', {}, TOUR.replace('end home', 'end far')],
  ['wrong-end', 'no end', {}, TOUR.replace(', end home', '')],
  ['wrong-end', 'an end on an open route', { vehicle: { end: null } }, TOUR],
  ['wrong-end', 'a van left on the road', { orders: [], vehicle: { start: km(5), underway: true } }, 'start'],
  ['no-road', 'a null cell', noRoadBack, 'start home, visit x, end home'],
  ['order-missing', 'a forgotten order', {}, 'start home, load home a, delivery a, end home'],
  ['order-repeated', 'served and unassigned', {}, { routes: [route(TOUR)], unassigned: [{ order: 'a' }] }],
  ['order-repeated', 'a second visit', { orders: [{ id: 'x', visit: place(1) }] }, 'start home, visit x, visit x, end home'],
  ['skill-missing', 'a lacking skill', { orders: [a, { ...b, skills: ['cold'] }] }, TOUR],
  ['pin-broken', 'a pin to another van', { vehicles: twoVans(), orders: [a, { ...b, vehicle: 'v2' }] }, TOUR],
  ['pin-broken', 'new work on a locked van', { vehicle: { locked: true } }, TOUR],
  ['sequence-broken', 'a reversed sequence', { vehicle: { sequence: [{ kind: 'delivery', ref: 'b' }, { kind: 'delivery', ref: 'a' }] } }, TOUR],
  ['sequence-broken', 'a stop before the next', { vehicle: { onboard: ['a', 'b'], next: { kind: 'delivery', ref: 'b' } } }, 'start home, delivery a, delivery b, end home'],
  ['not-on-board', 'no load stop', {}, 'start home, delivery a, delivery b, end home'],
  ['not-on-board', "another van's parcel", { vehicles: twoVans({}, { onboard: ['b'] }) }, TOUR.replace('a b', 'a')],
  ['not-on-board', 'half a pair', { orders: [pair] }, 'start home, delivery p, end home'],
  ['not-on-board', 'too little bulk', { goods: 'bulk', vehicle: { stock: [7] } }, 'start home, delivery a, delivery b, end home'],
  ['wrong-load', 'the wrong depot', { orders: [a, { ...b, depot: 'far' }] }, TOUR],
  ['wrong-load', 'a pair loaded at a depot', { orders: [pair] }, 'start home, load home p, delivery p, end home'],
  ['wrong-load', 'a parcel that is on another van', { vehicles: twoVans({}, { onboard: ['b'] }) }, TOUR],
  ['wrong-load', 'a forbidden reload', { vehicle: { reloads: false } }, RELOAD],
  ['wrong-load', 'a load once underway, without reloads', { vehicle: { reloads: false, underway: true } }, TOUR],
  ['left-on-board', 'a parcel never delivered', {}, { routes: [route(TOUR.replace('delivery b, ', ''))], unassigned: [{ order: 'b' }] }],
  ['overloaded', 'too much at the depot', { type: { capacity: [7] } }, TOUR],
  ['overloaded', 'the second dimension', { type: { capacity: [10, 1] }, orders: [a, { ...b, size: [1, 2] }] }, TOUR],
  ['overloaded', 'a pickup before a delivery', { orders: [a, collection] }, 'start home, load home a, pickup r, delivery a, end home'],
  ['late', 'a closed window', closing(['08:00', '08:29']), TOUR],
  ['late', 'congestion before a window', { ...closing(['08:00', '08:35']), congestion: [{ from: '08:10', to: '08:30', timeFactor: 2 }] }, TOUR],
  ['late', 'a window met on average only', { ...closing(['08:00', '08:31']), uncertainty: { time: 0.2 } }, TOUR],
  ['late', 'a closed charger', { charger: { openingHours: [['07:00', '08:10']] } }, CHARGING_TOUR],
  ['late', 'a break after its window', { vehicle: { breaks: [{ durationSeconds: 60, window: ['08:15', '08:25'] }] } }, TOUR.replace('end', 'break, end')],
  ['outside-shift', 'an early start', { vehicle: { shift: ['09:00', '17:00'] } }, route(TOUR, { stops: { 0: { departure: at('08:30') } } })],
  ['outside-shift', 'too much overtime', { vehicle: { shift: ['08:00', '08:50'], overtimeSeconds: 540 } }, TOUR],
  ['limit-exceeded', 'stops', { vehicle: { maxStops: 1 } }, TOUR],
  ['limit-exceeded', 'distance', { vehicle: { maxDistanceMeters: 59_999 } }, TOUR],
  ['limit-exceeded', 'duration', { vehicle: { maxDurationSeconds: 3590 } }, TOUR],
  ['break-missing', 'no lunch', { vehicle: lunch }, TOUR],
  ['cannot-charge', 'a broken charger', { charger: { available: false } }, CHARGING_TOUR],
  ['cannot-charge', 'another connector', { charger: { connectors: ['chademo'] }, type: { connectors: ['ccs'] } }, CHARGING_TOUR],
  ['cannot-charge', 'a diesel van', { type: { batteryKwh: undefined } }, CHARGING_TOUR],
  ['cannot-charge', 'no target', {}, CHARGING_TOUR.replace(' 80', '')],
  ['cannot-charge', 'a target over 100', {}, CHARGING_TOUR.replace('80', '101')],
  ['plugs-exceeded', 'two vans at one plug', { vehicles: twoVans(), charger: { plugs: 1 } }, bothCharge()],
  ['plugs-exceeded', 'an outside booking', { vehicle: { soc: 50 }, charger: { plugs: 1, bookings: [['08:40', '09:00']] } }, CHARGING_TOUR],
  ['energy-risk', 'too little charge', { vehicle: { soc: 69.9 } }, TOUR],
  ['energy-risk', 'a heavy load', { vehicle: { soc: 71 }, type: { kwhPerKmFull: 0.6 } }, TOUR],
  ['energy-risk', 'a thirsty van', { vehicle: { soc: 71, consumptionFactor: 1.1 } }, TOUR],
  ['energy-risk', 'enough on average only', { vehicle: { soc: 75 }, uncertainty: {} }, TOUR],
  ['end-charge-low', 'too little left', { vehicle: { endSoc: 41 } }, TOUR],
  ['misstated', 'an arrival', {}, route(TOUR, { stops: { 2: { arrival: at('08:10:05') } } })],
  ['misstated', 'a charge', {}, route(TOUR, { stops: { 2: { soc: 91 } } })],
  ['misstated', 'a load', {}, route(TOUR, { stops: { 2: { load: [8] } } })],
  ['misstated', 'a distance', {}, route(TOUR, { distanceMeters: 59_990 })],
  ['misstated', 'the cost', {}, { routes: [route(TOUR)], summary: { cost: 0.99 } }],
];

// biome-ignore format: one case a line
const SOUND = [
  ['a plain tour', {}, TOUR],
  ['a route that uses all but the reserve', { vehicle: { soc: 70 } }, TOUR],
  ['a load that names no orders', {}, TOUR.replace('home a b', 'home')],
  ['a route that names no vehicle', {}, { ...route(TOUR), vehicle: undefined }],
  ['a reload', { type: { capacity: [4] } }, RELOAD],
  ['a load that drops what was picked up', { orders: [a, collection] }, 'start home, pickup r, load home a, delivery a, end home'],
  ['a pickup that is already on board', { orders: [collection], vehicle: { onboard: ['r'] } }, 'start home'],
  ['a van that is overfull from the start', { type: { capacity: [5] }, vehicle: { onboard: ['a', 'b'] } }, 'start home, delivery a, delivery b, end home'],
  ["bulk from stock, for another van's order", { goods: 'bulk', vehicles: twoVans({ stock: [8] }, { onboard: ['b'] }) }, 'start home, delivery a, delivery b, end home'],
  ['an open route', { vehicle: { end: null } }, TOUR.replace(', end home', '')],
  ['a choice of end depots', { vehicle: { end: ['home', 'far'] } }, TOUR.replace('end home', 'end far')],
  ['a later window', closing(['08:00', '08:10'], ['09:00', '09:10']), TOUR],
  ['a window met within the rounding of a second', closing(['08:00', '08:29:59']), TOUR],
  ['overtime that is allowed', { vehicle: { shift: ['08:00', '08:50'], overtimeSeconds: 600 } }, TOUR],
  ['a break', { vehicle: lunch }, TOUR.replace('delivery b', 'break, delivery b')],
  ['a route that is over before its break', { vehicle: { breaks: [{ durationSeconds: 60, window: ['08:30', '12:00'] }] } }, TOUR],
  ['a charge before the next stop', { vehicle: { onboard: ['a', 'b'], next: { kind: 'delivery', ref: 'b' } } }, 'start home, charge c 90, delivery b, delivery a, end home'],
  ['a booked wait for a plug', { vehicles: twoVans(), charger: { plugs: 1 } }, bothCharge({ arrival: at('08:20'), start: at('08:40') })],
  ['a charge before the only load', { vehicle: { start: km(25), reloads: false } }, TOUR.replace('start home', 'start, charge c 100')],
  ['a last charge that meets endSoc', { vehicle: { end: null, endSoc: 90 } }, TOUR.replace('end home', 'charge c 90')],
  ['a load on the spot before the next stop', { vehicle: { onboard: ['a'], next: { kind: 'delivery', ref: 'a' } } }, TOUR.replace('a b', 'b')],
  ['a diesel van beyond any battery', { type: { batteryKwh: undefined }, vehicle: { soc: 0 } }, TOUR],
];

describe('a broken plan', () => {
  it.each(BROKEN)('is caught as %s: %s', (code, _, changes, plan) => {
    const { ok, violations } = audit(roadProblem(changes), plan);
    expect(codes(violations)).toEqual([code]);
    expect(ok).toBe(false);
  });

  it('is told with its place and its cause', () => {
    expect(audit(roadProblem(closing(['08:00', '08:20'])), TOUR).violations).toEqual([
      {
        code: 'late',
        vehicle: 'v1',
        path: 'routes[0].stops[3]',
        message: expect.stringMatching(/delivery "b" .*08:20:00.*08:30:00/),
      },
    ]);
  });

  it('does not keep the other routes from being audited', () => {
    const routes = [route('start home, visit z, end home'), route(TOUR, { vehicle: 'v2' })];
    const result = audit(roadProblem({ vehicles: twoVans() }), { routes });
    expect(result.routes).toMatchObject([{ vehicle: 'v2', distanceMeters: 60_000 }]);
  });
});

describe('a sound plan', () => {
  it.each(SOUND)('passes with %s', (_, changes, plan) => {
    expect(audit(roadProblem(changes), plan, { runs: 10 })).toMatchObject({
      ok: true,
      violations: [],
      notices: [],
    });
  });
});

describe('what a plan admits or cannot help', () => {
  // biome-ignore format: one case a line
  it.each([
    ['late', closing(['08:00', '08:20']), route(TOUR, { stops: { 3: { late: true } } })],
    ['energy-risk', { vehicle: { soc: 50 } }, route(TOUR, { atRisk: true })],
    ['energy-risk', { vehicle: { soc: 50 } }, route(TOUR, { atRisk: true, stops: { 4: { soc: 0 } } })],
    ['outside-shift', { vehicle: { shift: ['08:00', '08:30'] } }, route(TOUR, { stops: { 4: { late: true } } })],
    ['limit-exceeded', { vehicle: { maxStops: 1 }, orders: [a, b].map((order) => ({ ...order, vehicle: 'v1' })) }, TOUR],
    ['order-unserved', { orders: [{ ...a, vehicle: 'v1' }] }, { routes: [], unassigned: [{ order: 'a' }] }],
  ])('is a notice and no violation: %s', (code, changes, plan) => {
    const { violations, notices } = audit(roadProblem(changes), plan, { runs: 100 });
    expect(violations).toEqual([]);
    expect(notices.map((notice) => notice.code)).toEqual([code]);
  });
});

it('documents every code', () => {
  const page = readFileSync(new URL('../../docs/check.md', import.meta.url), 'utf8');
  for (const [code, meaning] of Object.entries(FINDING_CODES)) {
    expect(page).toContain(`| \`${code}\` | ${meaning} |`);
  }
});
