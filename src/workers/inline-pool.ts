import type { SolverPool } from '../model/solving.js';
import { runSolver } from '../solvers/run-solver.js';

/** Solves on the calling thread, and blocks it meanwhile: for simulations and tests. */
export function createInlinePool(): SolverPool {
  return {
    solve: (request, { signal, onProgress } = {}) =>
      runSolver(request, { stopped: () => signal?.aborted === true, onProgress }),
    close: () => Promise.resolve(),
  };
}
