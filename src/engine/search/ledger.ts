import { PlugBook } from '../charging/plug-book.js';
import { type Instance, TOLERANCE } from '../instance.js';
import { IntList } from '../int-list.js';
import type { Evaluator } from '../route/evaluator.js';
import { scheduleRegardless } from '../route/last-resort.js';
import { longestRouteCost, Tour, type Tours } from '../tour.js';
import type { Solution } from './solution.js';
import type { WorkingRoute } from './working-route.js';

/**
 * Keeps a solution's cost, and makes its changes a transaction: `settle` finds what they really
 * cost, and then they are committed or rolled back. Committed routes always hold their plugs.
 */
export class Ledger {
  /** Of the routes as they stand, estimates included. */
  cost = Number.NaN;
  /** The share of a route's overhead that its estimate keeps through a change. */
  overheadKept = Number.NaN;
  private committedCost = Number.NaN;
  private longestCost = Number.NaN;
  private readonly instance: Instance;
  private readonly book: PlugBook | undefined;
  private readonly sequence = new IntList();
  /** By model: what a vehicle with no orders costs. */
  private readonly idleCosts: Float64Array;
  /** The vehicles whose routes have changed since the last `update`. */
  private readonly news = new IntList();
  private readonly isNews: Uint8Array;

  constructor(
    private readonly solution: Solution,
    private readonly evaluator: Evaluator,
  ) {
    this.instance = solution.instance;
    const { uses, chargers } = this.instance;
    this.book = uses.timeline && chargers.length > 0 ? new PlugBook(chargers) : undefined;
    this.isNews = new Uint8Array(solution.routes.length);
    this.idleCosts = new Float64Array(this.instance.models.length).fill(Number.NaN);
    this.cost = this.committedCost = this.longestCost = this.overheadKept = 0;
    for (const route of solution.routes) route.cost = route.saved.cost = route.overhead = 0;
  }

  /** Replaces some routes, or all. Each tour must be valid, and where plugs are limited, scheduled. */
  load(tours: Tours, routes = this.solution.routes): void {
    const { solution, book } = this;
    for (const route of routes) {
      book?.release(route.vehicle, route.saved.charges);
      route.saved.copy(tours[route.vehicle]);
      book?.book(route.vehicle, route.saved.charges);
      route.frozen = route.saved.forced;
      solution.clear(route);
    }
    for (const route of routes) {
      solution.fill(route, route.saved.sequence);
      solution.write(route, route.saved.sequence);
      this.restore(route);
      this.measureOverhead(route);
      this.announce(route);
    }
    solution.keepChanges();
    this.committedCost = solution.routes.reduce((sum, route) => sum + route.cost, 0);
    this.cost = this.committedCost += this.longestCost = this.costOfLongest();
  }

  /** A copy of the committed routes. */
  tours(): Tours {
    return this.solution.routes.map((route) => new Tour().copy(route.saved));
  }

  /** Brings a changed route's estimate up to date. */
  estimate(route: WorkingRoute): void {
    if (route.taskCount === 0) this.record(route, this.idleCost(route), 0);
    else this.setCost(route, this.floorOf(route) + this.overheadKept * route.overhead);
  }

  /** Takes note of a route's true cost. */
  record(route: WorkingRoute, cost: number, duration: number): void {
    this.setCost(route, cost);
    route.duration = duration;
    route.priced = true;
  }

  /** Finds a route's true cost; false when it has none that keeps the total under `limit`. */
  price(route: WorkingRoute, limit: number): boolean {
    if (route.priced) return true;
    const { evaluator } = this;
    const sequence = this.solution.write(route, this.sequence);
    if (sequence.equals(route.saved.sequence)) {
      this.record(route, route.saved.cost, route.saved.duration);
      return true;
    }
    const cost = evaluator.cost(route.model, sequence, limit - this.cost + route.cost + TOLERANCE);
    if (cost === Infinity) return false;
    this.record(route, cost, evaluator.duration);
    if (this.book && evaluator.fresh) {
      route.draft.charges.copy(evaluator.charges);
      route.draft.scheduled = true;
    }
    return true;
  }

  /** Commits the changes if they are valid and the total stays under `limit`; else rolls them back. */
  settle(limit: number): boolean {
    const { touched, touchedCount } = this.solution;
    // The longest route may have become shorter, so until it is known it counts for nothing.
    const loose = limit + this.longestCost;
    let holds = this.cost < loose;
    for (let i = 0; i < touchedCount && holds; i++) {
      holds = this.price(touched[i], loose) && this.cost < loose;
    }
    if (holds) this.draft();
    if (holds && (this.book ? this.bookPlugs(this.book, limit) : this.total() < limit)) {
      this.commit();
      return true;
    }
    this.rollback();
    return false;
  }

  rollback(): void {
    const { solution } = this;
    for (let i = 0; i < solution.touchedCount; i++) this.restore(solution.touched[i]);
    solution.undoChanges();
    this.cost = this.committedCost;
  }

  /** Copies the committed routes into `tours`, a copy made since the last call or brought up to date by it. */
  update(tours: Tours): void {
    const { news, isNews } = this;
    for (let i = 0; i < news.length; i++) {
      tours[news.items[i]].copy(this.solution.routes[news.items[i]].saved);
      isNews[news.items[i]] = 0;
    }
    news.clear();
  }

  private draft(): void {
    const { touched, touchedCount } = this.solution;
    for (let i = 0; i < touchedCount; i++) {
      const route = touched[i];
      route.changed = !this.solution
        .write(route, route.draft.sequence)
        .equals(route.saved.sequence);
      if (!route.changed) this.record(route, route.saved.cost, route.saved.duration);
    }
  }

  /** Schedules the changed routes one by one around all other bookings, and undoes that if it fails. */
  private bookPlugs(book: PlugBook, limit: number): boolean {
    const { touched, touchedCount } = this.solution;
    for (let i = 0; i < touchedCount; i++) {
      if (touched[i].changed) book.release(touched[i].vehicle, touched[i].saved.charges);
    }
    let booked = 0;
    while (booked < touchedCount && this.bookRoute(touched[booked], book, limit)) booked++;
    if (booked === touchedCount && this.total() < limit) return true;
    for (let i = 0; i < touchedCount; i++) {
      const { changed, vehicle, draft, saved } = touched[i];
      if (changed && i < booked) book.release(vehicle, draft.charges);
      if (changed) book.book(vehicle, saved.charges);
    }
    return false;
  }

  private bookRoute(route: WorkingRoute, book: PlugBook, limit: number): boolean {
    if (!route.changed) return true;
    const { evaluator } = this;
    const { draft, model } = route;
    if (!(draft.scheduled && book.hasRoomFor(draft.charges))) {
      const cutoff = limit + this.longestCost - this.cost + route.cost;
      const cost =
        route.taskCount > 0
          ? evaluator.schedule(model, draft.sequence, cutoff, book)
          : scheduleRegardless(evaluator, model, draft.sequence, book);
      if (cost === Infinity) return false;
      this.record(route, cost, evaluator.duration);
      draft.charges.copy(evaluator.charges);
      draft.scheduled = true;
    }
    book.book(route.vehicle, draft.charges);
    return true;
  }

  private commit(): void {
    const { solution } = this;
    for (let i = 0; i < solution.touchedCount; i++) {
      const route = solution.touched[i];
      if (!route.changed) continue;
      route.draft.cost = route.cost;
      route.draft.duration = route.duration;
      route.saved.copy(route.draft);
      route.timesStale = true;
      this.measureOverhead(route);
      this.announce(route);
    }
    solution.keepChanges();
    this.cost = this.committedCost = this.total();
    this.longestCost = this.costOfLongest();
  }

  private announce({ vehicle }: WorkingRoute): void {
    if (!this.isNews[vehicle]) this.news.push(vehicle);
    this.isNews[vehicle] = 1;
  }

  private restore(route: WorkingRoute): void {
    route.cost = route.saved.cost;
    route.duration = route.saved.duration;
    route.priced = true;
  }

  private measureOverhead(route: WorkingRoute): void {
    route.savedMeters = route.meters;
    route.overhead = route.taskCount > 0 ? Math.max(0, route.cost - this.floorOf(route)) : 0;
  }

  private total(): number {
    return this.cost - this.longestCost + this.costOfLongest();
  }

  private costOfLongest(): number {
    const { costs } = this.instance.problem;
    if (costs.longestRoutePerHour === 0) return 0;
    let longest = 0;
    for (const route of this.solution.routes) longest = Math.max(longest, route.duration);
    return longestRouteCost(costs, longest);
  }

  private setCost(route: WorkingRoute, cost: number): void {
    this.cost += cost - route.cost;
    route.cost = cost;
  }

  /** What the route is likely to cost at the least, from its sums alone. */
  private floorOf(route: WorkingRoute): number {
    const { model } = route;
    const { uses, network, traffic } = this.instance;
    const driving = (route.busySeconds - route.serviceSeconds) * traffic.leastTimeFactor;
    const charging = route.likelyChargingSeconds(route.meters);
    return (
      model.fixedCost +
      model.reluctance +
      (route.meterPrice - model.perSecond * network.pace) * route.meters +
      model.perSecond * (driving + charging + (uses.freeService ? 0 : route.serviceSeconds))
    );
  }

  private idleCost({ model, vehicle }: WorkingRoute): number {
    if (Number.isNaN(this.idleCosts[model.index])) {
      const { sequence } = Tour.of(this.instance.vehicles[vehicle]);
      this.idleCosts[model.index] = scheduleRegardless(this.evaluator, model, sequence);
    }
    return this.idleCosts[model.index];
  }
}
