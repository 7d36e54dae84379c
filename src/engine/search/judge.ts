import { type Instance, LOAD, NONE, TOLERANCE } from '../instance.js';
import { NO_ROAD } from '../network.js';
import type { Random } from '../random.js';
import { Loads } from './loads.js';
import { Shortlist } from './shortlist.js';
import type { Solution } from './solution.js';
import { Times } from './times.js';
import type { WorkingRoute } from './working-route.js';

/** The share of good positions that are overlooked on purpose (Christiaens and Vanden Berghe, 2020). */
const BLINK_RATE = 0.01;
/** Charging is taken to last this many times its least, for the detours and the slower chargers. */
const CHARGING_ALLOWANCE = 2;
/** The shares of a route's time that finding chargers, and congestion, are taken to add. */
const DETOUR_ALLOWANCE = 0.05;
const CONGESTION_ALLOWANCE = 0.2;

/** What all kinds of insertion share: who may take an order, what it adds, and the shortlist. */
export class Judge {
  readonly instance: Instance;
  readonly times: Times;
  readonly loads: Loads;
  readonly shortlist = new Shortlist();
  /** The least that any route pays for a metre; 0 where a detour's length says too little about its cost. */
  readonly leastMeterPrice: number;
  /** The least that any route pays for a second of service. */
  readonly leastServicePrice: number;
  /** No insertion counts as sure, so that each is priced. */
  private pricesAll = false;
  blinks = true;
  /** Whether a route's length alone can rule an insertion out or make it dearer. */
  private readonly lengthMatters: boolean;

  constructor(
    readonly solution: Solution,
    private readonly random: Random,
  ) {
    this.instance = solution.instance;
    this.times = new Times(solution);
    this.careful = false;
    this.loads = new Loads(solution);
    const { network, uses } = this.instance;
    const least = (price: (route: WorkingRoute) => number) =>
      solution.routes.reduce((lowest, route) => Math.min(lowest, price(route)), Infinity);
    this.leastMeterPrice = network.symmetric ? least((route) => route.meterPrice) : 0;
    this.leastServicePrice = uses.freeService ? 0 : least((route) => route.model.perSecond);
    this.lengthMatters =
      uses.timeline ||
      solution.routes.some(
        ({ model, chargingPace }) =>
          chargingPace > 0 || model.maxSeconds < Infinity || model.maxMeters < Infinity,
      );
  }

  get careful(): boolean {
    return this.pricesAll;
  }

  set careful(careful: boolean) {
    this.pricesAll = careful;
    this.times.withPauses = !careful && this.instance.uses.timeline;
  }

  /** Whether the route may take the order at all. It also makes the route's times fresh. */
  admits(route: WorkingRoute, lead: number): boolean {
    const { uses, nodes } = this.instance;
    const { model } = route;
    if (!uses.cargo && route.weight + nodes.size[lead] > model.capacity[0] + TOLERANCE)
      return false;
    if (route.frozen || route.taskCount >= model.maxStops) return false;
    if (uses.restrictions) {
      const owner = nodes.owner[lead];
      if (owner === NONE ? model.locked : owner !== route.vehicle) return false;
      if (!model.hasSkills[nodes.skillSet[lead]]) return false;
    }
    const { times } = this;
    if (uses.clock && (route.timesStale || route.timedWithPauses !== times.withPauses))
      times.refresh(route);
    return true;
  }

  /** What an insertion costs beside its detour. It is negative where the detour only fills a wait. */
  offset(route: WorkingRoute, serviceSeconds: number): number {
    const { model } = route;
    const paidService = this.instance.uses.freeService ? 0 : serviceSeconds;
    const seconds = paidService - this.times.waiting[route.vehicle];
    const opening = route.taskCount === 0 ? model.fixedCost + model.reluctance : 0;
    return opening + model.perSecond * seconds;
  }

  /** The cost of driving from `after` to its next by way of `site`. */
  detourCost(route: WorkingRoute, after: number, site: number): number {
    const { network, nodes } = this.instance;
    const { next, metersOut, secondsOut } = this.solution;
    const from = nodes.site[after];
    const to = nodes.site[next[after]];
    const meters = network.metersInto(from, site) + network.meters(site, to) - metersOut[after];
    if (network.symmetric) return route.meterPrice * meters;
    const seconds = network.seconds(from, site) + network.seconds(site, to) - secondsOut[after];
    return route.meterPrice * meters + route.model.perSecond * seconds;
  }

  /** Whether a commitment and the fixed order of stops let the task come right after a node. */
  keepsOrder(route: WorkingRoute, after: number, task: number): boolean {
    const { nodes } = this.instance;
    const { next, previous } = this.solution;
    const { model, start } = route;
    if (task === model.nextTask) return after === start;
    if (after === start) {
      const first = next[start];
      if (first === model.nextTask) return false;
      if (nodes.kind[first] === LOAD && nodes.depot[first] === model.nextDepot) return false;
    }
    const rank = nodes.rank[task];
    if (rank === NONE) return true;
    for (let node = after; node !== NONE; node = previous[node]) {
      if (nodes.rank[node] > rank && node !== model.nextTask) return false;
    }
    for (let node = next[after]; node !== NONE; node = next[node]) {
      if (nodes.rank[node] !== NONE && nodes.rank[node] < rank) return false;
    }
    return true;
  }

  /**
   * Shortlists an insertion that keeps the loads and the windows, unless the route grows too long.
   * `meters` and `seconds` are what it adds, and `slack` is the least time to spare at it.
   */
  offer(
    route: WorkingRoute,
    after: number,
    dropAfter: number,
    loadAt: number,
    cost: number,
    meters: number,
    seconds: number,
    slack: number,
  ): void {
    const { model } = route;
    let estimate = cost;
    let sure = !this.pricesAll && loadAt === NONE;
    if (meters >= NO_ROAD / 2) return;
    if (this.lengthMatters) {
      const length = route.meters + meters;
      const busy = (route.busySeconds + seconds) * this.instance.traffic.leastTimeFactor;
      const room = Math.min(model.maxSeconds, model.latestEnd - model.earliest) - busy;
      const leastCharging = route.leastChargingSeconds(length);
      if (leastCharging === Infinity || leastCharging > room + TOLERANCE) return;
      if (length > model.maxMeters + TOLERANCE) return;
      const charging = route.likelyChargingSeconds(length);
      const moreCharging = Math.max(0, charging - route.likelyChargingSeconds(route.meters));
      estimate += model.perSecond * moreCharging;
      const known = this.times.withPauses && route.saved.charges.length > 0;
      let hidden = known ? moreCharging : CHARGING_ALLOWANCE * charging;
      if (length > route.safeRange && !known) {
        hidden += route.chargingPace < Infinity ? DETOUR_ALLOWANCE * busy : Infinity;
      }
      if (this.instance.traffic.active) hidden += CONGESTION_ALLOWANCE * busy;
      sure &&= hidden < Infinity && hidden <= Math.min(slack, room) + TOLERANCE;
    }
    if (estimate >= this.shortlist.bound || (this.blinks && this.random.next() < BLINK_RATE))
      return;
    this.shortlist.add(route, after, dropAfter, loadAt, estimate, sure);
  }
}
