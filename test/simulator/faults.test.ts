import { expect, test } from 'vitest';
import { FaultyDay } from './faults/faulty-day.js';

// FAULT_SEEDS=1-1000 runs that many days, and FAULT_SEEDS=17 replays one.
const [first, last = first] = (process.env.FAULT_SEEDS ?? '1-3').split('-').map(Number);
const seeds = Array.from({ length: last - first + 1 }, (_, i) => first + i);

test.for(seeds)(
  'the promises hold through the faults of seed %i',
  { timeout: 120_000 },
  async (seed) => {
    const day = new FaultyDay(seed);
    await day.run();
    expect(day.injected.size).toBeGreaterThan(1);
    expect(day.world.book.served.size).toBeGreaterThan(day.world.book.unserved().length);
  },
);
