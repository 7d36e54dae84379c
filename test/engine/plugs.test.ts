import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Plugs } from '../../src/engine/charging/plugs.js';

const span = fc
  .tuple(fc.nat(30), fc.integer({ min: 1, max: 10 }))
  .map(([from, length]) => [from, from + length]);

test('a span is blocked until the first free moment after all plugs are held', () => {
  const check = (count, bookings, released, [from, to]) => {
    const plugs = new Plugs(count);
    bookings.forEach(([start, end], i) => plugs.book(i % 4, start, end));
    plugs.release(released);
    const held = bookings.filter((_, i) => i % 4 !== released);
    const isFull = (time) =>
      held.filter(([start, end]) => start <= time && time < end).length >= count;

    let time = from;
    while (time < to && !isFull(time)) time++;
    if (time === to) time = from;
    while (isFull(time)) time++;
    expect(plugs.blockedUntil(from, to)).toBe(time);
  };
  const count = fc.integer({ min: 1, max: 3 });
  fc.assert(fc.property(count, fc.array(span, { maxLength: 14 }), fc.nat(4), span, check), {
    seed: 1,
    numRuns: 1000,
  });
});
