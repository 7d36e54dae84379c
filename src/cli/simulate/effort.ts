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

/** Gives the day's first search more iterations, as the nightly run would. */
export function withLongFirstSearch(pool: SolverPool, iterations: number): SolverPool {
  let hasSearched = false;
  return {
    solve(request, controls) {
      const searches = request.goal === 'improve' && request.problem.orders.length > 0;
      if (hasSearched || !searches) return pool.solve(request, controls);
      hasSearched = true;
      return pool.solve({ ...request, iterations }, controls);
    },
    close: () => pool.close(),
  };
}
