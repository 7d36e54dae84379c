import type { VehicleModel } from '../../engine/instance.js';
import type { Job } from '../solver.js';
import { CheapestRoute } from './cheapest-route.js';
import type { Route } from './formulation.js';
import { type Optimiser, PRECISION } from './highs.js';
import type { Incumbent } from './incumbent.js';
import { Program, type Sum, times, valueOf } from './program.js';

/** Its tables have a cell for every set of orders. */
export const MOST_ORDERS_BY_ROUTES = 13;

interface Kind {
  model: VehicleModel;
  count: number;
  idleCost: number;
  search: CheapestRoute;
  /** By set, beyond `idleCost`: a bound until the set is searched, and Infinity once it cannot win. */
  costs: Float64Array;
}

/**
 * The same program with a variable for each route instead of each arc, so that the square roots are
 * inside the prices. Only routes that can be part of a better plan are listed. It needs an incumbent
 * that serves every order, and gives a lower bound on the cost.
 */
export function proveByRoutes(job: Job, incumbent: Incumbent, optimiser: Optimiser): number {
  const { taskCount } = job.instance.nodes;
  const all = (1 << taskCount) - 1;
  const kinds = kindsOf(job, incumbent, all);
  const cutoff = incumbent.standing.cost * (1 - PRECISION) - incumbent.idleCost;
  const program = new Program();
  const columns: (Route & { cost: number; taken: Sum })[] = [];
  // The small sets come first, since their true costs are what rules out the large ones.
  for (let size = 1; size <= taskCount; size++) {
    for (const kind of kinds) {
      const { model, costs, search, idleCost } = kind;
      const rest = leastCover(kinds, all, kind);
      for (let set = 1; set <= all; set++) {
        if (sizeOf(set) !== size) continue;
        const room = cutoff - rest[all ^ set];
        const found = costs[set] < room ? search.find(set, room + idleCost) : undefined;
        if (search.allowance.over)
          return Math.min(cutoff, leastCover(kinds, all)[all]) + incumbent.idleCost;
        costs[set] = found ? found.cost - idleCost : Infinity;
        if (found)
          columns.push({ model, stops: found.stops, cost: costs[set], taken: program.choice() });
      }
    }
  }
  if (columns.length === 0) return cutoff + incumbent.idleCost;

  const takenOf = (test: (route: Route) => boolean) =>
    columns.filter(test).flatMap(({ taken }) => taken);
  for (let task = 0; task < taskCount; task++)
    program.equal(
      takenOf(({ stops }) => stops.includes(task)),
      [],
      1,
    );
  for (const { model, count } of kinds)
    program.atMost(
      takenOf((route) => route.model === model),
      [],
      count,
    );
  const objective = columns.flatMap(({ cost, taken }) => times(cost, taken));
  const { solutions, bound } = optimiser.minimise(program.minimising(objective), cutoff);
  for (const values of solutions)
    incumbent.offer(columns.filter(({ taken }) => valueOf(taken, values) > 0.5));
  return bound + incumbent.idleCost;
}

function kindsOf(job: Job, incumbent: Incumbent, all: number): Kind[] {
  const { models, vehicles } = job.instance;
  return models.map((model) => {
    const alike = vehicles.filter((vehicle) => vehicle.model === model);
    const search = new CheapestRoute(job, alike[0]);
    const idleCost = incumbent.idleCostOf(model);
    const costs = new Float64Array(all + 1).map((_, set) =>
      set ? search.bound(set) - idleCost : 0,
    );
    return { model, count: Math.min(alike.length, sizeOf(all)), idleCost, search, costs };
  });
}

/** By set: the least at which the fleet, less one vehicle of the kind `without`, can serve it. */
function leastCover(kinds: Kind[], all: number, without?: Kind): Float64Array {
  const least = new Float64Array(all + 1).fill(Infinity, 1);
  for (const kind of kinds) {
    for (let left = kind.count - Number(kind === without); left > 0; left--) {
      // From the top down, so that each vehicle serves one part at most.
      for (let set = all; set > 0; set--) {
        for (let part = set; part > 0; part = (part - 1) & set) {
          const cost = kind.costs[part] + least[set ^ part];
          if (cost < least[set]) least[set] = cost;
        }
      }
    }
  }
  return least;
}

function sizeOf(set: number): number {
  return set === 0 ? 0 : 1 + sizeOf(set & (set - 1));
}
