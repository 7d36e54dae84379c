import { NONE, TOLERANCE } from '../../../engine/instance.js';
import { IntList } from '../../../engine/int-list.js';
import { Random } from '../../../engine/random.js';
import type { Workbench } from '../../../engine/search/workbench.js';
import type { WorkingRoute } from '../../../engine/search/working-route.js';
import { type Column, reducedCost } from './columns.js';

/** The pool is cut back to the first of these when it reaches the second. */
const KEPT_ROUTES = 3000;
const MOST_ROUTES = 3 * KEPT_ROUTES;
/** Keys are this short so that their sum over a route stays exact. */
const KEY_RANGE = 2 ** 44;

/** Its rows are its model's, which is `taskCount` + the model's index, and its orders' leads. */
export interface PooledRoute extends Column {
  stops: number[];
}

/** The cheapest route that the search has met for each kind of vehicle and set of orders. */
export class RoutePool {
  /** By row. A pair's delivery has no price, since its pickup stands for it. */
  readonly prices: Float64Array;
  /** A route enters only with a reduced cost below this. */
  entry = Infinity;
  private readonly routes = new Map<number, PooledRoute>();
  /** By row: random numbers, whose sum names a route whatever the order of its stops. */
  private readonly keys: Float64Array;
  private readonly sequence = new IntList();

  constructor(private readonly bench: Workbench) {
    const { nodes, models } = bench.instance;
    const random = new Random(1);
    this.prices = new Float64Array(nodes.taskCount + models.length);
    this.keys = this.prices.map(
      () => Math.floor(KEY_RANGE * random.next()) + random.below(2 ** 12),
    );
  }

  all(): PooledRoute[] {
    return [...this.routes.values()];
  }

  /** Takes the routes of the change at hand that promise to be of use, whether or not the change is kept. */
  glean(): void {
    const { touched, touchedCount } = this.bench.solution;
    for (let i = 0; i < touchedCount && this.routes.size < MOST_ROUTES; i++) {
      if (touched[i].taskCount > 0) this.consider(touched[i]);
    }
    if (this.routes.size >= MOST_ROUTES && this.entry < Infinity) this.thin();
  }

  add(model: number, { items, length }: IntList, cost: number): PooledRoute {
    const { taskCount, partner } = this.bench.instance.nodes;
    const stops = Array.from(items.subarray(1, length - 1));
    const tasks = stops.filter((node) => node < taskCount);
    const key = tasks.reduce((sum, task) => sum + this.keys[task], this.keys[taskCount + model]);
    const known = this.routes.get(key);
    if (known && known.cost <= cost) return known;
    const leads = tasks.filter((task) => partner[task] === NONE || partner[task] > task);
    const route = { rows: [taskCount + model, ...leads], cost, stops };
    this.routes.set(key, route);
    return route;
  }

  /** Keeps the routes that are likeliest at the prices, and lets in no worse ones. */
  thin(): void {
    const { routes, prices } = this;
    if (routes.size <= KEPT_ROUTES) return;
    const worst = Float64Array.from(routes.values(), (route) => reducedCost(route, prices)).sort()[
      KEPT_ROUTES
    ];
    for (const [key, route] of routes) if (reducedCost(route, prices) >= worst) routes.delete(key);
    this.entry = Math.min(this.entry, worst);
  }

  private consider(route: WorkingRoute): void {
    const { solution, evaluator, instance } = this.bench;
    const { taskCount } = instance.nodes;
    const { keys, prices } = this;
    const { model } = route;
    let key = keys[taskCount + model.index];
    let cutoff = prices[taskCount + model.index] + this.entry;
    for (let node = solution.next[route.start]; node !== route.end; node = solution.next[node]) {
      if (node >= taskCount) continue;
      key += keys[node];
      cutoff += prices[node];
    }
    if (route.cost >= cutoff) return;
    cutoff = Math.min(cutoff, (this.routes.get(key)?.cost ?? Infinity) - TOLERANCE);
    if (route.cost >= cutoff) return;
    const sequence = solution.write(route, this.sequence);
    const cost = evaluator.cost(model, sequence, cutoff);
    if (cost < cutoff) this.add(model.index, sequence, cost);
  }
}
