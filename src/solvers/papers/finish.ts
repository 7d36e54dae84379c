import { makeValid } from '../../engine/plan/scheduler.js';
import { Workbench } from '../../engine/search/workbench.js';
import { missingLeads, type Tours } from '../../engine/tour.js';
import { complete } from '../complete.js';
import type { Job } from '../solver.js';

/** Valid, scheduled tours. The papers give up on an order that finds no place; here it is offered to every route. */
export function finish(job: Job, tours: Tours, bench?: Workbench): Tours {
  const { instance, evaluator, random, budget } = job;
  const valid = makeValid(evaluator, tours);
  if (missingLeads(instance, valid).length === 0) return valid;
  return makeValid(
    evaluator,
    complete(bench ?? new Workbench(evaluator, random), valid, budget, job.diagnosis.untried),
  );
}
