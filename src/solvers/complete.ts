import { NONE } from '../engine/instance.js';
import { Scheduler } from '../engine/plan/scheduler.js';
import { scheduleRegardless } from '../engine/route/last-resort.js';
import type { Workbench } from '../engine/search/workbench.js';
import { missingLeads, Tour, type Tours } from '../engine/tour.js';
import type { Budget } from './budget.js';
import { serveTogether } from './one-way.js';

/** A plan that leaves orders out for lack of time is worth little, so this much overrun is taken. */
const GRACE_SECONDS = 0.1;
const PATCH_SIZE = 40;
const MOST_ORIGINS = 64;

/** Inserts the orders that valid tours lack. Those that time does not reach go into `untried`. */
export function complete(
  bench: Workbench,
  tours: Tours,
  budget: Budget,
  untried = new Set<number>(),
): Tours {
  const { instance, ledger, solution } = bench;
  const { nodes, problem, network } = instance;
  const isPinned = (lead: number) => problem.orders[nodes.order[lead]].vehicle !== undefined;
  ledger.load(tours);
  const queue = byUrgency(bench, missingLeads(instance, tours));
  const failed: number[] = [];
  for (const lead of queue) {
    untried.add(lead);
    if (budget.outOfTime(GRACE_SECONDS)) continue;
    untried.delete(lead);
    if (bench.place(lead)) continue;
    const route = nodes.owner[lead] === NONE ? undefined : solution.routes.at(nodes.owner[lead]);
    if (route && (isPinned(lead) || route.frozen)) queue.push(...force(bench, route.vehicle, lead));
    else failed.push(lead);
  }
  // In a matrix the way to an order may lead through another, which has its place only now.
  if (!network.symmetric) {
    serveTogether(
      bench,
      failed.filter((lead) => !budget.outOfTime() && !bench.place(lead)),
    );
  }
  return ledger.tours();
}

/** Commitments first, then by weight. Among equals: the farthest order and its neighbours, and so on inwards. */
function byUrgency({ instance, neighbours }: Workbench, leads: number[]): number[] {
  const { nodes, network, models } = instance;
  const origins = [...new Set(models.map((model) => model.startSite))].slice(0, MOST_ORIGINS);
  const remoteness = new Map(
    leads.map((lead) => [
      lead,
      Math.min(...origins.map((origin) => network.meters(origin, nodes.site[lead]))),
    ]),
  );
  const queue = new Set<number>();
  for (const lead of leads.toSorted(
    (a, b) => (remoteness.get(b) ?? 0) - (remoteness.get(a) ?? 0),
  )) {
    if (queue.has(lead)) continue;
    const first = neighbours.of(lead);
    const patch = neighbours.lists.subarray(first, first + Math.min(PATCH_SIZE, neighbours.count));
    for (const task of [lead, ...patch]) if (remoteness.has(task)) queue.add(task);
  }
  const committed = new Set(models.map((model) => model.nextTask));
  const isNext = (lead: number) => Number(committed.has(lead));
  return [...queue].sort((a, b) => isNext(b) - isNext(a) || nodes.weight[b] - nodes.weight[a]);
}

/**
 * Keeps a pin that no valid route can keep. The vehicle gives up its free orders, which are returned,
 * and takes the pinned one wherever that costs least.
 */
function force(bench: Workbench, vehicle: number, lead: number): number[] {
  const { instance, evaluator, ledger } = bench;
  const { nodes, depots, vehicles } = instance;
  const { model } = vehicles[vehicle];
  const tours = ledger.tours();
  const stops = tours[vehicle].stops();
  const isFree = (node: number) => node < nodes.taskCount && nodes.owner[node] === NONE;
  const kept = stops.filter((node) => !isFree(node));
  const tasks = [lead, nodes.partner[lead]].filter((task) => task !== NONE);
  const blocks = [tasks, ...depots.map(({ firstLoad }) => [firstLoad, ...tasks])];

  let best: Tour | undefined;
  for (const block of blocks) {
    if (best && block === blocks[1]) break;
    for (let at = 0; at <= kept.length; at++) {
      const tour = Tour.of(vehicles[vehicle], kept.toSpliced(at, 0, ...block));
      if (!evaluator.profile.build(model, tour.sequence) || !evaluator.profile.withinLimits())
        continue;
      tour.cost = scheduleRegardless(evaluator, model, tour.sequence);
      if (!best || tour.cost < best.cost) best = tour;
    }
  }
  if (!best) return [];
  const scheduler = new Scheduler(evaluator, tours);
  scheduler.book.release(vehicle, tours[vehicle].charges);
  best.forced = true;
  scheduler.choose(vehicle, best);
  ledger.load(tours.with(vehicle, best));
  return stops.filter((node) => isFree(node) && nodes.leads.includes(node));
}
