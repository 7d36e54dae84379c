import { DELIVERY, DROP, type Instance, LOAD, NONE } from '../instance.js';
import type { IntList } from '../int-list.js';
import { Journal } from './journal.js';
import { WorkingRoute } from './working-route.js';

/** Every route as a linked list of nodes, with the sums that change in constant time. */
export class Solution {
  readonly routes: WorkingRoute[];
  readonly next: Int32Array;
  readonly previous: Int32Array;
  /** The vehicle whose route holds the node. */
  readonly routeOf: Int32Array;
  /** The arc from each node to its next. */
  readonly metersOut: Float64Array;
  readonly secondsOut: Float64Array;
  /** Routes with tasks, and by model those without. */
  readonly busy: WorkingRoute[] = [];
  readonly idle: WorkingRoute[][];
  /** Changed since the last commit: the first `touchedCount`. */
  readonly touched: WorkingRoute[] = [];
  touchedCount = 0;
  private readonly journal: Journal;

  constructor(readonly instance: Instance) {
    const { count } = instance.nodes;
    this.next = new Int32Array(count).fill(NONE);
    this.previous = new Int32Array(count).fill(NONE);
    this.routeOf = new Int32Array(count).fill(NONE);
    this.metersOut = new Float64Array(count);
    this.secondsOut = new Float64Array(count);
    this.journal = new Journal(this);
    this.idle = instance.models.map(() => []);
    this.routes = instance.vehicles.map((vehicle, i) => new WorkingRoute(i, vehicle, instance));
    // Idle vehicles are taken from the back, and people expect the first to go out first.
    for (const route of this.routes.toReversed()) {
      enlist(this.idle[route.model.index], route);
      this.routeOf[route.start] = this.routeOf[route.end] = route.vehicle;
      this.reset(route);
    }
    this.journal.forget();
  }

  insert(route: WorkingRoute, node: number, after: number): void {
    const before = this.next[after];
    this.touch(route);
    this.unlink(route, after);
    this.link(route, after, node);
    this.link(route, node, before);
    this.count(route, node, 1);
    this.routeOf[node] = route.vehicle;
  }

  remove(route: WorkingRoute, node: number): void {
    const after = this.previous[node];
    this.touch(route);
    this.unlink(route, after);
    this.unlink(route, node);
    this.link(route, after, this.next[node]);
    this.count(route, node, -1);
    this.journal.note(node);
    this.routeOf[node] = NONE;
  }

  clear(route: WorkingRoute): void {
    this.touch(route);
    for (let node = this.next[route.start]; node !== route.end; node = this.next[node]) {
      this.journal.note(node);
      this.routeOf[node] = NONE;
    }
    if (route.taskCount > 0) this.move(route, this.busy, this.idle[route.model.index]);
    this.reset(route);
  }

  /** Gives an empty route the stops of any vehicle's sequence. A load node in use is swapped for a free one. */
  fill(route: WorkingRoute, { items, length }: IntList): void {
    const { kind, depot } = this.instance.nodes;
    let last = route.start;
    this.touch(route);
    this.unlink(route, last);
    for (let position = 1; position < length - 1; position++) {
      let node = items[position];
      if (kind[node] === LOAD && this.routeOf[node] !== NONE) node = this.freeLoadAt(depot[node]);
      if (node === NONE) continue;
      this.link(route, last, node);
      this.count(route, node, 1);
      this.routeOf[node] = route.vehicle;
      last = node;
    }
    this.link(route, last, route.end);
  }

  write(route: WorkingRoute, sequence: IntList): IntList {
    sequence.clear();
    for (let node = route.start; node !== NONE; node = this.next[node]) sequence.push(node);
    return sequence;
  }

  freeLoadAt(depot: number): number {
    const { firstLoad, loadCount } = this.instance.depots[depot];
    for (let node = firstLoad; node < firstLoad + loadCount; node++) {
      if (this.routeOf[node] === NONE) return node;
    }
    return NONE;
  }

  touch(route: WorkingRoute): void {
    route.priced = route.draft.scheduled = false;
    route.timesStale = route.loadsStale = true;
    if (route.touched) return;
    route.touched = true;
    route.rememberSums();
    this.touched[this.touchedCount++] = route;
  }

  /** Makes the changes so far permanent. */
  keepChanges(): void {
    for (let i = 0; i < this.touchedCount; i++) this.touched[i].touched = false;
    this.touchedCount = 0;
    this.journal.forget();
  }

  undoChanges(): void {
    this.journal.undo();
    for (let i = 0; i < this.touchedCount; i++) {
      const route = this.touched[i];
      const wasBusy = route.taskCount > 0;
      route.restoreSums();
      route.timesStale = route.loadsStale = true;
      if (wasBusy === route.taskCount > 0) continue;
      if (wasBusy) this.move(route, this.busy, this.idle[route.model.index]);
      else this.move(route, this.idle[route.model.index], this.busy);
    }
    this.keepChanges();
  }

  private reset(route: WorkingRoute): void {
    route.taskCount = route.loadCount = 0;
    route.meters = route.busySeconds = route.serviceSeconds = route.weight = route.depotWeight = 0;
    this.link(route, route.start, route.end);
  }

  private link(route: WorkingRoute, from: number, to: number): void {
    const { network, nodes } = this.instance;
    const meters = network.meters(nodes.site[from], nodes.site[to]);
    const seconds = network.secondsOver(nodes.site[from], nodes.site[to], meters);
    this.journal.note(from);
    this.journal.note(to);
    this.next[from] = to;
    this.previous[to] = from;
    route.meters += this.metersOut[from] = meters;
    route.busySeconds += this.secondsOut[from] = seconds;
  }

  private unlink(route: WorkingRoute, from: number): void {
    route.meters -= this.metersOut[from];
    route.busySeconds -= this.secondsOut[from];
  }

  /** Adds a node to the route's sums, or with a `sign` of -1 takes it out. */
  private count(route: WorkingRoute, node: number, sign: number): void {
    const { nodes, dimensions } = this.instance;
    route.busySeconds += sign * nodes.service[node];
    route.serviceSeconds += sign * nodes.service[node];
    if (node >= nodes.taskCount) {
      route.loadCount += sign;
      return;
    }
    const weight = sign * nodes.size[node * dimensions];
    if (nodes.kind[node] !== DROP) route.weight += weight;
    if (nodes.kind[node] === DELIVERY) route.depotWeight += weight;
    route.taskCount += sign;
    if (route.taskCount === 0) this.move(route, this.busy, this.idle[route.model.index]);
    else if (route.taskCount === 1 && sign > 0)
      this.move(route, this.idle[route.model.index], this.busy);
  }

  private move(route: WorkingRoute, from: WorkingRoute[], to: WorkingRoute[]): void {
    const last = from.pop();
    if (last && last !== route) {
      from[route.slot] = last;
      last.slot = route.slot;
    }
    enlist(to, route);
  }
}

function enlist(list: WorkingRoute[], route: WorkingRoute): void {
  route.slot = list.push(route) - 1;
}
