import { NONE } from '../engine/instance.js';
import type { Workbench } from '../engine/search/workbench.js';
import { isBetter, missingLeads, scoreOf, type Tours } from '../engine/tour.js';
import { type Budget, GRACE_SECONDS } from './budget.js';
import { forcePin } from './force-pin.js';
import { serveTogether } from './one-way.js';

/** With more orders than this to place, a second-best route beats a look at every place. */
const MOST_PLACED_WITH_CARE = 1000;
const HASTY_TRIES = 4;
const PATCH_SIZE = 40;
const MOST_ORIGINS = 64;

/** Inserts the orders that valid tours lack. Those that time does not reach go into `untried`. */
export function complete(
  bench: Workbench,
  tours: Tours,
  budget: Budget,
  untried = new Set<number>(),
): Tours {
  const { instance } = bench;
  const { weight } = instance.nodes;
  const queue = byNeighbourhood(bench, missingLeads(instance, tours));
  const compact = insertEach(bench, tours, queue, budget, untried);
  // Taking the weightiest first scatters the routes, so it is done only when one of them was left out.
  const lightest = queue.reduce((least, lead) => Math.min(least, weight[lead]), Infinity);
  const outranks = (lead: number) => weight[lead] > lightest && instance.nodes.owner[lead] === NONE;
  if (budget.outOfTime() || !missingLeads(instance, compact).some(outranks)) return compact;
  const ranked = insertEach(
    bench,
    tours,
    queue.toSorted((a, b) => weight[b] - weight[a]),
    budget,
    new Set(),
  );
  return isBetter(scoreOf(instance, ranked), scoreOf(instance, compact)) ? ranked : compact;
}

function insertEach(
  bench: Workbench,
  tours: Tours,
  leads: number[],
  budget: Budget,
  untried: Set<number>,
): Tours {
  const { instance, ledger, solution } = bench;
  const { nodes, problem, network, models } = instance;
  const isPinned = (lead: number) => problem.orders[nodes.order[lead]].vehicle !== undefined;
  const committed = new Set(models.map((model) => model.nextTask));
  const tie = (lead: number) =>
    Number(committed.has(lead)) + Number(isPinned(lead)) + Number(nodes.owner[lead] !== NONE);
  const queue = leads.toSorted((a, b) => tie(b) - tie(a));
  const failed: number[] = [];
  ledger.load(tours);
  for (const lead of queue) {
    const route = nodes.owner[lead] === NONE ? undefined : solution.routes.at(nodes.owner[lead]);
    untried.add(lead);
    // What is on board or pinned is never given up for lack of time.
    if (!route && budget.outOfTime(GRACE_SECONDS)) continue;
    untried.delete(lead);
    if (bench.place(lead, leads.length > MOST_PLACED_WITH_CARE ? HASTY_TRIES : 1)) continue;
    if (route && (isPinned(lead) || route.frozen))
      queue.push(...forcePin(bench, route.vehicle, lead));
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

/** The farthest order and its neighbours, and so on inwards. */
function byNeighbourhood({ instance, neighbours }: Workbench, leads: number[]): number[] {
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
  return [...queue];
}
