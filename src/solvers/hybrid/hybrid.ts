import { idleTours, makeValid } from '../../engine/plan/scheduler.js';
import { Workbench } from '../../engine/search/workbench.js';
import type { Tours } from '../../engine/tour.js';
import { complete } from '../complete.js';
import type { Job, Solver } from '../solver.js';
import { anneal, neighbourCost } from './anneal.js';
import { shrinkFleet } from './fleet-size.js';
import { savings, suitsSavings } from './savings.js';
import { Search } from './search.js';
import { Squeeze } from './squeeze.js';
import { readTuning } from './tuning.js';

export const hybrid: Solver = (job) => {
  const { instance, evaluator, budget } = job;
  const tuning = readTuning(job.parameters);
  const bench = new Workbench(evaluator, job.random);
  const { candidate, tours } = firstPlan(job, bench);
  const search = new Search(job, bench, tuning);
  bench.inserter.depth = tuning.depth;
  bench.inserter.fullScanRate *= tuning.scan;
  bench.ledger.overheadKept = instance.uses.timeline ? tuning.overheadKept : 0;
  if (instance.uses.timeline) bench.inserter.fullScanRate *= 0.1;
  search.load(tours);
  if (search.missing.length > 0) {
    new Squeeze(search).run(0.2, () => search.noteBest());
    search.load(search.best);
  }
  if (instance.problem.benchmark?.fewestVehicles && search.missing.length === 0) {
    const { best } = search;
    search.load(shrinkFleet(search, tuning.fleetShare).at(-1) ?? best);
  }
  const hot = tuning.heat * neighbourCost(bench);
  anneal(search, { hot, cold: hot / tuning.cooling, from: budget.spent(), to: 1 });
  return { tours: search.best, candidate };
};

function firstPlan(job: Job, bench: Workbench): { candidate: string; tours: Tours } {
  const { instance, evaluator, budget, start } = job;
  if (start) return { candidate: 'last-plan', tours: start };
  if (suitsSavings(instance)) {
    return {
      candidate: 'savings',
      tours: complete(bench, makeValid(evaluator, savings(bench, budget)), budget),
    };
  }
  return { candidate: 'insertion', tours: complete(bench, idleTours(evaluator), budget) };
}
