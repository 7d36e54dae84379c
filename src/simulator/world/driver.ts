import type { Route, Stop } from '../../model/plan.js';
import { secondsOf } from '../../model/time.js';
import { ChargeErrand } from './charge-errand.js';
import type { Errand, ErrandStop, Surroundings } from './errand.js';
import { BreakErrand, DepotErrand, OrderErrand } from './timed-errands.js';
import type { Van } from './van.js';

const ERRANDS = {
  load: DepotErrand,
  end: DepotErrand,
  pickup: OrderErrand,
  delivery: OrderErrand,
  visit: OrderErrand,
  charge: ChargeErrand,
  break: BreakErrand,
};

const isErrand = (stop: Stop): stop is ErrandStop => stop.kind !== 'start';
const isSame = (a: Stop, b?: Stop) => a.kind === b?.kind && a.ref === b.ref;

/** Follows the newest route to the letter, and never looks at the battery. */
export class Driver {
  private stops: ErrandStop[] = [];
  /** For the first of `stops`. */
  private errand?: Errand;
  private previous?: Errand;
  private leavesAt = Infinity;

  constructor(
    readonly van: Van,
    private readonly around: Surroundings,
    private now: number,
  ) {}

  /** The stops that are still to do. */
  get ahead(): readonly Stop[] {
    return this.van.log.stranded ? [] : this.stops;
  }

  follow(route: Route): void {
    const { errand, van } = this;
    const stops = route.stops.filter(isErrand).filter((stop) => this.isNeeded(stop));
    if (van.log.leftAt !== undefined) this.countChange(stops);
    else this.leavesAt = Math.max(van.own.readyAt, secondsOf(route.stops[0].departure));
    this.stops = stops;
    if (errand && isSame(errand.stop, stops[0])) errand.stop = stops[0];
    else if (errand?.committed) stops.unshift(errand.stop);
    else this.dropErrand();
  }

  advanceTo(until: number): void {
    const { log, vehicle } = this.van;
    this.now = Math.max(this.now, Math.min(this.leavesAt, until));
    while (this.now < until && !log.stranded) {
      const errand = this.nextErrand();
      if (!errand) break;
      log.leftAt ??= this.now;
      this.pursue(errand, until);
      log.busyUntil = this.now;
      if (!log.stranded) continue;
      this.van.cargo.abandon();
      this.around.tell({ kind: 'breakdown', vehicle: vehicle.id });
    }
    this.now = until;
  }

  private pursue(errand: Errand, until: number): void {
    const destination = errand.destination();
    if (destination && !this.van.isAt(destination)) {
      this.now = this.van.driveTowards(destination, this.now, until);
      return;
    }
    const overAt = errand.work(this.now, until);
    this.now = overAt ?? until;
    if (overAt === undefined) return;
    const outcome = errand.finish();
    const { kind, ref } = errand.stop;
    const stop = { at: overAt, kind, ref, ...outcome };
    if (outcome) this.around.tell({ kind: 'stop', vehicle: this.van.vehicle.id, stop });
    this.stops.shift();
    this.previous = errand;
    this.errand = undefined;
  }

  private nextErrand(): Errand | undefined {
    while (this.stops.length > 0 && !this.isNeeded(this.stops[0])) {
      this.stops.shift();
      this.dropErrand();
    }
    const stop = this.stops.at(0);
    if (this.errand || !stop) return this.errand;
    this.errand = new ERRANDS[stop.kind](stop, this.van, this.around);
    if (this.errand instanceof BreakErrand && this.previous instanceof ChargeErrand) {
      this.errand.chargeStartedAt = this.previous.startedAt;
    }
    return this.errand;
  }

  private dropErrand(): void {
    this.errand?.giveUp();
    this.errand = undefined;
  }

  private isNeeded(stop: Stop): boolean {
    return stop.kind === 'break' ? this.van.breaksOwed.length > 0 : this.van.cargo.hasWorkAt(stop);
  }

  private countChange(stops: Stop[]): void {
    const before = this.stops.filter((stop) => this.isNeeded(stop));
    const { log } = this.van;
    if (before.length !== stops.length || before.some((stop, i) => !isSame(stop, stops[i]))) {
      log.stopChanges++;
    } else if (before.some((stop, i) => stop.chargeToSoc !== stops[i].chargeToSoc)) {
      log.targetChanges++;
    }
  }
}
