import { NONE } from '../engine/instance.js';
import { Scheduler } from '../engine/plan/scheduler.js';
import { scheduleRegardless } from '../engine/route/last-resort.js';
import type { Workbench } from '../engine/search/workbench.js';
import { Tour } from '../engine/tour.js';

/**
 * Keeps a pin that no valid route can keep. The vehicle gives up its free orders, which are returned,
 * and takes the pinned one wherever that costs least.
 */
export function forcePin(bench: Workbench, vehicle: number, lead: number): number[] {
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
