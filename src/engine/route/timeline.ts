import type { Charge } from '../charging/charges.js';
import { firstOpening, type PlugBook } from '../charging/plug-book.js';
import { END, type Instance, NONE, TOLERANCE, type VehicleModel } from '../instance.js';
import { chanceOfShortfall } from '../normal.js';
import { Breaks } from './breaks.js';
import { Clock } from './clock.js';
import type { Itinerary, Step } from './itinerary.js';

/** Missing a window that has a later one delays the whole rest of the route, so it is made rare. */
const EXTRA_Z_BEFORE_LATER_WINDOW = 1.5;

/** Drives an itinerary through the day, and records on each step its times and its charge. */
export class Timeline {
  readonly clock: Clock;
  readonly breaks: Breaks;
  departure = Number.NaN;
  meters = Number.NaN;
  kwh = Number.NaN;
  chargingCost = Number.NaN;
  plugWait = Number.NaN;
  lowestLevel = Number.NaN;
  /** The legs' chances of a dip, added up: no less than the route's. */
  risk = Number.NaN;
  /** What lateness costs at its stated prices, and what it only counts for in the search. */
  lateCost = Number.NaN;
  latePenalty = Number.NaN;
  /** The first position with a hard deadline that is missed, and by how much. */
  missedAt = NONE;
  missedBy = Number.NaN;
  closedCharger = false;

  private model: VehicleModel;
  private level = Number.NaN;
  private legKwh = Number.NaN;
  private legVariance = Number.NaN;
  /** The charging seconds that one deviation of the shared draw adds. */
  private sharedSeconds = Number.NaN;
  private firstLeg = true;
  /** A driver may make an earlier window than was planned for, and then meet worse traffic. */
  private earlyChance = Number.NaN;
  private earlyKwh = Number.NaN;

  constructor(
    private readonly instance: Instance,
    private readonly itinerary: Itinerary,
  ) {
    this.model = instance.models[0];
    this.clock = new Clock(instance.risk.timeZ, instance.traffic);
    this.breaks = new Breaks(instance, itinerary, this.clock);
  }

  drive(model: VehicleModel, departure: number, book: PlugBook | undefined): void {
    const { clock, breaks } = this;
    const { steps, length } = this.itinerary;
    const hasBreaks = model.breaks.length > 0;
    this.begin(model, departure);
    for (let index = 0; index < length; index++) {
      const step = steps[index];
      if (hasBreaks) breaks.takeBefore(index, this.level);
      clock.drive(step);
      this.arrive(step);
      if (step.charge) this.charge(index, step, step.charge, book);
      else this.serve(step);
    }
    this.endLeg();
  }

  keepsTime(): boolean {
    const inTime = this.clock.mean - this.departure <= this.model.maxSeconds + TOLERANCE;
    return inTime && this.missedAt === NONE && !this.breaks.missed && !this.closedCharger;
  }

  keepsEnergy(): boolean {
    const { model } = this;
    const enoughLeft = model.endLevel === 0 || this.level >= model.endLevel - TOLERANCE;
    return !model.electric || (this.risk <= this.instance.risk.energy && enoughLeft);
  }

  private begin(model: VehicleModel, departure: number): void {
    this.model = model;
    this.departure = departure;
    this.clock.set(departure);
    this.breaks.begin(model, departure);
    this.level = this.lowestLevel = model.startLevel;
    this.legVariance = model.startVariance;
    this.legKwh = this.sharedSeconds = this.risk = this.meters = this.kwh = 0;
    this.chargingCost = this.plugWait = this.lateCost = this.latePenalty = 0;
    this.earlyChance = this.earlyKwh = 0;
    this.missedAt = NONE;
    this.closedCharger = false;
    this.firstLeg = true;
  }

  private arrive(step: Step): void {
    this.meters += step.meters;
    this.kwh += step.kwh;
    step.arrival = this.clock.mean;
    step.level = this.level -= step.kwh;
    step.legKwh = this.legKwh += step.kwh;
    step.legVariance = this.legVariance += step.kwhVariance;
    step.late = false;
    if (this.earlyChance > 0)
      this.earlyKwh += step.freeKwh * this.instance.traffic.mostEnergyFactor - step.kwh;
  }

  private serve(step: Step): void {
    const { clock } = this;
    const { nodes } = this.instance;
    const { node } = step;
    const closes =
      node === NONE
        ? Infinity
        : nodes.kind[node] === END
          ? this.model.latestEnd
          : nodes.closes[node];
    if (closes < Infinity) {
      const lateBy = clock.high() - closes;
      if (lateBy > TOLERANCE) this.recordLateness(step, lateBy);
      else this.waitForWindow(node);
    }
    step.start = clock.mean;
    step.departure = clock.mean += step.service;
  }

  private waitForWindow(node: number): void {
    const { clock } = this;
    const { nodes, traffic } = this.instance;
    const opening = this.openingOf(node);
    const earlier = traffic.active
      ? nodes.windows[node]?.findLast((window) => window[1] < opening)
      : undefined;
    if (earlier)
      this.earlyChance += chanceOfShortfall(clock.mean - earlier[1], Math.sqrt(clock.variance));
    clock.waitUntil(opening);
  }

  private openingOf(node: number): number {
    const { nodes, risk } = this.instance;
    const several = nodes.windows[node];
    if (!several) return nodes.opens[node];
    const { mean, variance } = this.clock;
    const surelyBy = mean + (risk.timeZ + EXTRA_Z_BEFORE_LATER_WINDOW) * Math.sqrt(variance);
    let i = 0;
    while (i < several.length - 1 && surelyBy > several[i][1] + TOLERANCE) i++;
    return several[i][0];
  }

  private recordLateness(step: Step, seconds: number): void {
    const { nodes, problem } = this.instance;
    const price = nodes.latePrice[step.node];
    step.late = true;
    this.clock.waitUntil(this.openingOf(step.node));
    if (price < Infinity) {
      const stated =
        problem.orders[nodes.order[step.node]].latePerHour ?? problem.costs.latePerHour;
      if (stated === undefined) this.latePenalty += price * seconds;
      else this.lateCost += price * seconds;
    } else if (this.missedAt === NONE) {
      this.missedAt = step.position;
      this.missedBy = seconds;
    }
  }

  private charge(index: number, step: Step, charge: Charge, book: PlugBook | undefined): void {
    const { clock, model } = this;
    const station = this.instance.chargers[charge.charger];
    const curve = model.curves[charge.charger];
    this.endLeg();
    const from = Math.max(0, this.level);
    const to = Math.max(from, charge.level);
    const seconds = station.plugSeconds + (curve ? curve.secondsTo(to) - curve.secondsTo(from) : 0);

    const ready = clock.mean;
    const slot = book?.firstSlot(charge.charger, ready, seconds) ?? firstOpening(station, ready);

    step.start = charge.from = slot < Infinity ? slot : ready;
    step.departure = charge.to = step.start + seconds;
    this.plugWait += step.start - ready;
    if (step.start > ready) clock.waitUntil(step.start);
    const highStart = clock.high();
    step.late = slot === Infinity || firstOpening(station, highStart) > highStart + TOLERANCE;
    this.closedCharger ||= step.late;

    // Charging to a level turns doubt about the energy into doubt about the time.
    // One that reads just its target may still lack some.
    const pace = curve && charge.level >= from - TOLERANCE ? curve.secondsPerKwhAt(from) : 0;
    const shared = pace * model.sharedDeviation * this.legKwh;
    clock.mean += seconds;
    clock.variance += pace * pace * this.legVariance + shared * (shared + 2 * this.sharedSeconds);
    this.sharedSeconds += shared;
    this.chargingCost += station.pricePerKwh * (to - from);
    this.level = to;
    this.legKwh = 0;
    if (!this.instance.uses.lastingVariance) this.legVariance = 0;
    this.breaks.takeDuring(index, step.start, highStart);
  }

  private endLeg(): void {
    const { model } = this;
    const deviation = Math.sqrt(this.legVariance + (model.sharedDeviation * this.legKwh) ** 2);
    const margin = this.level - model.reserve;
    let risk = chanceOfShortfall(margin, deviation);
    if (this.earlyKwh > 0) {
      const worst = chanceOfShortfall(
        margin - this.earlyKwh,
        deviation * this.instance.traffic.mostEnergyFactor,
      );
      risk += Math.min(1, this.earlyChance) * (worst - risk);
      this.earlyKwh = 0;
    }
    if (this.instance.uses.lastingVariance) this.risk = Math.max(this.risk, risk);
    else if (!(model.inDistress && this.firstLeg)) this.risk += risk;
    this.lowestLevel = Math.min(this.lowestLevel, this.level);
    this.firstLeg = false;
  }
}
