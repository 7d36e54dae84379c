import { DELIVERY, type Instance, NONE, PICKUP, TOLERANCE } from '../instance.js';
import type { Neighbours } from '../neighbours.js';
import type { Judge } from './judge.js';
import type { Solution } from './solution.js';
import type { WorkingRoute } from './working-route.js';

const DEPOTS_TRIED = 4;
const LEAST_NEIGHBOURS = 8;

/** Shortlists the places for an order of one stop. */
export class SingleFinder {
  private readonly instance: Instance;
  private readonly solution: Solution;
  private readonly nearestDepots: Int32Array;

  constructor(
    private readonly judge: Judge,
    private readonly neighbours: Neighbours,
  ) {
    this.instance = judge.instance;
    this.solution = judge.solution;
    this.nearestDepots = new Int32Array(DEPOTS_TRIED * this.instance.nodes.taskCount).fill(NONE);
  }

  /** Beside the task's `count` nearest neighbours. */
  nearby(task: number, count: number): void {
    const { judge, neighbours } = this;
    const { routes, routeOf, previous, next, metersOut } = this.solution;
    const { taskCount, service } = this.instance.nodes;
    const { shortlist, leastMeterPrice } = judge;
    const { lists, meters } = neighbours;
    const first = neighbours.of(task);
    const end = first + Math.min(count, neighbours.count);
    const serviceCost = judge.leastServicePrice * service[task];
    let longestDetour =
      leastMeterPrice > 0 ? (shortlist.bound - serviceCost) / leastMeterPrice : Infinity;
    for (let i = first; i < end; i++) {
      // Only a long arc could still pass closer, and those are left to the full scans.
      if (i >= first + LEAST_NEIGHBOURS && 2 * longestDetour < meters[i]) return;
      const neighbour = lists[i];
      if (routeOf[neighbour] === NONE) continue;
      // An arc between tasks is first met at its nearer end, so the detour is at least there and
      // back less the arc. That rules out the short ones without measuring.
      const shortestArc = 2 * meters[i] - longestDetour;
      const before = previous[neighbour];
      const behind = metersOut[neighbour] > shortestArc || next[neighbour] >= taskCount;
      const ahead = metersOut[before] > shortestArc || before >= taskCount;
      if (!behind && !ahead) continue;
      const route = routes[routeOf[neighbour]];
      if (!this.mayTake(route, task)) continue;
      const offset = judge.offset(route, service[task]);
      if (behind) this.screen(route, neighbour, task, offset);
      if (ahead) this.screen(route, before, task, offset);
      if (leastMeterPrice > 0) longestDetour = (shortlist.bound - serviceCost) / leastMeterPrice;
    }
  }

  /** At the start and the end of each touched route. */
  atEnds(task: number): void {
    const { judge } = this;
    const { previous, touched, touchedCount } = this.solution;
    for (let i = 0; i < touchedCount; i++) {
      const route = touched[i];
      if (route.taskCount === 0 || !this.mayTake(route, task)) continue;
      const offset = judge.offset(route, this.instance.nodes.service[task]);
      this.screen(route, route.start, task, offset);
      this.screen(route, previous[route.end], task, offset);
    }
  }

  /** At every place of a route. */
  within(route: WorkingRoute, task: number): void {
    const { judge } = this;
    if (!this.mayTake(route, task)) return;
    const { nodes } = this.instance;
    const { next } = this.solution;
    const offset = judge.offset(route, nodes.service[task]) + this.settingOut(route);
    for (let after = route.start; after !== route.end; after = next[after]) {
      this.screen(route, after, task, offset);
    }
  }

  /** At every place of a route, behind a new load. */
  withNewLoad(route: WorkingRoute, task: number): void {
    const { judge } = this;
    const { nodes, depots } = this.instance;
    const { model } = route;
    const delivers = nodes.kind[task] === DELIVERY;
    if (!model.mayLoad || !(delivers || nodes.kind[task] === PICKUP)) return;
    if (!judge.admits(route, task)) return;
    const only = delivers ? nodes.depot[task] : NONE;
    const last = model.reloads ? route.end : this.solution.next[route.start];
    for (let nth = 0; nth < (only === NONE ? Math.min(DEPOTS_TRIED, depots.length) : 1); nth++) {
      const depot = only === NONE ? this.nearestDepot(task, nth) : only;
      const { loadSeconds, site } = depots[depot];
      const offset =
        judge.offset(route, loadSeconds + nodes.service[task]) + this.settingOut(route);
      for (
        let after = route.start;
        after !== last && offset < judge.shortlist.bound;
        after = this.solution.next[after]
      ) {
        if (nodes.depot[after] === depot && after >= nodes.taskCount) continue;
        if (offset + judge.detourCost(route, after, site) >= judge.shortlist.bound) continue;
        this.considerLoad(route, after, task, depot, offset);
      }
    }
  }

  /** The `nth` nearest depot to a task, counting from 0. */
  nearestDepot(task: number, nth: number): number {
    const { network, nodes, depots } = this.instance;
    const first = task * DEPOTS_TRIED;
    if (this.nearestDepots[first] === NONE) {
      const meters = depots.map(({ site }) => network.meters(site, nodes.site[task]));
      const sorted = [...depots.keys()].sort((a, b) => meters[a] - meters[b]);
      this.nearestDepots.set(sorted.slice(0, DEPOTS_TRIED), first);
    }
    return this.nearestDepots[first + nth];
  }

  private mayTake(route: WorkingRoute, task: number): boolean {
    const { judge } = this;
    if (this.instance.uses.cargo && judge.loads.isFullFor(route, task)) return false;
    return judge.admits(route, task);
  }

  /** An idle vehicle that would have stayed now also drives from its start to its end. */
  private settingOut({ taskCount, model, meters, busySeconds }: WorkingRoute): number {
    if (taskCount > 0 || !model.restsWhenIdle || meters === 0) return 0;
    return model.perMeter * meters + model.perSecond * busySeconds;
  }

  private screen(route: WorkingRoute, after: number, task: number, offset: number): void {
    const { judge } = this;
    if (this.instance.uses.windows && !judge.times.mayFit(after, task)) return;
    const cost = offset + judge.detourCost(route, after, this.instance.nodes.site[task]);
    if (cost < judge.shortlist.bound) this.consider(route, after, task, cost);
  }

  private consider(route: WorkingRoute, after: number, task: number, detourCost: number): void {
    const { judge } = this;
    const { network, nodes, uses } = this.instance;
    if (uses.cargo && !judge.loads.takes(route, after, task)) return;
    if (uses.restrictions && !judge.keepsOrder(route, after, task)) return;
    const { next, metersOut, secondsOut } = this.solution;
    const { model } = route;
    const from = nodes.site[after];
    const site = nodes.site[task];
    const to = nodes.site[next[after]];
    const metersIn = network.metersInto(from, site);
    const metersOn = network.meters(site, to);
    const secondsIn = network.secondsOver(from, site, metersIn);
    const secondsOn = network.secondsOver(site, to, metersOn);
    const seconds = secondsIn + nodes.service[task] + secondsOn - secondsOut[after];
    let cost = detourCost;
    let slack = Infinity;
    if (uses.clock) {
      const { times } = judge;
      times.leaveFrom(after);
      if (!times.visit(task, secondsIn) || !times.rejoin(next[after], secondsOn)) return;
      slack = times.slack;
      cost += times.lateCost;
      if (uses.windows && (model.perSecond > 0 || model.maxSeconds < Infinity)) {
        const waiting = times.waitingWith(route, after, task, secondsIn, seconds);
        if (route.busySeconds + seconds + waiting > model.maxSeconds + TOLERANCE) return;
        cost += model.perSecond * waiting;
      }
    }
    judge.offer(
      route,
      after,
      NONE,
      NONE,
      cost,
      metersIn + metersOn - metersOut[after],
      seconds,
      slack,
    );
  }

  private considerLoad(
    route: WorkingRoute,
    after: number,
    task: number,
    depot: number,
    offset: number,
  ): void {
    const { judge } = this;
    const { network, nodes, uses, depots } = this.instance;
    const { next, metersOut, secondsOut } = this.solution;
    const { firstLoad, loadSeconds, site: depotSite } = depots[depot];
    const from = nodes.site[after];
    const site = nodes.site[task];
    const to = nodes.site[next[after]];
    const meters =
      network.meters(from, depotSite) +
      network.meters(depotSite, site) +
      network.meters(site, to) -
      metersOut[after];
    const toDepot = network.seconds(from, depotSite);
    const toTask = network.seconds(depotSite, site);
    const onward = network.seconds(site, to);
    const driving = toDepot + toTask + onward - secondsOut[after];
    const service = loadSeconds + nodes.service[task];
    let cost = offset + route.meterPrice * meters;
    if (!network.symmetric) cost += route.model.perSecond * driving;
    if (cost >= judge.shortlist.bound || !judge.loads.takesAfterLoad(route, after, task)) return;
    if (uses.restrictions && !judge.keepsOrder(route, after, task)) return;
    if (uses.clock) {
      const { times } = judge;
      times.leaveFrom(after);
      times.visit(firstLoad, toDepot);
      if (!times.visit(task, toTask) || !times.rejoin(next[after], onward)) return;
      cost += times.lateCost;
    }
    judge.offer(route, after, NONE, depot, cost, meters, driving + service, 0);
  }
}
