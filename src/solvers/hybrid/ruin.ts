import { NONE } from '../../engine/instance.js';
import type { IntList } from '../../engine/int-list.js';
import type { Workbench } from '../../engine/search/workbench.js';
import type { WorkingRoute } from '../../engine/search/working-route.js';
import type { Tuning } from './tuning.js';

/** The chance that the part kept inside a split string stops growing. */
const SPLIT_STOP_RATE = 0.01;
/** Without windows more routes can take a stop, so more and shorter strings pay. */
const LENGTH_WITHOUT_WINDOWS = 2 / 3;
/** A pair is slow to insert and mostly returns to its place, so most ruins around a single stop leave it. */
const PAIRS_SPARED_RATE = 0.9;

/** Removes strings of stops from routes that pass near one task (Christiaens and Vanden Berghe, 2020). */
export class Ruin {
  /** Multiplies the number of stops that are removed. */
  breadth = 1;
  private sparesPairs = false;

  constructor(
    private readonly bench: Workbench,
    private readonly tuning: Tuning,
  ) {}

  /** Adds the leads of the removed orders to `removed`. */
  around(seed: number, removed: IntList): void {
    const { solution, neighbours, random, instance } = this.bench;
    const { routes, routeOf, busy } = solution;
    const { nodes, uses, problem } = instance;
    const meanLength = nodes.taskCount / Math.max(1, busy.length);
    // A pair's stop takes its other half along, so strings among pairs are shorter.
    const ordersPerTask = Math.min(1, problem.orders.length / nodes.taskCount);
    const share = ordersPerTask * (uses.windows ? 1 : LENGTH_WITHOUT_WINDOWS);
    const longest = Math.min(this.tuning.longestString * share, meanLength);
    const mostStrings = (4 * this.breadth * this.tuning.removed) / (1 + longest) - 1;
    this.sparesPairs =
      uses.pairs && nodes.partner[seed] === NONE && random.next() < PAIRS_SPARED_RATE;
    let strings = 1 + Math.floor(random.next() * mostStrings);
    const first = neighbours.of(seed);
    for (let i = -1; i < neighbours.count && strings > 0; i++) {
      const task = i < 0 ? seed : neighbours.lists[first + i];
      if (routeOf[task] === NONE) continue;
      const route = routes[routeOf[task]];
      if (route.touched || route.frozen) continue;
      const length = 1 + Math.floor(random.next() * Math.min(route.taskCount, longest));
      this.removeString(route, task, Math.min(length, route.taskCount), removed);
      strings--;
    }
    this.bench.tidy();
  }

  /** Removes `length` tasks from a stretch that holds `task`; half the time some in its middle stay. */
  private removeString(route: WorkingRoute, task: number, length: number, removed: IntList): void {
    const { solution, random, instance } = this.bench;
    const { next, previous, routeOf } = solution;
    const { taskCount, partner } = instance.nodes;
    const room = route.taskCount + route.loadCount;
    let kept = 0;
    if (length > 1 && length < room && random.next() < 0.5) {
      kept = 1;
      while (length + kept < room && random.next() > SPLIT_STOP_RATE) kept++;
    }
    const span = length + kept;
    let before = 0;
    let after = 0;
    for (
      let node = previous[task];
      node !== route.start && before < span - 1;
      node = previous[node]
    )
      before++;
    for (let node = next[task]; node !== route.end && after < span - 1; node = next[node]) after++;
    const leastBefore = span - 1 - after;
    let node = task;
    for (let back = leastBefore + random.below(before - leastBefore + 1); back > 0; back--)
      node = previous[node];

    // Listed before any is removed, since a pair's other half may lie within the string.
    const firstNew = removed.length;
    const keptFrom = kept > 0 ? 1 + random.below(length - 1) : span;
    for (let i = 0; i < span; i++, node = next[node]) {
      if (node >= taskCount || (this.sparesPairs && partner[node] !== NONE)) continue;
      if (i < keptFrom || i >= keptFrom + kept) removed.push(node);
    }
    const listed = removed.length;
    removed.length = firstNew;
    for (let i = firstNew; i < listed; i++) {
      const listedTask = removed.items[i];
      if (partner[listedTask] === NONE || routeOf[listedTask] !== NONE) {
        removed.items[removed.length++] = this.bench.removeOrder(listedTask);
      }
    }
  }
}
