import { DELIVERY, type Instance, NONE, PICKUP, TOLERANCE } from '../instance.js';
import type { Neighbours } from '../neighbours.js';
import type { Judge } from './judge.js';
import type { Solution } from './solution.js';
import type { WorkingRoute } from './working-route.js';

/** Shortlists the places for an order of one stop. */
export class SingleFinder {
  private readonly instance: Instance;
  private readonly solution: Solution;

  constructor(
    private readonly judge: Judge,
    private readonly neighbours: Neighbours,
  ) {
    this.instance = judge.instance;
    this.solution = judge.solution;
  }

  /** Beside the task's `count` nearest neighbours, and at the ends of the touched routes. */
  nearby(task: number, count: number): void {
    const { judge, neighbours } = this;
    const { routes, routeOf, previous, touched, touchedCount } = this.solution;
    const { shortlist } = judge;
    const { lists } = neighbours;
    const site = this.instance.nodes.site[task];
    const service = this.instance.nodes.service[task];
    const first = neighbours.of(task);
    const end = first + Math.min(count, neighbours.count);
    let route = routes[0];
    let vehicle = NONE;
    let admitted = false;
    let offset = 0;
    for (let i = first; i < end; i++) {
      const neighbour = lists[i];
      if (routeOf[neighbour] !== vehicle) {
        if (routeOf[neighbour] === NONE) continue;
        vehicle = routeOf[neighbour];
        route = routes[vehicle];
        admitted = judge.admits(route, task);
        if (admitted) offset = judge.offset(route, service);
      }
      if (!admitted) continue;
      const behind = offset + judge.detourCost(route, neighbour, site);
      if (behind < shortlist.bound) this.consider(route, neighbour, task, behind);
      const ahead = offset + judge.detourCost(route, previous[neighbour], site);
      if (ahead < shortlist.bound) this.consider(route, previous[neighbour], task, ahead);
    }
    for (let i = 0; i < touchedCount; i++) {
      route = touched[i];
      if (route.taskCount === 0 || !judge.admits(route, task)) continue;
      offset = judge.offset(route, service);
      const atStart = offset + judge.detourCost(route, route.start, site);
      if (atStart < shortlist.bound) this.consider(route, route.start, task, atStart);
      const atEnd = offset + judge.detourCost(route, previous[route.end], site);
      if (atEnd < shortlist.bound) this.consider(route, previous[route.end], task, atEnd);
    }
  }

  /** At every place of a route. */
  within(route: WorkingRoute, task: number): void {
    const { judge } = this;
    if (!judge.admits(route, task)) return;
    const { nodes } = this.instance;
    const { next } = this.solution;
    const offset = judge.offset(route, nodes.service[task]) + this.settingOut(route);
    for (let after = route.start; after !== route.end; after = next[after]) {
      const cost = offset + judge.detourCost(route, after, nodes.site[task]);
      if (cost < judge.shortlist.bound) this.consider(route, after, task, cost);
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
    for (let after = route.start; after !== last; after = this.solution.next[after]) {
      if (!judge.loads.takesAfterLoad(route, after, task)) continue;
      for (let depot = 0; depot < depots.length; depot++) {
        if ((only !== NONE && depot !== only) || nodes.depot[after] === depot) continue;
        this.considerLoad(route, after, task, depot);
      }
    }
  }

  /** An idle vehicle that would have stayed now also drives from its start to its end. */
  private settingOut({ taskCount, model, meters, busySeconds }: WorkingRoute): number {
    if (taskCount > 0 || !model.restsWhenIdle || meters === 0) return 0;
    return model.perMeter * meters + model.perSecond * busySeconds;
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
    const metersIn = network.symmetric ? network.meters(site, from) : network.meters(from, site);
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

  private considerLoad(route: WorkingRoute, after: number, task: number, depot: number): void {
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
    let cost = judge.offset(route, service) + this.settingOut(route) + route.meterPrice * meters;
    if (!network.symmetric) cost += route.model.perSecond * driving;
    if (cost >= judge.shortlist.bound) return;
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
