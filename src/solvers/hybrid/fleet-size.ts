import { DELIVERY } from '../../engine/instance.js';
import { isBetter, scoreOf, type Tours } from '../../engine/tour.js';
import type { Search } from './search.js';
import { Squeeze } from './squeeze.js';

/** The most of the budget for fitting unassigned orders in, and for a fleet whose vehicles merely cost. */
const CROWDING_SHARE = 0.2;
const COSTLY_FLEET_SHARE = 0.15;
/** With more orders out than this the fleet is simply too small. */
const MOST_SQUEEZED = 30;

/** Before annealing: serves as many orders as it can, then does with fewer vehicles where they cost. */
export function fitFleet(search: Search): void {
  const { instance, budget, start } = search.job;
  if (search.missing.length > 0 && search.missing.length <= MOST_SQUEEZED && !start) {
    new Squeeze(search).run(budget.spent() + CROWDING_SHARE, () => search.noteBest());
    search.load(search.best);
  }
  const fewestFirst = instance.problem.benchmark?.fewestVehicles === true;
  const costly = !start && instance.models.some((model) => model.fixedCost > 0);
  if (search.missing.length > 0 || !(fewestFirst || costly)) return;
  const until = Math.min(
    1,
    budget.spent() + (fewestFirst ? search.tuning.fleetShare : COSTLY_FLEET_SHARE),
  );
  const cheaper = (one: Tours, other: Tours) =>
    isBetter(scoreOf(instance, other), scoreOf(instance, one)) ? other : one;
  const { best } = search;
  search.load(shrinkFleet(search, until).reduce(cheaper, best));
}

/** Takes vehicles out one by one until the share `until` of the budget; gives each fleet that worked. */
function shrinkFleet(search: Search, until: number): Tours[] {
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
