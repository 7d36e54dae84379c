import { describe, expect, it } from 'vitest';
import { parseProblem } from '../../src/model/parse-problem.js';
import { problemToJson } from '../../src/model/problem-json.js';
import { formatTime } from '../../src/model/time.js';

const place = { location: { lat: 50.95, lon: 6.95 } };
const problemWith = (changes) => ({
  startAt: '2027-01-11T06:00:00+01:00',
  timeZone: 'Europe/Berlin',
  depots: [{ id: 'north', location: { lat: 51, lon: 6.9 } }],
  vehicleTypes: [{ id: 'van', capacity: [100], batteryKwh: 50, kwhPerKm: 0.2 }],
  vehicles: [{ id: 'van-1', type: 'van', start: 'north', shift: ['08:00', '16:00'] }],
  orders: [{ id: 'o1', delivery: place }],
  ...changes,
});

function faultsOf(changes) {
  try {
    parseProblem(problemWith(changes));
  } catch (error) {
    return error.faults;
  }
  return [];
}

describe('parseProblem', () => {
  it('reads a bare time in the zone, on the day being planned', () => {
    const [from] = parseProblem(problemWith({})).vehicles[0].shift;
    expect(formatTime(from, 'Europe/Berlin')).toBe('2027-01-11T08:00:00+01:00');
  });

  it('lets a shift run over midnight', () => {
    const vehicles = [{ id: 'v', type: 'van', start: 'north', shift: ['22:00', '06:00'] }];
    const [from, to] = parseProblem(problemWith({ vehicles })).vehicles[0].shift;
    expect(to - from).toBe(8 * 3600);
  });

  it('refuses a local time that the clocks skip', () => {
    const orders = [{ id: 'o1', delivery: { ...place, windows: [['02:30', '09:00']] } }];
    const [fault] = faultsOf({ startAt: '2027-03-28T00:00:00+01:00', orders });
    expect(fault.message).toContain('02:30 does not exist on 2027-03-28');
  });

  it('P13: names the nearest key to a mistyped one, and the order', () => {
    expect(faultsOf({ orders: [{ id: 'o1', delivery: { ...place, window: [] } }] })).toEqual([
      {
        code: 'unknown-key',
        message: 'unknown key "window"; did you mean "windows"? (in "o1")',
        path: 'orders[0].delivery.window',
      },
    ]);
  });

  it('P13: names the order whose latitude and longitude are swapped', () => {
    const orders = [{ id: 'o7', visit: { location: { lat: 6.95, lon: 50.95 } } }];
    const [fault] = faultsOf({ orders });
    expect(fault.code).toBe('swapped-coordinates');
    expect(fault.message).toContain('"o7"');
  });

  it('never reads null as 0', () => {
    const vehicles = [{ id: 'v', type: 'van', start: 'north', soc: null }];
    expect(faultsOf({ vehicles })).toMatchObject([
      { code: 'invalid-value', path: 'vehicles[0].soc' },
    ]);
  });

  it('gives all faults between items at once', () => {
    const vehicles = [{ id: 'v', type: 'lorry', start: 'south', onboard: ['o2'] }];
    const orders = [{ id: 'o1', size: [1, 2], delivery: place }, { id: 'o1' }];
    expect(faultsOf({ vehicles, orders }).map((fault) => fault.path)).toEqual([
      'orders[1].id',
      'orders[0].size',
      'orders[1]',
      'vehicles[0].type',
      'vehicles[0].start',
      'vehicles[0].onboard[0]',
    ]);
  });

  it('reads back what problemToJson wrote', () => {
    const problem = parseProblem(problemWith({}));
    expect(parseProblem(JSON.parse(JSON.stringify(problemToJson(problem))))).toEqual(problem);
  });
});
