import { type Instance, NONE } from '../instance.js';
import type { Judge } from './judge.js';
import type { Solution } from './solution.js';
import type { WorkingRoute } from './working-route.js';

/** Shortlists the places for a pickup and its delivery. */
export class PairFinder {
  private readonly instance: Instance;
  private readonly solution: Solution;
  /** By node: the detour to the delivery right after it, and the least of those from it on. */
  private readonly dropCost: Float64Array;
  private readonly leastDropCost: Float64Array;

  constructor(private readonly judge: Judge) {
    this.instance = judge.instance;
    this.solution = judge.solution;
    const count = this.instance.uses.pairs ? this.instance.nodes.count : 0;
    this.dropCost = new Float64Array(count);
    this.leastDropCost = new Float64Array(count);
  }

  within(route: WorkingRoute, pickup: number): void {
    const { judge, dropCost, leastDropCost } = this;
    if (!judge.admits(route, pickup) || route.taskCount + 2 > route.model.maxStops) return;
    const { nodes, uses } = this.instance;
    const { next, previous } = this.solution;
    const { times, shortlist } = judge;
    const drop = nodes.partner[pickup];
    const offset = judge.offset(route, nodes.service[pickup] + nodes.service[drop]);

    let least = (leastDropCost[route.end] = Infinity);
    for (let node = previous[route.end]; node !== NONE; node = previous[node]) {
      const inTime = !uses.windows || times.mayFit(node, drop);
      dropCost[node] = inTime ? judge.detourCost(route, node, nodes.site[drop]) : Infinity;
      leastDropCost[node] = least = Math.min(least, dropCost[node]);
    }
    for (
      let after = route.start;
      after !== route.end && leastDropCost[after] < Infinity;
      after = next[after]
    ) {
      if (uses.windows && !times.mayFit(after, pickup)) continue;
      const cost = offset + judge.detourCost(route, after, nodes.site[pickup]);
      if (cost >= shortlist.bound || offset + leastDropCost[after] >= shortlist.bound) continue;
      if (!judge.loads.carries(route, after, pickup)) continue;
      if (uses.restrictions && !judge.keepsOrder(route, after, pickup)) continue;
      this.considerTogether(route, after, pickup, offset);
      if (cost + leastDropCost[next[after]] < shortlist.bound)
        this.considerApart(route, after, pickup, cost);
    }
  }

  private considerTogether(
    route: WorkingRoute,
    after: number,
    pickup: number,
    offset: number,
  ): void {
    const { judge } = this;
    const { network, nodes, uses } = this.instance;
    const { next, metersOut, secondsOut } = this.solution;
    const { times } = judge;
    const drop = nodes.partner[pickup];
    const from = nodes.site[after];
    const first = nodes.site[pickup];
    const second = nodes.site[drop];
    const to = nodes.site[next[after]];
    const meters =
      network.meters(from, first) +
      network.meters(first, second) +
      network.meters(second, to) -
      metersOut[after];
    const toPickup = network.seconds(from, first);
    const toDrop = network.seconds(first, second);
    const onward = network.seconds(second, to);
    const driving = toPickup + toDrop + onward - secondsOut[after];
    const cost =
      offset +
      route.meterPrice * meters +
      (network.symmetric ? 0 : route.model.perSecond * driving);
    if (cost >= judge.shortlist.bound) return;
    if (nodes.rank[drop] !== NONE && !judge.keepsOrder(route, after, drop)) return;
    times.leaveFrom(after);
    if (uses.clock) {
      if (!times.visit(pickup, toPickup) || !times.visit(drop, toDrop)) return;
      if (!times.rejoin(next[after], onward)) return;
    }
    this.offer(route, after, pickup, pickup, cost, meters, driving);
  }

  /** Carries the goods along the route from the pickup, and tries the delivery after each node. */
  private considerApart(
    route: WorkingRoute,
    after: number,
    pickup: number,
    pickupCost: number,
  ): void {
    const { judge, dropCost } = this;
    const { network, nodes, uses } = this.instance;
    const { next, secondsOut } = this.solution;
    const { times, shortlist } = judge;
    const drop = nodes.partner[pickup];
    const dropSite = nodes.site[drop];
    times.leaveFrom(after);
    if (uses.clock && !times.visit(pickup, network.seconds(nodes.site[after], nodes.site[pickup])))
      return;
    let seconds = network.seconds(nodes.site[pickup], nodes.site[next[after]]);

    for (
      let node = next[after];
      pickupCost + this.leastDropCost[node] < shortlist.bound;
      node = next[node]
    ) {
      if (
        uses.clock &&
        (times.time + seconds > times.latest[node] + 1e-6 || !times.visit(node, seconds))
      )
        return;
      if (!judge.loads.carries(route, node, pickup)) return;
      seconds = secondsOut[node];
      const cost = pickupCost + dropCost[node];
      if (cost >= shortlist.bound) continue;
      if (nodes.rank[drop] !== NONE && !judge.keepsOrder(route, node, drop)) continue;
      const { time, margin, lateCost, slack } = times;
      const fits =
        !uses.clock ||
        (times.visit(drop, network.seconds(nodes.site[node], dropSite)) &&
          times.rejoin(next[node], network.seconds(dropSite, nodes.site[next[node]])));
      if (fits) {
        const meters = this.detourMeters(after, pickup) + this.detourMeters(node, drop);
        const driving = this.detourSeconds(after, pickup) + this.detourSeconds(node, drop);
        this.offer(route, after, pickup, node, cost, meters, driving);
      }
      times.time = time;
      times.margin = margin;
      times.lateCost = lateCost;
      times.slack = slack;
    }
  }

  private offer(
    route: WorkingRoute,
    after: number,
    pickup: number,
    dropAfter: number,
    cost: number,
    meters: number,
    driving: number,
  ): void {
    const { times } = this.judge;
    const { service, partner } = this.instance.nodes;
    const seconds = driving + service[pickup] + service[partner[pickup]];
    // A pair is taken to fill none of the route's waiting.
    const total = cost + times.lateCost + route.model.perSecond * times.waiting[route.vehicle];
    this.judge.offer(route, after, dropAfter, NONE, total, meters, seconds, times.slack);
  }

  private detourMeters(after: number, task: number): number {
    const { network, nodes } = this.instance;
    const { next, metersOut } = this.solution;
    const { site } = nodes;
    return (
      network.meters(site[after], site[task]) +
      network.meters(site[task], site[next[after]]) -
      metersOut[after]
    );
  }

  private detourSeconds(after: number, task: number): number {
    const { network, nodes } = this.instance;
    const { next, secondsOut } = this.solution;
    const { site } = nodes;
    return (
      network.seconds(site[after], site[task]) +
      network.seconds(site[task], site[next[after]]) -
      secondsOut[after]
    );
  }
}
