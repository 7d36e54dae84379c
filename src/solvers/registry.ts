import type { SolverName } from '../model/solving.js';
import type { Solver } from './solver.js';

/** Each is loaded when it is first used, since a short time limit includes the loading. */
export const SOLVERS: Partial<Record<SolverName, () => Promise<Solver>>> = {
  hybrid: async () => (await import('./hybrid/hybrid.js')).hybrid,
  clustering: async () => (await import('./clustering/clustering.js')).clustering,
  vns: async () => (await import('./vns/vns.js')).vns,
  ants: async () => (await import('./ants/ants.js')).ants,
  ils: async () => (await import('./ils/ils.js')).ils,
  exact: async () => (await import('./exact/exact.js')).exact,
};
