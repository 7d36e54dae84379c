import { DELIVERY } from '../../engine/instance.js';
import type { Tours } from '../../engine/tour.js';
import type { Search } from './search.js';
import { Squeeze } from './squeeze.js';

/** Takes vehicles out one by one until the share `until` of the budget; gives each fleet that worked. */
export function shrinkFleet(search: Search, until: number): Tours[] {
  const { solution, ledger, inserter } = search.bench;
  const squeeze = new Squeeze(search);
  const fewest = fewestVehicles(search);
  const fleets: Tours[] = [];
  while (solution.busy.length > fewest && squeeze.dissolveRoute()) {
    inserter.mostRoutes = solution.busy.length;
    if (!squeeze.run(until)) break;
    fleets.push(ledger.tours());
  }
  inserter.mostRoutes = Infinity;
  return fleets;
}

/** A bound from the goods and from the hours of service. */
function fewestVehicles({ job }: Search): number {
  const { nodes, models, dimensions } = job.instance;
  let goods = 0;
  let service = 0;
  for (let task = 0; task < nodes.taskCount; task++) {
    if (nodes.kind[task] === DELIVERY) goods += nodes.size[task * dimensions];
    service += nodes.service[task];
  }
  const capacity = Math.max(
    ...models.map((model) => (model.reloads ? Infinity : model.capacity[0])),
  );
  const hours = Math.max(
    ...models.map((model) => Math.min(model.maxSeconds, model.latestEnd - model.earliest)),
  );
  return Math.max(1, Math.ceil(goods / capacity - 1e-9), Math.ceil(service / hours - 1e-9));
}
