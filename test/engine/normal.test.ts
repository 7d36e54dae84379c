import { describe, expect, it } from 'vitest';
import { tail, tailPoint } from '../../src/engine/normal.js';
import { Random } from '../../src/engine/random.js';
import { Clock } from '../../src/engine/route/clock.js';

describe('the normal distribution', () => {
  it.each([
    [0.1, 1.281551566],
    [0.001, 3.090232306],
    [1e-6, 4.753424309],
  ])('has a tail of %f beyond %f', (chance, z) => {
    expect(tail(z) / chance).toBeCloseTo(1, 5);
    expect(tail(-z)).toBeCloseTo(1 - chance, 7);
    expect(tailPoint(chance)).toBeGreaterThanOrEqual(z - 1e-8);
    expect(tailPoint(chance)).toBeLessThan(z + 1e-4);
  });
});

describe('a clock that waits', () => {
  it.each([-1, 0, 0.5, 1, 2])('keeps its mean and its quantile at %f deviations', (opening) => {
    const random = new Random(1);
    const draw = () =>
      Math.sqrt(-2 * Math.log(random.next())) * Math.cos(2 * Math.PI * random.next());
    const starts = Array.from({ length: 100_000 }, () => Math.max(opening, draw())).sort(
      (a, b) => a - b,
    );
    const clock = Object.assign(new Clock(tailPoint(0.1), undefined), { mean: 0, variance: 1 });
    clock.waitUntil(opening);
    expect(clock.mean).toBeCloseTo(starts.reduce((sum, start) => sum + start) / starts.length, 1);
    expect(clock.high()).toBeGreaterThan(starts[90_000] - 0.02);
    expect(clock.high()).toBeLessThan(starts[90_000] + 0.2);
  });
});
