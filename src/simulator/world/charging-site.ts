import type { Charger, Interval } from '../../model/problem.js';
import type { ChargerTruth } from '../truth/truth.js';
import type { News } from './news.js';

const holds = (time: number) => (period: Interval) => period[0] <= time && time < period[1];

/** A charger as drivers find it, with its queue. */
export class ChargingSite {
  /** Drivers have heard that it is broken. */
  knownBroken: boolean;
  readonly powerShare: number;
  private brokenFrom: number;
  private toldBusyUntil = 0;
  private readonly plugged = new Set<string>();
  private readonly queue = new Set<string>();

  constructor(
    readonly charger: Charger,
    private readonly truth: ChargerTruth,
    private readonly tell: (news: News) => void,
  ) {
    this.knownBroken = !charger.available;
    this.brokenFrom = charger.available ? (truth.failure?.at ?? Infinity) : -Infinity;
    this.powerShare = truth.powerShare;
  }

  breakDown(time: number): void {
    this.brokenFrom = Math.min(time, this.brokenFrom);
    if (!this.knownBroken) this.tell({ kind: 'charger-broken', charger: this.charger.id });
    this.knownBroken = true;
  }

  /** False from when it breaks, or closes for the last time. */
  willServe(time: number): boolean {
    const closes = this.charger.openingHours.at(-1)?.[1] ?? Infinity;
    return !this.knownBroken && time <= closes;
  }

  /** A vehicle that has to wait keeps its place in the queue until it leaves. */
  plugIn(vehicle: string, time: number): 'plugged' | 'wait' | 'useless' {
    if (time >= this.brokenFrom) this.breakDown(time);
    if (!this.willServe(time)) return 'useless';
    this.queue.add(vehicle);
    const ahead = [...this.queue].indexOf(vehicle);
    if (!this.isOpen(time) || this.isBusy(time) || ahead >= this.freePlugs(time)) return 'wait';
    this.queue.delete(vehicle);
    this.plugged.add(vehicle);
    return 'plugged';
  }

  leave(vehicle: string): void {
    this.plugged.delete(vehicle);
    this.queue.delete(vehicle);
  }

  private isOpen(time: number): boolean {
    const { openingHours } = this.charger;
    return openingHours.length === 0 || openingHours.some(holds(time));
  }

  private isBusy(time: number): boolean {
    const until = this.truth.busy.find(holds(time))?.[1];
    if (until === undefined) return false;
    if (until > this.toldBusyUntil) {
      this.tell({ kind: 'charger-busy', charger: this.charger, period: [time, until] });
      this.toldBusyUntil = until;
    }
    return true;
  }

  private freePlugs(time: number): number {
    const { plugs = Infinity, bookings } = this.charger;
    return plugs - bookings.filter(holds(time)).length - this.plugged.size;
  }
}
