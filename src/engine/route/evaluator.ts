import { ChargePlanner } from '../charging/charge-planner.js';
import { ChargerChoice } from '../charging/charger-choice.js';
import { Charges } from '../charging/charges.js';
import type { PlugBook } from '../charging/plug-book.js';
import { type Instance, LOAD, NONE, TOLERANCE, type VehicleModel } from '../instance.js';
import type { IntList } from '../int-list.js';
import { tailPoint } from '../normal.js';
import { CostCache } from './cost-cache.js';
import { Delays } from './delays.js';
import { Drive } from './drive.js';
import { Profile } from './profile.js';

/** How often the chargers are chosen again after the timeline found fault with them. */
const MOST_RETRIES = 3;
const MOST_LEGS = 64;

/** Says what a sequence costs with its best charging, or Infinity when it breaks a rule or a promise. */
export class Evaluator {
  /** After `schedule`: the route's charging stops. */
  readonly charges = new Charges();
  /** After `cost`: whether `charges` holds that route's, as it does unless the cost was remembered. */
  fresh = false;
  /** Of the last route, at the time quantile; kept only where the problem has a timeline. */
  duration = Number.NaN;
  /** Tries more chargers, and gives up headroom if it must: for the final plan, and before an order is called impossible. */
  thorough = false;
  readonly profile: Profile;
  readonly drive: Drive;
  private readonly delays: Delays;
  private readonly planner: ChargePlanner;
  private readonly cache = new CostCache();
  private readonly choices = new Map<VehicleModel['curves'], ChargerChoice>();
  private readonly unbooked = new Charges();
  /** Deviations of margin, by the number of legs that share the risk. */
  private readonly promisedZ: Float64Array;
  private readonly aimedZ: Float64Array;

  constructor(readonly instance: Instance) {
    const { uses, risk, nodes } = instance;
    const room = 2 * nodes.taskCount + 8;
    this.profile = new Profile(instance, room);
    this.delays = new Delays(instance, room);
    this.drive = new Drive(instance, this.profile);
    this.planner = new ChargePlanner(instance, this.profile, this.delays);
    const marginsFor = (limit: number) =>
      Float64Array.from({ length: MOST_LEGS + 1 }, (_, legs) =>
        uses.uncertainEnergy ? tailPoint(limit / (uses.lastingVariance ? 1 : legs)) : 0,
      );
    this.promisedZ = marginsFor(risk.energy);
    this.aimedZ = marginsFor(risk.energyAim);
  }

  /** With every plug free. It may give Infinity for any cost from `cutoff` up. */
  cost(model: VehicleModel, sequence: IntList, cutoff = Infinity): number {
    const { cache } = this;
    if (cache.find(model.index, sequence, cutoff) && !this.thorough) {
      this.duration = cache.duration();
      this.fresh = false;
      return cache.cost();
    }
    const cost = this.schedule(model, sequence, cutoff);
    cache.store(cost, cutoff, this.duration);
    this.fresh = true;
    return cost;
  }

  /** Like `cost`, but around the plugs that `book` has given away, and it fills in `charges`. */
  schedule(model: VehicleModel, sequence: IntList, cutoff = Infinity, book?: PlugBook): number {
    const { profile, delays, charges } = this;
    const { risk, traffic } = this.instance;
    charges.clear();
    this.duration = 0;
    if (sequence.length === 2 && model.restsWhenIdle) return 0;
    if (!profile.build(model, sequence) || !profile.withinLimits()) return Infinity;
    if (traffic.active) {
      this.drive.follow(charges, undefined);
      this.drive.itinerary.teachProfile();
    }
    const base = profile.baseCost();
    if (base >= cutoff) return Infinity;
    // Under congestion the delays are only a guide, since they depend on the departure.
    const inTime =
      delays.build(profile, true) &&
      profile.busyBefore[profile.last] + delays.waiting <= model.maxSeconds + TOLERANCE;
    if (!inTime && !traffic.active) return Infinity;

    const cost = this.scheduleWith(this.aimedZ, base, cutoff, book);
    // Serving an order matters more than the headroom.
    if (cost < Infinity || !this.thorough || cutoff < Infinity || risk.energyAim === risk.energy)
      return cost;
    delays.build(profile, true);
    return this.scheduleWith(this.promisedZ, base, cutoff, book);
  }

  /** The cost with exactly these charging stops and levels. It leaves the route in `drive`. */
  follow(model: VehicleModel, sequence: IntList, charges: Charges, book?: PlugBook): number {
    const { profile, drive } = this;
    const possible = profile.build(model, sequence) && profile.withinLimits();
    const holds = drive.follow(charges, book);
    return holds && possible ? this.drivenCost() : Infinity;
  }

  /** Chooses chargers for the built profile with `z` deviations of margin, however late that makes it. */
  chargeRegardless(z: number, book: PlugBook | undefined): boolean {
    const { planner, profile } = this;
    this.delays.build(profile, false);
    this.delays.lift(profile.last);
    planner.thorough = true;
    planner.book = book;
    planner.z = z;
    planner.keepsEscape = false;
    return this.planCharges(Infinity) < Infinity;
  }

  /** Whether the built profile can keep the energy promise only by charging. */
  needsCharging(z = this.promisedZ[1]): boolean {
    const { model, kwhBefore, varianceBefore, last } = this.profile;
    if (!model.electric) return false;
    if (model.nextCharger !== NONE) return true;
    const left = model.startLevel - kwhBefore[last] + TOLERANCE;
    const deviation = Math.sqrt(
      varianceBefore[last] + (model.sharedDeviation * kwhBefore[last]) ** 2,
    );
    return left - z * deviation < model.reserve || left < model.endLevel;
  }

  /** The deviations of margin that each leg of the built profile is likely to need. */
  likelyZ(margins = this.promisedZ, moreLegs = 0): number {
    const { model, kwhBefore, last } = this.profile;
    const lacking = kwhBefore[last] + model.reserve - model.startLevel;
    const charges = Math.max(1, Math.ceil(lacking / Math.max(1e-9, model.battery - model.reserve)));
    return margins[Math.min(MOST_LEGS, charges + 1 + moreLegs)];
  }

  private scheduleWith(
    margins: Float64Array,
    base: number,
    cutoff: number,
    book: PlugBook | undefined,
  ): number {
    const { planner, charges, drive, unbooked } = this;
    const { uses } = this.instance;
    if (!this.needsCharging(margins[1])) {
      charges.clear();
      if (!uses.timeline) return base + this.profile.model.perSecond * this.delays.waiting;
      return drive.follow(charges, book) ? this.drivenCost() : Infinity;
    }
    planner.thorough = this.thorough;
    planner.book = undefined;
    planner.z = this.likelyZ(margins);
    planner.keepsEscape = margins === this.aimedZ;
    if (!uses.timeline) return base + this.planCharges(cutoff - base);

    // Most routes find their plugs free, and choosing around bookings is slower.
    const cost = this.planAndDrive(cutoff - base, book);
    if (!book || (cost < Infinity && drive.timeline.plugWait === 0)) return cost;
    const { duration } = this;
    unbooked.copy(charges);
    planner.book = book;
    this.delays.build(this.profile, true);
    const aroundBookings = this.planAndDrive(Math.min(cost, cutoff) - base, book);
    if (aroundBookings < cost) return aroundBookings;
    charges.copy(unbooked);
    this.duration = duration;
    return cost;
  }

  /** The planner sees a simpler day than the timeline, so it is corrected by what the timeline finds. */
  private planAndDrive(cutoff: number, book: PlugBook | undefined): number {
    const { planner, drive, delays, profile } = this;
    const { timeline } = drive;
    for (let retry = 0; retry <= MOST_RETRIES; retry++) {
      if (this.planCharges(cutoff) === Infinity) {
        if (!delays.keepsSoftWindows || !planner.metDeadline) break;
        delays.build(profile, false);
        continue;
      }
      if (drive.settle(this.charges, book)) return this.drivenCost();
      if (timeline.missedAt !== NONE) {
        if (book !== planner.book && timeline.plugWait > 0) break;
        delays.tighten(timeline.missedAt, this.hiddenSeconds(), profile.last);
      } else if (!timeline.keepsEnergy()) {
        if (this.instance.traffic.active) drive.itinerary.teachProfile();
        planner.z = Math.max(
          planner.z + 0.1,
          this.likelyZ(this.promisedZ, this.charges.length + retry),
        );
      } else break;
    }
    return Infinity;
  }

  /** How much later the timeline was at the missed stop than the planner could tell. */
  private hiddenSeconds(): number {
    const { timeline, itinerary } = this.drive;
    const { profile, delays } = this;
    const position = timeline.missedAt;
    let planned = profile.model.earliest;
    for (let i = 0; i < itinerary.length; i++) {
      const step = itinerary.steps[i];
      planned += step.seconds * step.timeFactor;
      if (step.node !== NONE && step.position === position) break;
      const opens = delays.least[step.position] + profile.busyBefore[step.position];
      if (step.node !== NONE) planned = Math.max(planned, opens);
      planned += step.departure - step.start;
    }
    const unused = delays.most[position] + profile.busyBefore[position] - planned;
    return Math.max(0, unused) + timeline.missedBy;
  }

  /** Keeps the vehicle's commitment if the battery allows. */
  private planCharges(cutoff: number): number {
    const { planner, charges } = this;
    const { model, sequence } = this.profile;
    const { kind, depot } = this.instance.nodes;
    const first = sequence.items[1];
    const choice = this.choiceFor(model);
    planner.firstCharger = model.nextCharger;
    planner.firstGapClosed =
      planner.firstCharger === NONE &&
      (first === model.nextTask || (kind[first] === LOAD && depot[first] === model.nextDepot));
    if (planner.firstCharger === NONE && !planner.firstGapClosed) {
      return planner.plan(choice, cutoff, charges);
    }
    // Without a cut-off, so that only the battery and never the cost can lift the commitment.
    const committed = planner.plan(choice, Infinity, charges);
    if (committed < Infinity || model.inDistress) return committed;
    planner.firstCharger = NONE;
    planner.firstGapClosed = false;
    return planner.plan(choice, cutoff, charges);
  }

  private choiceFor({ curves }: VehicleModel): ChargerChoice {
    let choice = this.choices.get(curves);
    if (!choice) {
      choice = new ChargerChoice(this.instance, curves);
      this.choices.set(curves, choice);
    }
    return choice;
  }

  private drivenCost(): number {
    this.duration = this.drive.duration();
    return this.drive.cost();
  }
}
