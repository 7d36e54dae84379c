import { idleTours, makeValid } from '../../engine/plan/scheduler.js';
import type { Workbench } from '../../engine/search/workbench.js';
import { isBetter, missingLeads, scoreOf, type Tours } from '../../engine/tour.js';
import { clusteredTours } from '../clustering/candidate.js';
import { complete } from '../complete.js';
import type { Answer, Job } from '../solver.js';
import { fullLoads, suitsFullLoads } from './full-loads.js';
import { savings, suitsSavings } from './savings.js';

/** The share of the budget for regrouping the last plan, and a plan that was only just made. */
const TICK_SHARE = 0.1;
const FRESH_SHARE = 0.02;
/** With less than this, setting clustering up would take all of its share. */
const LEAST_FRESH_SECONDS = 0.04;

/** The better of a plain plan, which is the last one if there is one, and of its orders regrouped. */
export function firstPlan(job: Job, bench: Workbench): Answer {
  const { budget } = job;
  const plain = plainPlan(job, bench);
  const share = job.start ? TICK_SHARE : FRESH_SHARE;
  const hurried = !job.start && share * budget.secondsLeft() < LEAST_FRESH_SECONDS;
  if (budget.spent() >= 1 || hurried) return plain;
  const tours = clusteredTours({ ...job, start: plain.tours }, bench, share);
  return challenge(job, bench, plain, { candidate: 'clustering', tours });
}

function plainPlan(job: Job, bench: Workbench): Answer {
  const { instance, evaluator, budget, start } = job;
  if (start) return { candidate: 'last-plan', tours: start };
  const completed = (tours: Tours) =>
    missingLeads(instance, tours).length > 0
      ? complete(bench, tours, budget, job.diagnosis.untried)
      : tours;
  if (!suitsSavings(instance))
    return { candidate: 'insertion', tours: completed(idleTours(evaluator)) };
  const saved: Answer = {
    candidate: 'savings',
    tours: completed(makeValid(evaluator, savings(bench, budget))),
  };
  if (!suitsFullLoads(bench, saved.tours)) return saved;
  return challenge(job, bench, saved, { candidate: 'full-loads', tours: fullLoads(bench, budget) });
}

/** The better of a valid plan and a rival that has yet to be made valid. */
function challenge(job: Job, bench: Workbench, holder: Answer, rival: Answer): Answer {
  const { instance, evaluator, budget } = job;
  if (!mayBeat(job, rival.tours, holder.tours)) return holder;
  const tours = complete(bench, makeValid(evaluator, rival.tours), budget);
  const wins = isBetter(scoreOf(instance, tours), scoreOf(instance, holder.tours));
  return wins ? { ...rival, tours } : holder;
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
