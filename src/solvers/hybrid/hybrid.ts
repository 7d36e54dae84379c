import { Workbench } from '../../engine/search/workbench.js';
import type { Solver } from '../solver.js';
import { anneal, coolingFor } from './anneal.js';
import { firstPlan } from './first-plan.js';
import { fitFleet } from './fleet-size.js';
import { roam } from './roam.js';
import { Search } from './search.js';
import { annealTogether } from './together.js';
import { readTuning } from './tuning.js';

/** The default: a first plan from clustering and its rivals, then ruin and recreate until time is up. */
export const hybrid: Solver = (job) => {
  const bench = new Workbench(job.evaluator, job.random);
  const search = new Search(job, bench, readTuning(job.parameters));
  const { candidate, tours } = firstPlan(job, bench);
  search.load(tours);
  job.report(search.best);
  fitFleet(search);
  const cooling = coolingFor(search);
  if (search.exploresWholePlans && search.hasLongRoutes()) roam(search, cooling);
  if (job.team) annealTogether(search, cooling, job.team);
  else anneal(search, cooling);
  return { tours: search.best, candidate };
};
