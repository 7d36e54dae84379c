import { type Break, type Interval, isPlaceKind } from '../../model/problem.js';
import { secondsOf } from '../../model/time.js';
import { byId } from '../look-up.js';
import { Errand } from './errand.js';

/** Work that takes a known time from when it may start. */
abstract class TimedErrand extends Errand {
  protected abstract earliestStart(now: number): number;
  protected abstract seconds(): number;

  work(now: number, until: number): number | undefined {
    const start = this.startedAt ?? this.earliestStart(now);
    if (start > until) return undefined;
    this.startedAt = start;
    this.committed = true;
    const end = Math.max(now, start + this.seconds());
    return end <= until ? end : undefined;
  }
}

export class DepotErrand extends TimedErrand {
  protected earliestStart(now: number): number {
    return Math.max(now, this.bookedFor());
  }

  protected seconds(): number {
    const { kind, ref } = this.stop;
    return kind === 'load' ? byId(this.around.problem.depots, ref).loadSeconds : 0;
  }

  finish() {
    const orders = this.van.cargo.load(this.stop.orders);
    return this.stop.kind === 'load' ? { orders } : {};
  }
}

export class OrderErrand extends TimedErrand {
  protected earliestStart(now: number): number {
    return Math.max(now, this.windowAt(now)?.[0] ?? now);
  }

  protected seconds(): number {
    return this.place()?.serviceSeconds ?? 0;
  }

  finish() {
    const { stop, startedAt = 0, van } = this;
    if (!van.cargo.hasWorkAt(stop)) return undefined;
    if (stop.kind === 'delivery' && !van.cargo.canDeliver(stop.ref)) return undefined;
    const seconds = startedAt - (this.windowAt(startedAt)?.[1] ?? Infinity);
    if (seconds > 0) van.log.lateStops.push({ order: stop.ref ?? '', seconds });
    van.cargo.serve(stop);
    return {};
  }

  private place() {
    const { kind, ref } = this.stop;
    return isPlaceKind(kind) ? this.around.book.open(ref)?.[kind] : undefined;
  }

  /** The first that has not closed, or else the last. */
  private windowAt(time: number): Interval | undefined {
    const windows = this.place()?.windows ?? [];
    return windows.find(([, closes]) => time <= closes) ?? windows.at(-1);
  }
}

export class BreakErrand extends TimedErrand {
  /** When the charge just before it began. */
  chargeStartedAt?: number;

  override destination(): undefined {
    return undefined;
  }

  protected earliestStart(now: number): number {
    const since = (this.stop.whileCharging && this.chargeStartedAt) || now;
    return Math.max(since, this.owed()?.window[0] ?? since);
  }

  protected seconds(): number {
    return this.owed()?.durationSeconds ?? 0;
  }

  finish() {
    const taken = this.owed();
    this.van.breaksOwed = this.van.breaksOwed.filter((rest) => rest !== taken);
    return {};
  }

  private owed() {
    const { breaksOwed } = this.van;
    const start = secondsOf(this.stop.arrival);
    const isMeant = ({ window, durationSeconds }: Break) => start <= window[1] + durationSeconds;
    return breaksOwed.find(isMeant) ?? breaksOwed.at(-1);
  }
}
