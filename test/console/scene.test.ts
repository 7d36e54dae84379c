import fc from 'fast-check';
import { expect, test } from 'vitest';
import { readOrder } from '../../src/console/live/actions/order-form.js';
import { stopsAhead } from '../../src/console/live/live-scene.js';
import { RoadLines } from '../../src/console/scene/road-lines.js';
import { chance, fleetUnits, prose } from '../../src/console/scene/units.js';
import { plugsOf } from '../../src/console/views/spans.js';

const at = (time) => `2027-01-11T${time}:00+01:00`;
const units = fleetUnits('Europe/Berlin');

test('the stops ahead take their newest times, and a wait absorbs a delay', () => {
  const stop = (kind, ref, ...times) => {
    const [arrival, start, departure] = times.map(at);
    return { kind, ref, arrival, start, departure };
  };
  const planned = [
    stop('load', 'north', '08:00', '08:00', '08:10'),
    stop('load', 'north', '09:00', '09:00', '09:20'),
    stop('delivery', 'o1', '09:30', '10:00', '10:05'),
  ];
  const ahead = stopsAhead(planned, [
    { kind: 'load', ref: 'north', arrival: at('09:10') },
    { kind: 'delivery', ref: 'o1', arrival: at('09:40') },
  ]);
  expect(
    ahead.map((it) => [it.arrival, it.start, it.departure].map((time) => units.time(time))),
  ).toEqual([
    ['09:10', '09:10', '09:30'],
    ['09:40', '10:00', '10:05'],
  ]);
});

test('charges are dealt onto as many plugs as are ever in use at once', () => {
  const charges = fc.array(fc.tuple(fc.nat(50), fc.integer({ min: 1, max: 20 })), { minLength: 1 });
  const property = fc.property(charges, (drawn) => {
    const vehicles = drawn.map(([start, length], i) => ({
      id: `van-${i}`,
      ahead: [{ kind: 'charge', ref: 'c1', arrival: start, start, departure: start + length }],
    }));
    const plugs = plugsOf(vehicles).get('c1');
    const inUseAt = (time) =>
      drawn.filter(([start, length]) => start <= time && time < start + length).length;
    expect(plugs).toHaveLength(Math.max(...drawn.map(([start]) => inUseAt(start))));
    expect(plugs.flat()).toHaveLength(drawn.length);
  });
  fc.assert(property, { seed: 1 });
});

test('a road line serves the next version too, and is parted where the van is', () => {
  const [depot, first, second] = [0, 4, 8].map((lat) => ({ lat, lon: 0 }));
  const route = (...locations) => ({
    vehicle: 'van-1',
    stops: locations.map((location) => ({ location })),
  });
  const lines = new RoadLines();
  lines.add(route(depot, first, second), {
    legs: [
      [
        [1, 1],
        [1, 2],
        [1, 3],
      ],
      [[2, 6]],
    ],
  });
  const underway = { lat: 2.1, lon: 1 };
  expect(lines.covers(route(underway, first, second))).toBe(true);
  expect(lines.covers(route(underway, second, first))).toBe(false);
  expect(lines.between(first, second)).toEqual([{ lat: 6, lon: 2 }]);
  expect(lines.approach('van-1', underway, first)).toEqual({
    behind: [{ lat: 1, lon: 1 }],
    ahead: [{ lat: 3, lon: 1 }],
  });
});

test('a time axis has whole hours also in a zone that is half an hour off', () => {
  const india = fleetUnits('Asia/Kolkata');
  const from = Date.parse('2027-01-11T07:40:00+05:30') / 1000;
  expect(india.timeTicks(from, from + 3 * 3600, 3).map((tick) => india.time(tick))).toEqual([
    '08:00',
    '09:00',
    '10:00',
  ]);
});

test('a risk never reads as certainty, and an id keeps its letter case', () => {
  expect(chance(0.99999)).toBe('99.9\u00a0%');
  expect(['the fleet was set', 'van-1 is late'].map(prose)).toEqual([
    'The fleet was set',
    'van-1 is late',
  ]);
});

test('a percent sign stays with its number, and a short charge is not 0 min', () => {
  expect(prose('the charge has fallen to 23 %')).toBe('The charge has fallen to 23\u00a0%');
  expect([0, 12.2, 90].map((it) => units.duration(it))).toEqual([
    '0\u00a0min',
    '13\u00a0s',
    '2\u00a0min',
  ]);
});

test('the form for a new order refuses what it cannot read, rather than guess', () => {
  const form = {
    id: ' o1 ',
    location: '51.1, 6.9',
    from: '',
    to: '12:00',
    minutes: '5',
    size: '2 3.5',
    skills: 'cold chain, tall',
    priority: '',
  };
  expect(readOrder(form, 'pickup', true)).toEqual({
    id: 'o1',
    size: [2, 3.5],
    skills: ['cold chain', 'tall'],
    pickup: {
      location: { lat: 51.1, lon: 6.9 },
      serviceSeconds: 300,
      windows: [['00:00', '12:00']],
    },
  });
  expect(() => readOrder({ ...form, location: '51,1 6,9' }, 'pickup', true)).toThrow('two numbers');
  expect(() => readOrder({ ...form, size: '2,5' }, 'pickup', true)).toThrow(
    'one number a dimension',
  );
});
