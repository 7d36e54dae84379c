import { NONE } from '../../engine/instance.js';
import { Workbench } from '../../engine/search/workbench.js';
import type { Tour } from '../../engine/tour.js';
import { Allowance } from '../papers/allowance.js';
import { finish } from '../papers/finish.js';
import { readParameters } from '../parameters.js';
import type { Job, Solver } from '../solver.js';
import { quickTour } from './candidate.js';
import { CostMatrix, meanSecondsPerKwh } from './cost-matrix.js';
import { type Share, shareOrders } from './fleet-groups.js';
import { GroupChargers } from './group-chargers.js';
import { COST_NAMES, type GroupCost, groupCost, withAllEigenvalues } from './group-cost.js';
import { QuickOrder } from './quick-order.js';
import { MOST_FREE_SUBGROUPS } from './remainder.js';
import { RouteSearch } from './route-search.js';
import { divide } from './subgroups.js';

const PARAMETERS = {
  cost: COST_NAMES,
  groups: 0,
  neighbours: 40,
  chargeKw: 0,
  subgroupSize: 8,
  branches: 5000,
} as const;

const GROUPING_SHARE = 0.6;
const ROUTING_SHARE = 0.8;
/** The tables of a subgroup double with each member. */
const LARGEST_SUBGROUP = 12;
/** For larger groups all the eigenvalues take too long, and twice the largest stands for their sum. */
const LARGEST_DECOMPOSED_GROUP = 30;

/** The method of Pustilnik and Borrelli (2024): one group of orders a vehicle, then one route a group. */
export const clustering: Solver = async (job) => {
  const { instance, evaluator, budget } = job;
  const parameters = readParameters(PARAMETERS, job.parameters);
  const earlierPaper = parameters.cost === 'squared';
  const secondsPerKwh = parameters.chargeKw
    ? 3600 / parameters.chargeKw
    : meanSecondsPerKwh(instance);
  const matrix = new CostMatrix(instance, earlierPaper ? 0 : secondsPerKwh);
  const cost = groupCost(parameters.cost, matrix);
  const decomposes =
    parameters.cost === 'f3' &&
    instance.network.matrix !== undefined &&
    instance.nodes.taskCount <= LARGEST_DECOMPOSED_GROUP * instance.vehicles.length;

  const bench = new Workbench(evaluator, job.random);
  const shares = shareOrders(
    bench,
    {
      ...parameters,
      cost: decomposes ? await withAllEigenvalues(cost, matrix) : cost,
      exchanges: earlierPaper ? ['move', 'swap'] : ['move', 'swap', 'double-swap'],
      randomStart: earlierPaper,
      start: job.start,
    },
    new Allowance(budget, GROUPING_SHARE),
  );
  const routing = { ...parameters, cost, chargers: new GroupChargers(instance, matrix) };
  let waiting = shares.filter((share) => share.leads.length > 0).length;
  const routed = shares.map((share, vehicle) => {
    const searches = share.leads.length > 0 && !job.start?.[vehicle].forced;
    const allowance = new Allowance(budget, ROUTING_SHARE / Math.max(1, searches ? waiting-- : 1));
    const found = searches ? searchRoute(job, vehicle, share, routing, allowance) : undefined;
    return found ?? quickTour(job, vehicle, share);
  });

  const tours = finish(job, routed, bench);
  job.report(tours);
  return { tours, candidate: 'clustering', ownCharging: true };
};

interface Routing {
  cost: GroupCost;
  chargers: GroupChargers;
  subgroupSize: number;
  branches: number;
}

function searchRoute(
  { instance, evaluator }: Job,
  index: number,
  { leads, laterTrips }: Share,
  { cost, chargers, subgroupSize, branches }: Routing,
  allowance: Allowance,
): Tour | undefined {
  if (laterTrips.length > 0 || allowance.over) return undefined;
  const vehicle = instance.vehicles[index];
  const drops = leads.map((lead) => instance.nodes.partner[lead]).filter((drop) => drop !== NONE);
  const stops = [...leads, ...drops];
  const size = Math.min(Math.max(1, Math.floor(subgroupSize)), LARGEST_SUBGROUP);
  const subgroups = divide(stops, size, cost, allowance);
  if (subgroups.length > MOST_FREE_SUBGROUPS) {
    const order = new QuickOrder(instance, vehicle, [])
      .add(subgroups.map(([first]) => first))
      .stops();
    subgroups.sort(([a], [b]) => order.indexOf(a) - order.indexOf(b));
  }
  const model = chargers.confine(vehicle.model, [vehicle.start, ...stops]);
  const most = branches + stops.length;
  return new RouteSearch(evaluator, { ...vehicle, model }, subgroups, allowance, most).run();
}
