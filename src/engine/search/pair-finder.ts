import { type Instance, NONE } from '../instance.js';
import type { Judge } from './judge.js';
import type { Solution } from './solution.js';
import type { WorkingRoute } from './working-route.js';

/** Shortlists the places for a pickup and its delivery. */
export class PairFinder {
  private readonly instance: Instance;
  private readonly solution: Solution;
  /** The nodes that the pickup may follow, in the route's order, and its detour after each. */
  private readonly places: Int32Array;
  private readonly pickupCost: Float64Array;
  /** By node: the detour to the delivery right after it, and the least of those from it on. */
  private readonly dropCost: Float64Array;
  private readonly leastDropCost: Float64Array;

  constructor(private readonly judge: Judge) {
    this.instance = judge.instance;
    this.solution = judge.solution;
    const count = this.instance.uses.pairs ? this.instance.nodes.count : 0;
    this.places = new Int32Array(count);
    this.pickupCost = new Float64Array(count);
    this.dropCost = new Float64Array(count);
    this.leastDropCost = new Float64Array(count);
  }

  within(route: WorkingRoute, pickup: number): void {
    const { judge, places, leastDropCost } = this;
    if (!judge.admits(route, pickup) || route.taskCount + 2 > route.model.maxStops) return;
    const { nodes, uses } = this.instance;
    const { next } = this.solution;
    const { shortlist } = judge;
    const drop = nodes.partner[pickup];
    const offset = judge.offset(route, nodes.service[pickup] + nodes.service[drop]);
    const count = this.listPlaces(route, pickup, shortlist.bound - offset);
    if (count === 0) return;
    this.priceDrops(route, drop, places[0]);
    for (let i = 0; i < count && offset + leastDropCost[places[i]] < shortlist.bound; i++) {
      const after = places[i];
      const cost = offset + this.pickupCost[i];
      if (cost >= shortlist.bound || !judge.loads.carries(route, after, pickup)) continue;
      if (uses.restrictions && !judge.keepsOrder(route, after, pickup)) continue;
      this.considerTogether(route, after, pickup, offset);
      if (cost + leastDropCost[next[after]] < shortlist.bound)
        this.considerApart(route, after, pickup, cost);
    }
  }

  /** Fills `places` with those whose detour costs less than `most`, and counts them. */
  private listPlaces(route: WorkingRoute, pickup: number, most: number): number {
    const { judge, places, pickupCost } = this;
    const { nodes, uses } = this.instance;
    const { next } = this.solution;
    const { times } = judge;
    const site = nodes.site[pickup];
    let count = 0;
    for (let after = route.start; after !== route.end; after = next[after]) {
      if (uses.windows && times.leavesTooLate(after, pickup)) break;
      if (uses.windows && times.opensTooLate(after, pickup)) continue;
      const cost = judge.detourCost(route, after, site);
      if (cost >= most) continue;
      places[count] = after;
      pickupCost[count++] = cost;
    }
    return count;
  }

  private priceDrops(route: WorkingRoute, drop: number, first: number): void {
    const { judge, dropCost, leastDropCost } = this;
    const { nodes, uses } = this.instance;
    const { previous } = this.solution;
    const site = nodes.site[drop];
    let least = (leastDropCost[route.end] = Infinity);
    for (let node = route.end; node !== first; ) {
      node = previous[node];
      const inTime = !uses.windows || judge.times.mayFit(node, drop);
      const cost = (dropCost[node] = inTime ? judge.detourCost(route, node, site) : Infinity);
      if (cost < least) least = cost;
      leastDropCost[node] = least;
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
