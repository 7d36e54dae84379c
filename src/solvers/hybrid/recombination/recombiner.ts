import { TOLERANCE } from '../../../engine/instance.js';
import { makeValid } from '../../../engine/plan/scheduler.js';
import type { Workbench } from '../../../engine/search/workbench.js';
import {
  hasLoadNodesFor,
  isBetter,
  missingLeads,
  scoreOf,
  Tour,
  type Tours,
} from '../../../engine/tour.js';
import type { Job } from '../../solver.js';
import { neighbourCost } from '../neighbour-cost.js';
import type { Partitioning } from './columns.js';
import { partition } from './partition.js';
import { type PooledRoute, RoutePool } from './route-pool.js';
import { improvePrices } from './row-prices.js';

/** The least share of the budget between two tries, and the least ratio of that to the share that one took. */
const INTERVAL = { share: 0.1, toWork: 8 };
/** The last try is made here at the latest, so that a little annealing can follow it. */
const LAST_TRY = 0.94;
const COLUMNS_LOOKED_AT = 1_500_000;
/** The most reduced cost of a route that is pooled, in costs of the way to a task's fifth nearest. */
const ENTRY = 2;
/** Fitting unassigned orders in may add this share to what the routes cost beyond their vehicles. */
const CROWDING_COST = 0.2;

/**
 * Builds plans from routes that the search met at different times (Rochat and Taillard, 1995). Where routes
 * are tight, it reaches plans that no series of small changes would.
 */
export class Recombiner {
  readonly pool: RoutePool;
  private due: number;

  constructor(
    private readonly job: Job,
    private readonly bench: Workbench,
  ) {
    this.pool = new RoutePool(bench);
    this.due = INTERVAL.share / 2;
  }

  isDue(spent: number): boolean {
    return spent >= this.due;
  }

  /** A plan with the vehicles that `tours` uses, which costs less or also serves all of `wanted`. */
  improve(tours: Tours, wanted: number[] = []): Tours | undefined {
    const { budget } = this.job;
    const began = budget.spent();
    const combined = this.combine(tours, wanted);
    const now = budget.spent();
    const last = Math.min(LAST_TRY, 1 - 2 * (now - began));
    const next = now + Math.max(INTERVAL.share, INTERVAL.toWork * (now - began));
    this.due = now + INTERVAL.share / 2 < last ? Math.min(next, last) : Infinity;
    return combined;
  }

  private combine(tours: Tours, wanted: number[]): Tours | undefined {
    const { instance, evaluator } = this.job;
    const vehicles = [...tours.keys()].filter((vehicle) => this.isOpen(tours, vehicle));
    const routes = this.choose(tours, vehicles, wanted);
    if (!routes) return undefined;
    // Routes were priced with every plug free, so together they may cost more or lose orders.
    const combined = makeValid(evaluator, this.assign(tours, vehicles, routes));
    const served = missingLeads(instance, tours).length - missingLeads(instance, combined).length;
    const gains = isBetter(scoreOf(instance, combined), scoreOf(instance, tours));
    return served === wanted.length && gains && hasLoadNodesFor(instance, combined)
      ? combined
      : undefined;
  }

  private isOpen(tours: Tours, vehicle: number): boolean {
    const { taskCount } = this.job.instance.nodes;
    const { frozen } = this.bench.solution.routes[vehicle];
    return !frozen && tours[vehicle].stops().some((node) => node < taskCount);
  }

  private choose(tours: Tours, vehicles: number[], wanted: number[]): PooledRoute[] | undefined {
    const { pool } = this;
    const { instance } = this.job;
    const { prices } = pool;
    const demands = new Int32Array(prices.length);
    let costLimit = -TOLERANCE;
    for (const lead of wanted) demands[lead] = 1;
    for (const vehicle of vehicles) {
      const { model } = instance.vehicles[vehicle];
      const { rows, cost } = pool.add(model.index, tours[vehicle].sequence, tours[vehicle].cost);
      const ownCost = model.fixedCost + model.reluctance;
      for (const row of rows) demands[row]++;
      costLimit += tours[vehicle].cost + (wanted.length > 0 ? CROWDING_COST * (cost - ownCost) : 0);
      if (pool.entry < Infinity) continue;
      // The first prices are each route's cost, shared out.
      for (const row of rows) prices[row] = (cost - ownCost) / (rows.length - 1);
      prices[rows[0]] = ownCost;
    }
    const columns = pool.all().filter(({ rows }) => rows.every((row) => demands[row] > 0));
    const problem: Partitioning = {
      columns,
      demands,
      itemCount: instance.nodes.taskCount,
      costLimit,
    };
    improvePrices(problem, prices);
    pool.entry = ENTRY * neighbourCost(this.bench);
    pool.thin();
    return partition(problem, prices, COLUMNS_LOOKED_AT)?.map((index) => columns[index]);
  }

  /** Gives each route to one of the vehicles of its model. */
  private assign(tours: Tours, vehicles: number[], routes: PooledRoute[]): Tours {
    const { instance } = this.job;
    const byModel = (vehicle: number) => instance.vehicles[vehicle].model.index;
    const sorted = routes.toSorted((a, b) => a.rows[0] - b.rows[0]);
    const combined = [...tours];
    vehicles
      .toSorted((a, b) => byModel(a) - byModel(b))
      .forEach((vehicle, i) => {
        combined[vehicle] = Tour.of(instance.vehicles[vehicle], sorted[i].stops);
      });
    return combined;
  }
}
