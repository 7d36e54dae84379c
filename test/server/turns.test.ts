import { expect, test } from 'vitest';
import { Queue } from '../../src/server/turns.js';

test('a queue runs one at a time, outlives a failure, and refuses when it is full', async () => {
  const queue = new Queue('previews');
  let running = 0;
  const work = async (i) => {
    const alone = ++running === 1;
    await new Promise(setImmediate);
    running--;
    if (i === 0) throw new Error('failed');
    return alone;
  };
  const asked = Array.from({ length: 10 }, (_, i) => queue.run(() => work(i)));
  const outcomes = await Promise.all(
    asked.map((it) => it.catch((error) => error.code ?? error.message)),
  );
  expect(outcomes).toEqual(['failed', ...Array(8).fill(true), 'rate-limited']);
  expect(await queue.run(() => work(1))).toBe(true);
});
