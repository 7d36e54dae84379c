import { idleTours, makeValid } from '../../engine/plan/scheduler.js';
import type { Workbench } from '../../engine/search/workbench.js';
import { isBetter, missingLeads, scoreOf, type Tours } from '../../engine/tour.js';
import { clusteredTours } from '../clustering/candidate.js';
import { complete } from '../complete.js';
import type { Answer, Job } from '../solver.js';
import { savings, suitsSavings } from './savings.js';

/** The share of the budget for regrouping the last plan, and a plan that was only just made. */
const TICK_SHARE = 0.1;
const FRESH_SHARE = 0.02;
/** With less than this, setting clustering up would take all of its share. */
const LEAST_FRESH_SECONDS = 0.04;

/** The better of a plain plan, which is the last one if there is one, and of its orders regrouped. */
export function firstPlan(job: Job, bench: Workbench): Answer {
  const { instance, evaluator, budget } = job;
  const plain = plainPlan(job, bench);
  const share = job.start ? TICK_SHARE : FRESH_SHARE;
  const hurried = !job.start && share * budget.secondsLeft() < LEAST_FRESH_SECONDS;
  if (budget.spent() >= 1 || hurried) return plain;
  const grouped = clusteredTours({ ...job, start: plain.tours }, bench, share);
  if (!mayBeat(job, grouped, plain.tours)) return plain;
  const tours = complete(bench, makeValid(evaluator, grouped), budget);
  const wins = isBetter(scoreOf(instance, tours), scoreOf(instance, plain.tours));
  return wins ? { candidate: 'clustering', tours } : plain;
}

function plainPlan(job: Job, bench: Workbench): Answer {
  const { instance, evaluator, budget, start } = job;
  if (start) return { candidate: 'last-plan', tours: start };
  const saves = suitsSavings(instance);
  const tours = saves ? makeValid(evaluator, savings(bench, budget)) : idleTours(evaluator);
  return {
    candidate: saves ? 'savings' : 'insertion',
    tours: complete(bench, tours, budget, job.diagnosis.untried),
  };
}

/** Making tours valid is slow, so they are first compared by their arcs and service alone. */
function mayBeat({ instance, evaluator }: Job, tours: Tours, rival: Tours): boolean {
  const missing = missingLeads(instance, tours).length - missingLeads(instance, rival).length;
  if (missing !== 0) return missing < 0;
  const baseCost = ({ sequence }: Tours[number], vehicle: number) => {
    evaluator.profile.build(instance.vehicles[vehicle].model, sequence);
    return evaluator.profile.baseCost();
  };
  const saving = (tour: Tours[number], vehicle: number) =>
    tour.sequence.equals(rival[vehicle].sequence)
      ? 0
      : baseCost(rival[vehicle], vehicle) - baseCost(tour, vehicle);
  return tours.reduce((sum, tour, vehicle) => sum + saving(tour, vehicle), 0) > 0;
}
