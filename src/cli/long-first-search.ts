import type { SolveOptions, SolverPool } from '../model/solving.js';

/** Gives the day's first search limits of its own, to stand in for the nightly run. */
export function withLongFirstSearch(pool: SolverPool, limits: SolveOptions): SolverPool {
  let hasSearched = false;
  return {
    solve(request, controls) {
      const searches = request.goal === 'improve' && request.problem.orders.length > 0;
      if (hasSearched || !searches) return pool.solve(request, controls);
      hasSearched = true;
      return pool.solve({ ...request, ...limits }, controls);
    },
    close: () => pool.close(),
  };
}
