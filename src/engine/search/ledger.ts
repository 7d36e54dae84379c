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
  cost = 0.5;
  /** The share of a route's overhead that its estimate keeps through a change. */
  overheadKept = 0.5;
  private committedCost = 0.5;
  private longestCost = 0.5;
  private readonly instance: Instance;
  private readonly book: PlugBook | undefined;
  private readonly sequence = new IntList();
  /** By model: what a vehicle with no orders costs. */
  private readonly idleCosts: Float64Array;
  /** By touched route: what it is about to become, if it changed. */
  private readonly drafts: Tour[] = [];
  private readonly changed: boolean[] = [];
  /** The vehicles whose routes have changed since the last `update`. */
  private readonly news = new IntList();
  private readonly isNews: Uint8Array;

  constructor(
    private readonly solution: Solution,
    private readonly evaluator: Evaluator,
  ) {
    this.instance = solution.instance;
    this.book = this.instance.uses.plugs ? new PlugBook(this.instance.chargers) : undefined;
    this.isNews = new Uint8Array(solution.routes.length);
    this.idleCosts = new Float64Array(this.instance.models.length).fill(Number.NaN);
    this.cost = this.committedCost = this.longestCost = this.overheadKept = 0;
    for (const route of solution.routes) route.cost = route.saved.cost = route.overhead = 0;
  }

  /** Replaces every route. Each tour must be valid, and where plugs are limited, scheduled. */
  load(tours: Tours): void {
    const { solution, book } = this;
    for (const route of solution.routes) {
      book?.release(route.vehicle, route.saved.charges);
      route.saved.copy(tours[route.vehicle]);
      book?.book(route.vehicle, route.saved.charges);
      route.frozen = route.saved.forced;
      solution.touch(route);
    }
    this.rollback();
    for (const route of solution.routes) solution.write(route, route.saved.sequence);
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
    if (cost < Infinity) this.record(route, cost, evaluator.duration);
    return cost < Infinity;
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
    const { touched, touchedCount } = solution;
    for (let i = 0; i < touchedCount; i++) solution.clear(touched[i]);
    for (let i = 0; i < touchedCount; i++) {
      const route = touched[i];
      solution.fill(route, route.saved.sequence);
      route.cost = route.saved.cost;
      route.duration = route.saved.duration;
      this.close(route);
    }
    solution.touchedCount = 0;
    this.cost = this.committedCost;
  }

  /** Copies the committed routes into `tours`, a copy made since the last `load` and the last call. */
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
      if (i === this.drafts.length) this.drafts.push(new Tour());
      const draft = this.drafts[i];
      this.solution.write(touched[i], draft.sequence);
      draft.scheduled = false;
      this.changed[i] = !draft.sequence.equals(touched[i].saved.sequence);
      if (!this.changed[i])
        this.record(touched[i], touched[i].saved.cost, touched[i].saved.duration);
    }
  }

  /** Schedules the changed routes one by one around all other bookings, and undoes that if it fails. */
  private bookPlugs(book: PlugBook, limit: number): boolean {
    const { evaluator, drafts, changed } = this;
    const { touched, touchedCount } = this.solution;
    for (let i = 0; i < touchedCount; i++) {
      if (changed[i]) book.release(touched[i].vehicle, touched[i].saved.charges);
    }
    let booked = 0;
    for (; booked < touchedCount; booked++) {
      if (!changed[booked]) continue;
      const route = touched[booked];
      const { sequence, charges } = drafts[booked];
      const cutoff = limit + this.longestCost - this.cost + route.cost;
      const cost =
        route.taskCount > 0
          ? evaluator.schedule(route.model, sequence, cutoff, book)
          : scheduleRegardless(evaluator, route.model, sequence, book);
      if (cost === Infinity) break;
      this.record(route, cost, evaluator.duration);
      charges.copy(evaluator.charges);
      drafts[booked].scheduled = true;
      book.book(route.vehicle, charges);
    }
    if (booked === touchedCount && this.total() < limit) return true;
    for (let i = 0; i < touchedCount; i++) {
      if (!changed[i]) continue;
      if (i < booked) book.release(touched[i].vehicle, drafts[i].charges);
      book.book(touched[i].vehicle, touched[i].saved.charges);
    }
    return false;
  }

  private commit(): void {
    const { solution } = this;
    for (let i = 0; i < solution.touchedCount; i++) {
      const route = solution.touched[i];
      if (this.changed[i]) {
        route.saved.copy(this.drafts[i]);
        route.saved.cost = route.cost;
        route.saved.duration = route.duration;
        if (!this.isNews[route.vehicle]) this.news.push(route.vehicle);
        this.isNews[route.vehicle] = 1;
      }
      this.close(route);
    }
    solution.touchedCount = 0;
    this.cost = this.committedCost = this.total();
    this.longestCost = this.costOfLongest();
  }

  private close(route: WorkingRoute): void {
    route.touched = false;
    route.priced = true;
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

  /** What the route costs at the least, from its sums alone. */
  private floorOf(route: WorkingRoute): number {
    const { model } = route;
    const { uses, network, traffic } = this.instance;
    const driving = (route.busySeconds - route.serviceSeconds) * traffic.leastTimeFactor;
    const charging = route.chargingPace < Infinity ? route.leastChargingSeconds(route.meters) : 0;
    return (
      model.fixedCost +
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
