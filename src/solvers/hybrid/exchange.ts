import { NONE } from '../../engine/instance.js';
import { IntList } from '../../engine/int-list.js';
import type { Workbench } from '../../engine/search/workbench.js';
import type { WorkingRoute } from '../../engine/search/working-route.js';

/** Moves that ruin and recreate would need luck for: whole routes, or their tails, change vehicles. */
export class Exchange {
  private readonly ours = new IntList();
  private readonly theirs = new IntList();

  constructor(private readonly bench: Workbench) {}

  /** Changes the solution at a task, or leaves it as it is. The result may be invalid. */
  at(task: number): void {
    const { solution, neighbours, random, instance } = this.bench;
    const { routes, routeOf, previous } = solution;
    if (routeOf[task] === NONE) return;
    const route = routes[routeOf[task]];
    if (instance.models.length > 1 && random.next() < 0.5) return this.swap(route);
    if (neighbours.count === 0) return;
    const neighbour =
      neighbours.lists[neighbours.of(task) + random.below(Math.min(10, neighbours.count))];
    if (routeOf[neighbour] === NONE || routeOf[neighbour] === route.vehicle) return;
    this.swapTails(route, task, routes[routeOf[neighbour]], previous[neighbour], false);
  }

  /** Swaps a whole route with that of a vehicle of another model, busy or idle. */
  swap(route: WorkingRoute): void {
    const { uses } = this.bench.instance;
    const other = this.unlike(route);
    if (other) this.swapTails(route, route.start, other, other.start, !uses.windows && !uses.cargo);
  }

  /** A route, busy or idle, of another model. */
  private unlike(route: WorkingRoute): WorkingRoute | undefined {
    const { solution, random } = this.bench;
    const { busy, idle } = solution;
    const waiting = idle[random.below(idle.length)];
    const takesIdle = waiting.length > 0 && random.next() < 0.5;
    const other = takesIdle ? waiting[waiting.length - 1] : busy[random.below(busy.length)];
    return other.model === route.model ? undefined : other;
  }

  /** Each route goes on, after its given node, with what followed the other's. */
  private swapTails(
    one: WorkingRoute,
    oneCut: number,
    other: WorkingRoute,
    otherCut: number,
    turns: boolean,
  ): void {
    const { solution, ledger } = this.bench;
    if (one.frozen || other.frozen) return;
    if (
      !this.join(one, oneCut, otherCut, this.ours) ||
      !this.join(other, otherCut, oneCut, this.theirs)
    )
      return;
    if (turns) {
      this.turn(one, this.ours);
      this.turn(other, this.theirs);
    }
    solution.clear(one);
    solution.clear(other);
    solution.fill(one, this.ours);
    solution.fill(other, this.theirs);
    ledger.estimate(one);
    ledger.estimate(other);
    this.bench.tidy();
  }

  /** Sees a sequence's stops as a ring, and opens it where the route's own start and end fit best. */
  private turn(route: WorkingRoute, { items, length }: IntList): void {
    const { network, nodes } = this.bench.instance;
    const { site } = nodes;
    const count = length - 2;
    let first = 0;
    let least = Infinity;
    for (let i = 0; i < count; i++) {
      const head = site[items[1 + i]];
      const tail = site[items[1 + ((i + count - 1) % count)]];
      const meters =
        network.meters(site[route.start], head) +
        network.meters(tail, site[route.end]) -
        network.meters(tail, head);
      if (meters < least) [first, least] = [i, meters];
    }
    reverse(items, 1, first);
    reverse(items, first + 1, count);
    reverse(items, 1, count);
  }

  /** False when the tail cannot leave its route: a task is tied to it, or its pickup stays behind. */
  private join(head: WorkingRoute, cut: number, tailCut: number, sequence: IntList): boolean {
    const { next } = this.bench.solution;
    const { owner, partner, taskCount } = this.bench.instance.nodes;
    sequence.clear();
    for (let node = head.start; node !== next[cut]; node = next[node]) sequence.push(node);
    let unpaired = 0;
    for (let node = next[tailCut]; node !== NONE; node = next[node]) {
      if (node < taskCount && owner[node] !== NONE) return false;
      if (partner[node] !== NONE) unpaired += partner[node] > node ? 1 : -1;
      sequence.push(node);
    }
    return unpaired === 0;
  }
}

function reverse(items: Int32Array, from: number, to: number): void {
  for (let low = from, high = to; low < high; low++, high--) {
    const item = items[low];
    items[low] = items[high];
    items[high] = item;
  }
}
