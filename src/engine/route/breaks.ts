import { type Instance, NONE, TOLERANCE, type VehicleModel } from '../instance.js';
import type { IntList } from '../int-list.js';
import type { Clock } from './clock.js';
import type { Itinerary, Step } from './itinerary.js';

export interface TakenBreak {
  /** The step that it comes before. */
  before: number;
  arrival: number;
  start: number;
  departure: number;
  whileCharging: boolean;
  late: boolean;
}

/**
 * Places a driver's breaks while a route is driven: during a charge or a wait if one comes in time,
 * else as late as the window allows or, when `eager`, as early.
 */
export class Breaks {
  readonly taken: TakenBreak[] = [];
  count = 0;
  eager = false;
  /** Where the driver expects them, which holds for as long as it is legal; see `Charges`. */
  told: IntList | undefined = undefined;
  /** Whether one began after its window. */
  missed = false;
  private model: VehicleModel;
  private pending = 0;

  constructor(
    private readonly instance: Instance,
    private readonly itinerary: Itinerary,
    private readonly clock: Clock,
  ) {
    this.model = instance.models[0];
  }

  begin(model: VehicleModel, departure: number): void {
    this.model = model;
    this.count = this.pending = 0;
    this.missed = false;
    const { breaks } = model;
    while (this.pending < breaks.length && breaks[this.pending].closes <= departure) this.pending++;
  }

  /** Takes the breaks that are due before driving to step `index` with `level` in the battery. */
  takeBefore(index: number, level: number): void {
    const { clock, model } = this;
    const step = this.itinerary.steps[index];
    while (this.pending < model.breaks.length) {
      const { seconds, opens, closes } = model.breaks[this.pending];
      const stopOpens = step.node === NONE ? -Infinity : this.instance.nodes.opens[step.node];
      const highStart = Math.max(clock.highArrival(step), stopOpens);
      const lastChance = highStart + step.service + this.longCharge(step, level) > closes;
      const fillsWait = stopOpens - clock.mean - step.seconds >= seconds / 2;
      const suits =
        clock.mean >= opens ? this.eager || fillsWait : opens + seconds + step.seconds <= stopOpens;
      const due = this.told ? this.isTold(index) : suits && this.isOwed(index);
      if (!due && !(lastChance && !this.isTold(index + 1))) return;
      const arrival = clock.mean;
      clock.waitUntil(opens);
      const late = clock.high() > closes + TOLERANCE;
      this.missed ||= late;
      this.record(index, arrival, seconds, false).late = late;
    }
  }

  /** Counts a charge that began at `start`, and by `highStart`, towards the next break. */
  takeDuring(index: number, start: number, highStart: number): void {
    if (this.pending === this.model.breaks.length) return;
    const { seconds, opens, closes } = this.model.breaks[this.pending];
    if (start < opens || highStart > closes) return;
    if (!(this.told ? this.isTold(index + 1) : this.isOwed(index + 1))) return;
    const { mean } = this.clock;
    this.record(index + 1, mean, Math.max(0, start + seconds - mean), true);
  }

  private isTold(index: number): boolean {
    const { told, count } = this;
    if (!told || count >= told.length) return false;
    const [first] = this.itinerary.steps;
    const loadsFirst = first.node === NONE && !first.charge;
    return Math.max(0, told.items[count] + Number(loadsFirst)) === index;
  }

  /** Whether the route, going on from step `index`, will last past the next break's window. */
  private isOwed(index: number): boolean {
    const { steps, length } = this.itinerary;
    let time = this.clock.high();
    for (let i = index; i < length; i++) {
      const { node, seconds, service } = steps[i];
      time =
        Math.max(time + seconds, node === NONE ? 0 : this.instance.nodes.opens[node]) + service;
    }
    return time > this.model.breaks[this.pending].closes;
  }

  /** How long a charge may take, erring on the long side. */
  private longCharge({ charge, kwh }: Step, level: number): number {
    const curve = charge && this.model.curves[charge.charger];
    if (!charge || !curve) return 0;
    const low = Math.max(0, level - kwh - 0.05 * this.model.battery);
    const { plugSeconds } = this.instance.chargers[charge.charger];
    return plugSeconds + Math.max(0, curve.secondsTo(charge.level) - curve.secondsTo(low));
  }

  private record(
    before: number,
    arrival: number,
    seconds: number,
    whileCharging: boolean,
  ): TakenBreak {
    const { clock } = this;
    if (this.count === this.taken.length) {
      this.taken.push({
        before,
        arrival,
        start: arrival,
        departure: arrival,
        whileCharging,
        late: false,
      });
    }
    const taken = this.taken[this.count++];
    taken.before = before;
    taken.arrival = arrival;
    taken.start = clock.mean;
    taken.departure = clock.mean += seconds;
    taken.whileCharging = whileCharging;
    taken.late = false;
    this.pending++;
    return taken;
  }
}
