import type { Instance } from '../engine/instance.js';
import type { Diagnosis } from '../engine/plan/diagnosis.js';
import type { Random } from '../engine/random.js';
import type { Evaluator } from '../engine/route/evaluator.js';
import type { Tours } from '../engine/tour.js';
import type { SearchRecord } from '../model/plan.js';
import type { Budget } from './budget.js';
import type { Team } from './team.js';

/** A method of planning. Its tours need not be scheduled: the engine places their charging stops. */
export type Solver = (job: Job) => Answer | Promise<Answer>;

export interface Job {
  instance: Instance;
  evaluator: Evaluator;
  diagnosis: Diagnosis;
  random: Random;
  budget: Budget;
  parameters: Record<string, string | number>;
  /** The last plan, repaired: valid, and with every order in it that found a place. */
  start: Tours | undefined;
  /** The other threads on this job, for a solver that can use them. */
  team: Team | undefined;
  /** Tells of the best tours so far. It is cheap to call often. */
  report(tours: Tours): void;
}

export interface Answer extends Pick<SearchRecord, 'candidate' | 'proof'> {
  tours: Tours;
  /** The tours' charging stops are the method's own, and are not to be improved. */
  ownCharging?: boolean;
}
