import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { arcBetween, straightMeters } from '../../src/travel/arcs.js';
import { congestionOn, driveThrough } from '../../src/travel/congestion.js';

describe('an arc', () => {
  it('follows the great circle', () => {
    expect(straightMeters({ lat: 0, lon: 0 }, { lat: 90, lon: 30 })).toBeCloseTo(10_007_557.2, 0);
  });

  it.each([
    [undefined, Math.sqrt(8)],
    ['whole', 3],
    ['tenths', 2.8],
  ])('is rounded by the rule %s', (rounding, meters) => {
    const travel = { kind: 'straight', speedKmh: 7.2, detourFactor: 1, rounding };
    expect(arcBetween(travel, { x: 0, y: 0 }, { x: 2, y: 2 })).toEqual({
      meters: expect.closeTo(meters, 9),
      seconds: expect.closeTo(meters / 2, 9),
    });
  });

  it('comes from the row of its start, and is no road where any table says so', () => {
    const travel = {
      kind: 'matrix',
      size: 2,
      distances: Float64Array.of(0, 7, 8, 0),
      durations: Float64Array.of(0, 3, Infinity, 0),
    };
    expect(arcBetween(travel, { index: 0 }, { index: 1 })).toEqual({ meters: 7, seconds: 3 });
    expect(arcBetween(travel, { index: 1 }, { index: 0 }).meters).toBe(Infinity);
  });
});

describe('congestion', () => {
  it('slows only the part of an arc that falls into it, and overlaps multiply', () => {
    const periods = [
      { from: 10, to: 70, timeFactor: 2, energyFactor: 1.5 },
      { from: 30, to: 70, timeFactor: 2, energyFactor: 1 },
    ];
    expect(driveThrough(periods, 0, 40)).toEqual({ seconds: 80, energyFactor: 1.25 });
  });

  it('touches the arcs that start or end in its area', () => {
    const periods = [{ from: 0, to: 1, area: { center: { x: 0, y: 0 }, radiusMeters: 5 } }];
    expect(congestionOn(periods, { x: 9, y: 0 }, { x: 3, y: 4 })).toHaveLength(1);
    expect(congestionOn(periods, { x: 9, y: 0 }, { x: -9, y: 0 })).toHaveLength(0);
  });

  it('never lets a later departure arrive earlier', () => {
    const period = fc
      .tuple(fc.nat(100), fc.nat(100), fc.integer({ min: 1, max: 50 }))
      .map(([from, length, tenths]) => ({
        from,
        to: from + length,
        timeFactor: tenths / 10,
        energyFactor: 1,
      }));
    const inOrder = (periods, leaves, seconds) => {
      const arrival = (time) => time + driveThrough(periods, time, seconds).seconds;
      return arrival(leaves + 1) > arrival(leaves);
    };
    fc.assert(fc.property(fc.array(period), fc.nat(200), fc.nat(200), inOrder), { seed: 1 });
  });
});
