import { expect, test } from 'vitest';
import { resultOf, verdictLines } from '../../bench/results.mjs';
import { SETS } from '../../bench/sets.mjs';

const INSTANCE = { name: 'lc101', best: 100, bestVehicles: 10 };
const run = (cost, vehicles, more = {}) => ({
  cost,
  vehicles,
  seconds: 5,
  megabytes: 80,
  flags: [],
  ...more,
});
const verdict = (runs, whole = true) =>
  verdictLines(SETS.lilim, 5, [resultOf(SETS.lilim, INSTANCE, runs)], whole)[0];

test('where the fleet comes first, a shorter plan with more vehicles does not lower the gap', () => {
  const result = resultOf(SETS.lilim, INSTANCE, [run(102, 10), run(80, 11)]);
  expect(result.gap).toBeCloseTo(2);
  expect(result).toMatchObject({ extraVehicles: 0.5, bestFleetShare: 0.5 });
});

test('a target is met only by valid plans for the whole set', () => {
  expect(verdict([run(100.2, 10)])).toMatch(/: met$/);
  expect(verdict([run(101, 10)])).toMatch(/: MISSED$/);
  expect(verdict([run(90, 10, { fault: 'overloaded' })])).toMatch(/: MISSED$/);
  expect(verdict([run(100, 10)], false)).toMatch(/: part of the set only$/);
});
