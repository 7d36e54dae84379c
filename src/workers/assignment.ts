import type { MessagePort } from 'node:worker_threads';
import type { Fault } from '../model/errors.js';
import type { Plan } from '../model/plan.js';
import type { SolveRequest } from '../model/solving.js';
import type { Seat } from './shared-team.js';

/** What a worker thread is given. */
export interface Assignment {
  request: SolveRequest;
  /** In epoch milliseconds: waiting for the thread counts against the time limit. */
  askedAt: number;
  /** Shared; not 0 once the caller wants an answer. */
  stop: Int32Array;
  progress?: MessagePort;
  seat?: Seat;
}

/** Errors lose their class between threads, so refusals of the input travel as data. */
export type Outcome = { plan: Plan } | { faults: Fault[] };

export function epochMilliseconds(): number {
  return performance.timeOrigin + performance.now();
}
