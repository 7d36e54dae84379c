import type { Instance } from '../../engine/instance.js';
import type { Tours } from '../../engine/tour.js';
import { Budget } from '../budget.js';
import { hybrid } from '../hybrid/hybrid.js';
import { type Feature, refusal, refuseFeatures } from '../papers/refuse.js';
import { readParameters } from '../parameters.js';
import type { Job, Solver } from '../solver.js';
import { ProofByArcs } from './arc-form.js';
import { Optimiser, PRECISION } from './highs.js';
import { Incumbent } from './incumbent.js';
import { MOST_ORDERS_BY_ROUTES, proveByRoutes } from './route-form.js';

const PARAMETERS = { form: ['auto', 'arcs'], startIterations: 2000 } as const;

const MOST_ORDERS = 100;
const MOST_CHARGERS = 30;
/** The first plan may take no more of the time. */
const START_SHARE = 0.2;
/** HiGHS looks at the clock only between rounds of cuts. */
const OVERRUN_SHARE = 0.04;

const BEYOND_THE_PROGRAM: Feature[] = [
  'deliveries that a vehicle has to fetch first',
  'reloads',
  'pickups',
  'goods on board',
  'pins, locks or committed stops',
  'congestion',
  'limited plugs',
  'a price on the longest route',
];

/** Solves the papers' mixed-integer program with HiGHS, from the default solver's plan. */
export const exact: Solver = async (job) => {
  const { instance, budget } = job;
  const { form, startIterations } = readParameters(PARAMETERS, job.parameters);
  refuseFeatures('exact', instance, BEYOND_THE_PROGRAM);
  if (instance.nodes.taskCount > MOST_ORDERS || instance.chargers.length > MOST_CHARGERS)
    throw refusal('exact', `more than ${MOST_ORDERS} orders or ${MOST_CHARGERS} chargers`);
  if (!budget.repeatable) budget.reserve(OVERRUN_SHARE * budget.secondsLeft());
  const incumbent = new Incumbent(job, await firstPlan(job, startIterations));
  const optimiser = await Optimiser.load(budget);
  const { lower, settled } =
    form === 'auto' && suitsRoutes(instance, incumbent)
      ? { lower: proveByRoutes(job, incumbent, optimiser), settled: true }
      : new ProofByArcs(job, incumbent, optimiser).run();
  const { cost } = incumbent.standing;
  const bound = lower >= cost * (1 - 2 * PRECISION) ? cost : Math.max(0, lower);
  const proof = { bound, gap: cost > 0 ? 1 - bound / cost : 0, optimal: settled && bound === cost };
  return { tours: incumbent.tours, candidate: 'hybrid', proof, ownCharging: true };
};

/** Square roots make the bound from arcs weak. */
function suitsRoutes({ nodes, uses }: Instance, { standing }: Incumbent): boolean {
  const hasRoots = (uses.uncertainTime || uses.uncertainEnergy) && !uses.lastingVariance;
  const onlyCostIsOpen = standing.missing === 0 && standing.vehicles === 0;
  return hasRoots && onlyCostIsOpen && nodes.taskCount <= MOST_ORDERS_BY_ROUTES;
}

async function firstPlan(job: Job, iterations: number): Promise<Tours> {
  const seconds = START_SHARE * job.budget.secondsLeft();
  const budget = new Budget({ ...job.budget.limits, seconds, iterations });
  const { tours } = await hybrid({ ...job, budget, parameters: {} });
  // That search steers by it, and it is no part of a plan's cost.
  for (const model of job.instance.models) model.reluctance = 0;
  return tours;
}
