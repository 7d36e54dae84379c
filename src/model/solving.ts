import type { Plan } from './plan.js';
import type { StatedPlan } from './plan-schema.js';
import type { Problem } from './problem.js';

export const SOLVER_NAMES = ['hybrid', 'clustering', 'vns', 'ants', 'ils', 'exact'] as const;

export type SolverName = (typeof SOLVER_NAMES)[number];

export interface SolveOptions {
  /** Default `hybrid`. */
  solver?: SolverName;
  /** Counted from the call. Default 10, or none when `iterations` is given. */
  timeLimitSeconds?: number;
  /** With a seed and no time limit, it gives the same plan every time. */
  iterations?: number;
  seed?: number;
  threads?: number;
  /** The parameters of a paper's method, by name. */
  parameters?: Record<string, string | number>;
  /**
   * The plan that drivers have now. Stops that are no longer needed are passed over. A route of it
   * comes back with the same stops and charge targets unless it must change or `costs.change` is beaten.
   */
  start?: StatedPlan;
  /**
   * How far to go from `start`. `retime` keeps its stops, works out their times and risk again, and
   * lists other orders as unassigned. `repair` also mends broken routes and inserts new orders.
   * `improve`, the default, goes on to search.
   */
  goal?: 'retime' | 'repair' | 'improve';
}

export interface SolveRequest extends SolveOptions {
  problem: Problem;
}

export interface Progress {
  seconds: number;
  iterations: number;
  cost: number;
  vehicles: number;
  unassigned: number;
}

export interface SolveControls {
  /** Ends the search early; the best plan so far is the answer. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** Where solving happens: on threads, on other machines or, in a simulation, in place. */
export interface SolverPool {
  /** Rejects when the solver throws, or hangs well past its time limit. */
  solve(request: SolveRequest, controls?: SolveControls): Promise<Plan>;
  close(): Promise<void>;
}

const DEFAULT_TIME_LIMIT_SECONDS = 10;

export function timeLimitOf({ timeLimitSeconds, iterations }: SolveOptions): number {
  return timeLimitSeconds ?? (iterations === undefined ? DEFAULT_TIME_LIMIT_SECONDS : Infinity);
}
