import {
  CARRIED,
  DELIVERY,
  type Instance,
  LOAD,
  NONE,
  PICKUP,
  TOLERANCE,
  VISIT,
} from '../instance.js';
import { IntList } from '../int-list.js';
import { Cargo } from '../route/cargo.js';
import type { Solution } from './solution.js';
import type { WorkingRoute } from './working-route.js';

/**
 * Each node's summary of the loads on its trip, which runs from one load to the next. The arrays
 * hold `dimensions` numbers a node.
 */
export class Loads {
  /** On board when leaving the node. */
  private readonly load: Float64Array;
  /** The part of that which would stay on board at a depot. */
  private readonly kept: Float64Array;
  /** The most on board from the trip's start to the node's departure, and from there to its end. */
  private readonly peakSince: Float64Array;
  private readonly peakUntil: Float64Array;
  /** At a route's start: its bulk stock that no delivery takes. */
  private readonly stock: Float64Array;
  /** The depot at which the node's trip began. */
  private readonly tripDepot: Int32Array;
  private readonly instance: Instance;
  private readonly cargo: Cargo;
  private readonly sequence = new IntList();
  private readonly bulk: boolean;

  constructor(private readonly solution: Solution) {
    const { instance } = solution;
    const count = instance.uses.cargo ? instance.nodes.count : 0;
    const byNode = () => new Float64Array(count * instance.dimensions);
    this.instance = instance;
    this.load = byNode();
    this.kept = byNode();
    this.peakSince = byNode();
    this.peakUntil = byNode();
    this.stock = byNode();
    this.tripDepot = new Int32Array(count);
    this.cargo = new Cargo(instance, 2 * instance.nodes.taskCount + 8);
    this.bulk = instance.problem.goods === 'bulk';
  }

  /** Whether the route is one trip that leaves its depot too full for the task. */
  isFullFor({ loadCount, depotWeight, model }: WorkingRoute, task: number): boolean {
    const { dimensions, nodes } = this.instance;
    if (loadCount > 0 || this.bulk || nodes.kind[task] !== DELIVERY) return false;
    return depotWeight + nodes.size[task * dimensions] > model.capacity[0] + TOLERANCE;
  }

  /** Whether a task without a partner can be served right after a node. */
  takes(route: WorkingRoute, after: number, task: number): boolean {
    const { kind, depot } = this.instance.nodes;
    if (kind[task] === VISIT || kind[task] === CARRIED) return true;
    const atHand =
      kind[task] !== DELIVERY || (route.model.startDepot !== NONE && depot[task] === NONE);
    if (atHand && this.isRoomy(route, task)) return true;
    if (route.loadsStale) this.refresh(route);
    if (kind[task] !== DELIVERY) return this.fits(route, this.peakUntil, after, task);
    if (this.bulk && this.isInStock(route, task)) return true;
    const tripDepot = this.tripDepot[after];
    const offered =
      depot[task] === NONE || depot[task] === tripDepot || this.passes(after, depot[task]);
    return tripDepot !== NONE && offered && this.fits(route, this.peakSince, after, task);
  }

  /** Whether a task's goods fit on the arc that leaves a node. */
  carries(route: WorkingRoute, node: number, task: number): boolean {
    if (this.isRoomy(route, task)) return true;
    if (route.loadsStale) this.refresh(route);
    return this.fits(route, this.load, node, task);
  }

  /** Whether they would fit if the vehicle went to a depot right after the node. */
  takesAfterLoad(route: WorkingRoute, after: number, task: number): boolean {
    if (route.loadsStale) this.refresh(route);
    return this.fits(route, this.kept, after, task);
  }

  /** Takes out the load nodes that the route can do without. */
  dropNeedlessLoads(route: WorkingRoute): void {
    const { solution, sequence } = this;
    const { kind, depot } = this.instance.nodes;
    for (let node = solution.previous[route.end]; route.loadCount > 0 && node !== route.start; ) {
      const earlier = solution.previous[node];
      const committed = earlier === route.start && depot[node] === route.model.nextDepot;
      if (kind[node] === LOAD && !(committed && this.loadsAnything(route))) {
        sequence.clear();
        for (let other = route.start; other !== NONE; other = solution.next[other]) {
          if (other !== node) sequence.push(other);
        }
        if (route.taskCount === 0 || this.cargo.follow(route.model, sequence))
          solution.remove(route, node);
      }
      node = earlier;
    }
  }

  /** Whether the task would fit even with all of the route's goods on board at once. */
  private isRoomy({ weight, model }: WorkingRoute, task: number): boolean {
    const { dimensions, nodes } = this.instance;
    return dimensions === 1 && model.startLoad[0] + weight + nodes.size[task] <= model.capacity[0];
  }

  private loadsAnything(route: WorkingRoute): boolean {
    this.cargo.follow(route.model, this.solution.write(route, this.sequence));
    return this.cargo.loadedCount[1] > 0;
  }

  private fits(route: WorkingRoute, onboard: Float64Array, node: number, task: number): boolean {
    const { dimensions, nodes } = this.instance;
    for (let d = 0; d < dimensions; d++) {
      const total = onboard[node * dimensions + d] + nodes.size[task * dimensions + d];
      if (total > route.model.capacity[d] + TOLERANCE) return false;
    }
    return true;
  }

  private isInStock({ start }: WorkingRoute, task: number): boolean {
    const { dimensions, nodes } = this.instance;
    for (let d = 0; d < dimensions; d++) {
      if (nodes.size[task * dimensions + d] > this.stock[start * dimensions + d] + TOLERANCE)
        return false;
    }
    return true;
  }

  private passes(until: number, wanted: number): boolean {
    const { kind, depot } = this.instance.nodes;
    for (let node = until; node !== NONE; node = this.solution.previous[node]) {
      if (kind[node] >= LOAD && depot[node] === wanted) return true;
    }
    return false;
  }

  private refresh(route: WorkingRoute): void {
    const { dimensions, nodes } = this.instance;
    const { kind, partner, size } = nodes;
    const { cargo } = this;
    const { items, length } = this.solution.write(route, this.sequence);
    cargo.follow(route.model, this.sequence);
    route.loadsStale = false;
    for (let d = 0; d < dimensions; d++) {
      this.stock[route.start * dimensions + d] = cargo.stock[d];
      let peak = 0;
      let forDepot = cargo.loadedCount[0] > 0 ? 0 : route.model.collected[d];
      let tripDepot = NONE;
      for (let position = 0; position < length - 1; position++) {
        const node = items[position];
        const load = cargo.load[position * dimensions + d];
        if (kind[node] === LOAD) peak = forDepot = 0;
        if (kind[node] >= LOAD) tripDepot = nodes.depot[node];
        if (kind[node] === PICKUP && partner[node] === NONE)
          forDepot += size[node * dimensions + d];
        this.tripDepot[node] = tripDepot;
        this.load[node * dimensions + d] = load;
        this.kept[node * dimensions + d] = load - forDepot;
        this.peakSince[node * dimensions + d] = peak = Math.max(peak, load);
      }
      peak = 0;
      for (let position = length - 2; position >= 0; position--) {
        const at = items[position] * dimensions + d;
        this.peakUntil[at] = peak = Math.max(peak, this.load[at]);
        if (kind[items[position]] === LOAD) peak = 0;
      }
    }
  }
}
