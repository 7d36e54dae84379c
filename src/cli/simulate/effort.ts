import type { Clock } from '../../live/clock.js';
import type { Plan } from '../../model/plan.js';
import type { SolverPool } from '../../model/solving.js';

/** How much planning a simulated day gets. Times are the fleet's. */
export interface Effort {
  tickSeconds: number;
  /** The least time between two searches. The ticks between them only repair. */
  searchSeconds: number;
  /** For a search during the day, and for the first plan. */
  iterations: number;
  morningIterations: number;
}

/** Gives the first plan a long search, as the nightly run would, and spaces the later searches out. */
export function rationed(pool: SolverPool, effort: Effort, clock: Clock): SolverPool {
  let searchedAt: number | undefined;
  let newest: Plan | undefined;
  return {
    async solve(request, controls) {
      if (request.goal !== 'improve' || request.problem.orders.length === 0) {
        return (newest = await pool.solve(request, controls));
      }
      // A tick searches straight after its repair, so that answer still holds.
      const isSpared = searchedAt !== undefined && clock.now() < searchedAt + effort.searchSeconds;
      if (isSpared && newest) return newest;
      const iterations = searchedAt === undefined ? effort.morningIterations : effort.iterations;
      searchedAt = clock.now();
      return (newest = await pool.solve({ ...request, iterations }, controls));
    },
    close: () => pool.close(),
  };
}
