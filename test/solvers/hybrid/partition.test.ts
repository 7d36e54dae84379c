import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { partition } from '../../../src/solvers/hybrid/recombination/partition.js';
import { improvePrices } from '../../../src/solvers/hybrid/recombination/row-prices.js';

const ITEMS = [0, 1, 2, 3, 4];
const KINDS = [5, 6];

const column = fc.record({
  rows: fc
    .tuple(fc.constantFrom(...KINDS), fc.subarray(ITEMS, { minLength: 1, maxLength: 3 }))
    .map(([kind, items]) => [kind, ...items]),
  cost: fc.integer({ min: 1, max: 50 }),
});
const problems = fc.record({
  columns: fc.array(column, { minLength: 20, maxLength: 45, size: 'max' }),
  demands: fc
    .tuple(fc.integer({ min: 1, max: 2 }), fc.integer({ min: 0, max: 1 }))
    .map((kinds) => Int32Array.of(...ITEMS.map(() => 1), ...kinds)),
  itemCount: fc.constant(ITEMS.length),
  costLimit: fc.integer({ min: 20, max: 150 }).map((limit) => limit + 0.5),
});

function leastCost(columns, left) {
  if (left.every((demand) => demand === 0)) return 0;
  const costs = columns.map(({ rows, cost }, i) => {
    const rest = left.map((demand, row) => demand - Number(rows.includes(row)));
    return rest.includes(-1) ? Infinity : cost + leastCost(columns.slice(i + 1), rest);
  });
  return Math.min(...costs);
}

function expectOptimal(problem, prices) {
  const { columns, demands, costLimit } = problem;
  const least = leastCost(columns, demands);
  const chosen = partition(problem, prices, 1e6)?.map((index) => columns[index]);
  expect(chosen !== undefined).toBe(least < costLimit);
  if (!chosen) return;
  const held = demands.map((_, row) => chosen.filter(({ rows }) => rows.includes(row)).length);
  expect(held).toEqual(demands);
  expect(chosen.reduce((sum, { cost }) => sum + cost, 0)).toBe(least);
}

describe('set partitioning', () => {
  it('finds the cheapest choice below the limit at any prices', () => {
    const prices = fc.array(fc.integer({ min: -20, max: 40 }), { minLength: 7, maxLength: 7 });
    fc.assert(
      fc.property(problems, prices, (problem, some) =>
        expectOptimal(problem, Float64Array.from(some)),
      ),
      { seed: 1, numRuns: 150 },
    );
  });

  it('and at those of the relaxation', () => {
    const property = fc.property(problems, (problem) => {
      const prices = new Float64Array(7);
      improvePrices(problem, prices);
      expectOptimal(problem, prices);
    });
    fc.assert(property, { seed: 1, numRuns: 150 });
  });
});
