import { DELIVERY, type Instance, NONE, TOLERANCE } from '../instance.js';
import { Pauses } from './pauses.js';
import type { Solution } from './solution.js';
import type { WorkingRoute } from './working-route.js';

/**
 * Each node's summary of the times before and after it, by which an insertion is judged in constant
 * time. It takes charging and breaks to stay where they were, so what it allows may still fail.
 */
export class Times {
  /** The earliest departure from the node, and the margin that the time confidence adds, squared. */
  readonly leave: Float64Array;
  readonly squaredMargin: Float64Array;
  /** Driving and service from the start to that departure. */
  private readonly busy: Float64Array;
  private readonly busyOnArrival: Float64Array;
  /** The latest start of the route that keeps the windows up to the node. */
  private readonly latestStart: Float64Array;
  /** The latest arrival that keeps the later hard windows, and the latest that adds no lateness. */
  readonly latest: Float64Array;
  private readonly latestFree: Float64Array;
  /** A second's price of arriving after `latestFree`. */
  private readonly latePrice: Float64Array;
  /** The end that the openings from the node on force, however early it is reached. */
  private readonly forcedEnd: Float64Array;
  /** By vehicle: the waiting that no choice of departure avoids. */
  readonly waiting: Float64Array;

  /** After `visit`: the departure, its squared margin, the cost of lateness so far and the least slack. */
  time = Number.NaN;
  margin = Number.NaN;
  lateCost = Number.NaN;
  slack = Number.NaN;
  /** While unset, charging and breaks are left out: more is allowed, and less is sure. */
  withPauses = true;
  private readonly pauses: Pauses;
  private readonly marginPerSecond: number;
  private readonly paceFactor: number;
  private readonly instance: Instance;

  constructor(private readonly solution: Solution) {
    const { instance } = solution;
    const { uses, risk, network, nodes } = instance;
    const byNode = () => new Float64Array(nodes.count);
    this.instance = instance;
    this.pauses = new Pauses(solution);
    this.leave = byNode();
    this.squaredMargin = byNode();
    this.busy = byNode();
    this.busyOnArrival = byNode();
    this.latestStart = byNode();
    this.latest = byNode();
    this.latestFree = byNode();
    this.latePrice = byNode();
    this.forcedEnd = byNode();
    this.waiting = new Float64Array(instance.vehicles.length);
    const spread = uses.uncertainTime && !network.matrix?.durationDeviations;
    this.marginPerSecond = spread ? risk.timeZ * risk.timeDeviation : 0;
    this.paceFactor = instance.traffic.leastTimeFactor;
  }

  refresh(route: WorkingRoute): void {
    route.timesStale = false;
    route.timedWithPauses = this.withPauses;
    this.sweepForward(route);
    this.sweepBackward(route);
    const { end } = route;
    const duration = this.leave[end] - Math.max(route.model.earliest, this.latestStart[end]);
    this.waiting[route.vehicle] = Math.max(0, duration - this.busy[end]);
  }

  /** False where a task could not come right after a node even if it were on the way. */
  mayFit(after: number, task: number): boolean {
    return !this.opensTooLate(after, task) && !this.leavesTooLate(after, task);
  }

  /** Whether waiting for the task's window would make the stops after a node late. */
  opensTooLate(after: number, task: number): boolean {
    const { opens, service } = this.instance.nodes;
    return opens[task] + service[task] > this.latest[this.solution.next[after]] + TOLERANCE;
  }

  /** Whether the task's hard window has closed when a node is left, and so for every later node. */
  leavesTooLate(after: number, task: number): boolean {
    const { closes, latePrice } = this.instance.nodes;
    return this.leave[after] > closes[task] + TOLERANCE && latePrice[task] === Infinity;
  }

  /** Stands at the departure from a node of a fresh route. */
  leaveFrom(node: number): void {
    this.time = this.leave[node];
    this.margin = this.squaredMargin[node];
    this.lateCost = 0;
    this.slack = Infinity;
  }

  /** Drives on to a node and serves it; false when its hard window is missed. */
  visit(node: number, seconds: number): boolean {
    const { closes, opens, windows, latePrice, service } = this.instance.nodes;
    let time = this.time + seconds * this.paceFactor;
    let margin = 0;
    if (this.marginPerSecond > 0) {
      this.margin += (this.marginPerSecond * seconds) ** 2;
      margin = Math.sqrt(this.margin);
    }
    const slack = closes[node] - time - margin;
    if (slack < this.slack) this.slack = slack;
    let opening = opens[node];
    const several = windows[node];
    if (several) {
      for (let i = 1; i < several.length && time > several[i - 1][1]; i++) opening = several[i][0];
    }
    if (time < opening) {
      if (margin > 0) this.margin = Math.max(0, time + margin - opening) ** 2;
      time = opening;
    }
    this.time = time + service[node];
    if (slack >= -TOLERANCE) return true;
    this.lateCost -= slack * latePrice[node];
    return latePrice[node] < Infinity;
  }

  /** Drives on to a node of the route; false when a later hard window is missed. */
  rejoin(node: number, seconds: number): boolean {
    this.time += seconds * this.paceFactor;
    const slack = this.latestFree[node] - this.time;
    if (slack < this.slack) this.slack = slack;
    if (slack >= -TOLERANCE) return true;
    if (this.time > this.latest[node] + TOLERANCE) return false;
    this.lateCost -= slack * this.latePrice[node];
    return true;
  }

  /** After `rejoin`: the route's waiting with `task` between `after` and `before`, `added` seconds busier. */
  waitingWith(
    route: WorkingRoute,
    after: number,
    task: number,
    secondsIn: number,
    added: number,
  ): number {
    const before = this.solution.next[after];
    const { closes } = this.instance.nodes;
    const busyBefore = this.busyOnArrival[before];
    const busy = this.busy[route.end];
    const end = Math.max(this.time + busy - busyBefore, this.forcedEnd[before]);
    const latestStart = Math.min(
      this.latestStart[after],
      closes[task] - this.busy[after] - secondsIn,
      this.latestFree[before] - busyBefore - added,
    );
    return Math.max(0, end - Math.max(route.model.earliest, latestStart) - busy - added);
  }

  private sweepForward(route: WorkingRoute): void {
    const { start, model } = route;
    const { next, secondsOut } = this.solution;
    const { nodes } = this.instance;
    const { pauses } = this;
    pauses.begin(route, this.withPauses);
    let busy = this.loadingAtStart(route);
    busy += pauses.after(start, model.earliest + busy);
    let latestStart = model.mayDelay ? Infinity : model.earliest;
    this.leave[start] = model.earliest + busy;
    this.squaredMargin[start] = 0;
    this.busy[start] = busy;
    this.latestStart[start] = latestStart;
    this.leaveFrom(start);
    for (let from = start, node = next[start]; node !== NONE; from = node, node = next[node]) {
      this.slack = Infinity;
      const arrival = this.time + secondsOut[from] * this.paceFactor;
      this.visit(node, secondsOut[from]);
      if (node === route.end) this.slack = model.latestEnd - arrival - Math.sqrt(this.margin);
      busy += secondsOut[from] * this.paceFactor;
      // Kept here for the backward sweep: the node's own deadline, less its margin.
      this.latest[node] = arrival + this.slack;
      this.latestFree[node] = arrival + Math.max(0, this.slack);
      if (this.latestFree[node] - busy < latestStart) latestStart = this.latestFree[node] - busy;
      this.busyOnArrival[node] = busy;
      const pause = pauses.any ? pauses.after(node, this.time) : 0;
      this.busy[node] = busy += nodes.service[node] + pause;
      this.leave[node] = this.time += pause;
      this.squaredMargin[node] = this.margin;
      this.latestStart[node] = latestStart;
    }
  }

  private sweepBackward({ start, end }: WorkingRoute): void {
    const { previous } = this.solution;
    const { opens, latePrice } = this.instance.nodes;
    const { latest, latestFree, forcedEnd, busyOnArrival: busy } = this;
    forcedEnd[end] = -Infinity;
    this.latePrice[end] = 0;
    for (let to = end, node = previous[end]; node !== start; to = node, node = previous[node]) {
      const onward = busy[to] - busy[node];
      const hard = latePrice[node] === Infinity;
      const bindsItself = !hard && latestFree[node] < latestFree[to] - onward;
      this.latePrice[node] = bindsItself ? latePrice[node] : this.latePrice[to];
      latest[node] = Math.min(hard ? latest[node] : Infinity, latest[to] - onward);
      latestFree[node] = Math.min(latestFree[node], latestFree[to] - onward);
      forcedEnd[node] = Math.max(forcedEnd[to], opens[node] + busy[end] - busy[node]);
    }
  }

  private loadingAtStart({ start, model }: WorkingRoute): number {
    const { nodes, depots } = this.instance;
    const { next } = this.solution;
    if (model.startDepot === NONE || model.stock[0] > 0) return 0;
    const { loadSeconds } = depots[model.startDepot];
    for (let node = next[start]; loadSeconds > 0 && node < nodes.taskCount; node = next[node]) {
      if (nodes.kind[node] === DELIVERY) return loadSeconds;
    }
    return 0;
  }
}
