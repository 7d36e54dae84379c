import { availableParallelism } from 'node:os';

const MOST_DEFAULT_THREADS = 4;

/** How many threads solve where nobody has said, with `spare` cores left for other work. */
export function defaultThreads(spare = 0): number {
  return Math.max(1, Math.min(MOST_DEFAULT_THREADS, availableParallelism() - spare));
}
