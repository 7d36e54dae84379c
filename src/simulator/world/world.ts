import type { Route } from '../../model/plan.js';
import type { Order, Problem } from '../../model/problem.js';
import { entryOf } from '../look-up.js';
import { HARSH } from '../truth/harsh.js';
import type { Truth } from '../truth/truth.js';
import { ChargingSite } from './charging-site.js';
import { Driver } from './driver.js';
import type { Surroundings } from './errand.js';
import type { News } from './news.js';
import { OrderBook } from './order-book.js';
import { Tracker } from './tracker.js';
import { Van } from './van.js';

/** A fleet that drives its day: routes go in, and news comes out. */
export class World implements Surroundings {
  readonly book = new OrderBook();
  readonly sites = new Map<string, ChargingSite>();
  readonly drivers = new Map<string, Driver>();
  /** The orders that are known before the day begins. */
  readonly morningOrders: Order[];
  now: number;
  private readonly trackers = new Map<string, Tracker>();
  private readonly events: { at: number; happen: () => void }[] = [];
  private news: News[] = [];

  constructor(
    readonly problem: Problem,
    readonly truth: Truth,
  ) {
    this.now = truth.day[0];
    this.morningOrders = problem.orders.filter(({ id }) => !truth.releases.has(id));
    for (const order of this.morningOrders) this.book.add(order);
    for (const charger of problem.chargers) {
      const site = new ChargingSite(charger, entryOf(truth.chargers, charger.id), this.tell);
      this.sites.set(charger.id, site);
    }
    for (const vehicle of problem.vehicles.filter(({ available }) => available)) {
      const van = new Van(vehicle, problem, truth, this.book);
      this.drivers.set(vehicle.id, new Driver(van, this, this.now));
      this.trackers.set(vehicle.id, new Tracker(van, truth));
    }
    this.scheduleEvents();
  }

  readonly tell = (news: News): void => void this.news.push(news);

  /** No driver has anything left to do, and no order is still to come. */
  get isQuiet(): boolean {
    const isIdle = ({ ahead }: Driver) => ahead.length === 0;
    const hasCome = (release: number) => release <= this.now;
    return (
      [...this.drivers.values()].every(isIdle) && [...this.truth.releases.values()].every(hasCome)
    );
  }

  follow(route: Route): void {
    this.drivers.get(route.vehicle)?.follow(route);
  }

  addOrder(order: Order): void {
    this.book.add(order);
    this.tell({ kind: 'order', order });
  }

  /** Gives the news since the last call, which ends with a reading from each tracker. */
  advanceTo(time: number): News[] {
    for (const driver of this.drivers.values()) driver.advanceTo(time);
    this.now = time;
    while (this.events.length > 0 && this.events[0].at <= time) this.events.shift()?.happen();
    for (const [vehicle, tracker] of this.trackers) {
      for (const reading of tracker.read(time)) this.tell({ kind: 'reading', vehicle, reading });
    }
    const { news } = this;
    this.news = [];
    return news;
  }

  private scheduleEvents(): void {
    const { releases, cancellations, chargers, jams } = this.truth;
    const schedule = (at: number | undefined, happen: () => void) => {
      if (at !== undefined) this.events.push({ at, happen });
    };
    for (const order of this.problem.orders) {
      schedule(releases.get(order.id), () => this.addOrder(order));
      schedule(cancellations.get(order.id), () => {
        if (this.book.cancel(order.id)) this.tell({ kind: 'cancellation', order: order.id });
      });
    }
    for (const [id, { failure }] of chargers) {
      if (failure?.announced) schedule(failure.at, () => this.sites.get(id)?.breakDown(failure.at));
    }
    for (const jam of jams) {
      schedule(jam.from + HARSH.jams.reportedAfterSeconds, () => this.tell({ kind: 'jam', jam }));
    }
    this.events.sort((a, b) => a.at - b.at);
  }
}
