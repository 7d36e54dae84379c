import type { Workbench } from '../../engine/search/workbench.js';
import { Tour, type Tours } from '../../engine/tour.js';
import { Allowance } from '../papers/allowance.js';
import type { Job } from '../solver.js';
import { CostMatrix, meanSecondsPerKwh } from './cost-matrix.js';
import { type Share, shareOrders } from './fleet-groups.js';
import { groupCost } from './group-cost.js';
import { QuickOrder } from './quick-order.js';

const NEIGHBOURS = 8;
/** The rest of the share is kept for putting the groups in order. */
const GROUPING_PART = 0.8;

/**
 * A first plan from clustering, within `share` of the budget. The tours may be invalid or incomplete.
 * A vehicle whose group stays as it was in `job.start` keeps its tour.
 */
export function clusteredTours(job: Job, bench: Workbench, share: number): Tours {
  const { instance, start } = job;
  const matrix = new CostMatrix(instance, meanSecondsPerKwh(instance));
  const shares = shareOrders(
    bench,
    {
      cost: groupCost('f2', matrix),
      exchanges: ['move', 'swap'],
      neighbours: NEIGHBOURS,
      groups: 0,
      randomStart: false,
      start,
    },
    new Allowance(job.budget, GROUPING_PART * share),
  );
  return shares.map((orders, vehicle) => quickTour(job, vehicle, orders));
}

/** The stops that the vehicle keeps stay in their order, and the new ones go among them. */
export function quickTour({ instance, start }: Job, index: number, share: Share): Tour {
  const { nodes, vehicles } = instance;
  const before = start?.[index];
  if (before?.forced) return new Tour().copy(before);
  const leads = new Set(share.leads);
  const stops = before?.stops() ?? [];
  const kept = stops.filter((node) => leads.has(node) || leads.has(nodes.partner[node]));
  for (const node of kept) leads.delete(node);
  const order = new QuickOrder(instance, vehicles[index], kept, share.laterTrips).add([...leads]);
  const tour = Tour.of(vehicles[index], order.stops());
  return before?.sequence.equals(tour.sequence) ? tour.copy(before) : tour;
}
