import type { Stop } from '../../model/plan.js';
import type { Location, Problem } from '../../model/problem.js';
import { secondsOf } from '../../model/time.js';
import type { ChargingSite } from './charging-site.js';
import type { FinishedStop, News } from './news.js';
import type { OrderBook } from './order-book.js';
import type { Van } from './van.js';

/** What a driver finds on the road. */
export interface Surroundings {
  problem: Problem;
  book: OrderBook;
  sites: Map<string, ChargingSite>;
  tell(news: News): void;
}

export type ErrandStop = Stop & Pick<FinishedStop, 'kind'>;

/** A driver's way to one stop and the work there. `stop` is replaced when a new route restates it. */
export abstract class Errand {
  constructor(
    public stop: ErrandStop,
    protected readonly van: Van,
    protected readonly around: Surroundings,
  ) {}

  /** It has begun, and is finished whatever a new route says. */
  committed = false;
  /** When the work began, once it has. */
  startedAt?: number;

  /** Absent: it is done wherever the van stands. */
  destination(): Location | undefined {
    return this.stop.location;
  }

  /** Waits and works at the destination. Gives the time at which it was over, if that is by `until`. */
  abstract work(now: number, until: number): number | undefined;

  /** Once it is over: what to report of it, unless it came to nothing. */
  abstract finish(): Pick<FinishedStop, 'orders'> | undefined;

  giveUp(): void {}

  /** A stop that is planned to start after its arrival starts no earlier. */
  protected bookedFor(): number {
    const start = secondsOf(this.stop.start);
    return start > secondsOf(this.stop.arrival) + 1 ? start : -Infinity;
  }
}
