import { escapeKwh } from '../compile/escapes.js';
import { type Instance, NONE, TOLERANCE, type VehicleModel } from '../instance.js';
import { Arc } from '../route/arc.js';
import type { Delays } from '../route/delays.js';
import type { Profile } from '../route/profile.js';
import type { ChargerChoice } from './charger-choice.js';
import type { Charges } from './charges.js';
import { Front } from './front.js';
import type { Label } from './label.js';
import { firstOpening, type PlugBook } from './plug-book.js';
import { FURTHER_STOP_SECONDS, isShortGap, likelyCost } from './rules-of-thumb.js';

/** A thorough search tries this many chargers in each gap. */
const THOROUGH_CHOICES = 40;
const ROUGH_CHOICES = 4;
/** A quick search puts two chargers in a row only when this share of the battery lies between them. */
const SHORTEST_QUICK_HOP = 0.1;
/** Where waiting hides the time that charging takes, less charging still wins. */
const TIE_BREAK = 1e-9;

/**
 * Chooses the chargers and levels of a fixed sequence, by labels that sweep along it.
 *
 * The time between two levels is convex in the first and concave in the second, so some best plan
 * leaves each charger at one of few levels: just enough for the next leg, a bend of its curve, as
 * much as a later wait absorbs, or the most that the battery and the windows allow. Trying those
 * makes the search exact (compare Froger et al., 2019).
 */
export class ChargePlanner {
  /** Standard deviations of margin on each leg. */
  z = 0;
  thorough = false;
  /** Whether a charger must be reached with enough for the way to another. */
  keepsEscape = false;
  book: PlugBook | undefined = undefined;
  /** The charger that must come first, and whether any may come before the first stop. */
  firstCharger = NONE;
  firstGapClosed = false;
  /** After `plan`: whether a deadline ruled a choice out. */
  metDeadline = false;

  private model: VehicleModel;
  private readonly front: Front;
  private readonly direct: Arc;
  private readonly inward: Arc;
  private readonly onward: Arc;
  /** With a timeline no choice is exact, so a quick search prunes by likely costs instead of bounds. */
  private rough = false;
  private gap = 0;
  private perMeter = Number.NaN;
  private spareSeconds = Number.NaN;
  private bestScore = Number.NaN;
  private bestLabel: Label | undefined = undefined;
  private bestLevel = Number.NaN;

  constructor(
    private readonly instance: Instance,
    private readonly profile: Profile,
    private readonly delays: Delays,
  ) {
    this.model = profile.model;
    this.front = new Front();
    this.direct = new Arc(instance);
    this.inward = new Arc(instance);
    this.onward = new Arc(instance);
  }

  /** What charging and waiting add to the base cost, or Infinity if nothing below `cutoff` works. */
  plan(choice: ChargerChoice, cutoff: number, charges: Charges): number {
    const { profile, front } = this;
    this.begin(choice, cutoff);
    for (let gap = 0; gap < profile.last && front.activeCount > 0; gap++) {
      this.gap = gap;
      if (gap > 0 || !this.firstGapClosed) this.branch(choice);
      if (gap + 1 < profile.last) this.advance(gap + 1);
    }
    charges.clear();
    let level = this.bestLevel;
    let justEnough = true;
    for (let label = this.bestLabel; label?.parent; label = label.parent) {
      charges.add(label.gap, label.charger, level, justEnough);
      level = label.parentLevel;
      justEnough = label.justEnough;
    }
    charges.reverse();
    return this.bestLabel ? this.bestScore : Infinity;
  }

  private begin(choice: ChargerChoice, cutoff: number): void {
    const { model, busyBefore, last } = this.profile;
    this.model = model;
    this.perMeter = model.perMeter + model.perKwh * model.kwhPerMeter;
    this.spareSeconds = model.maxSeconds - busyBefore[last] + TOLERANCE;
    this.bestScore = cutoff;
    this.bestLabel = undefined;
    this.metDeadline = false;
    const timed = this.instance.uses.clock || model.maxSeconds < Infinity;
    this.rough = !this.thorough && this.instance.uses.timeline;
    const start = this.front.begin(model, choice, timed, this.rough);
    const lacking = model.reserve + this.profile.kwhBefore[last] - model.startLevel;
    start.bound = lacking > 0 ? lacking * model.leastCostPerKwh : 0;
  }

  /** Leads every active label to the gap's chargers, and those on to further ones. */
  private branch(choice: ChargerChoice): void {
    const { profile, front, gap } = this;
    const from = profile.site[gap];
    const to = profile.site[gap + 1];
    if (this.thorough) choice.findAll(from, to, THOROUGH_CHOICES);
    else choice.find(from, to);
    const { list, first } = choice;
    const count =
      this.rough && isShortGap(this.profile, this.gap)
        ? Math.min(ROUGH_CHOICES, choice.count)
        : choice.count;
    profile.measure(this.direct, gap, from, to);
    if (gap === 0 && this.firstCharger !== NONE) {
      this.measureDetour(from, this.firstCharger);
      this.extend(front.active[0], this.firstCharger);
      front.activeCount = 0;
    }
    // A rough bound already holds the cost of one further stop.
    const paid = this.rough ? this.model.perSecond * FURTHER_STOP_SECONDS : 0;
    const cheapest = front.cheapestBound();
    for (let i = first; i < first + count && front.activeCount > 0; i++) {
      const detourCost = this.measureDetour(from, list[i]) - paid;
      if (cheapest + detourCost >= this.bestScore) break;
      for (let k = 0; k < front.activeCount; k++) {
        const label = front.active[k];
        if (label.bound + detourCost < this.bestScore) this.extend(label, list[i]);
      }
    }
    for (let k = 0; k < front.freshCount; k++) this.chain(front.fresh[k], list, first, count);
  }

  private chain(label: Label, list: Int32Array, first: number, count: number): void {
    if (label.dominated || label.bound >= this.bestScore) return;
    if (this.rough && label.charger !== this.firstCharger && isShortGap(this.profile, this.gap))
      return;
    const { chargers, network } = this.instance;
    const { model } = this;
    const quick = !this.thorough && label.charger !== this.firstCharger;
    const shortest = quick ? (SHORTEST_QUICK_HOP * model.battery) / model.kwhPerMeter : 0;
    this.profile.measure(this.direct, this.gap, label.site, this.profile.site[this.gap + 1]);
    for (let i = first; i < first + count; i++) {
      const charger = list[i];
      if (charger === label.charger) continue;
      if (network.meters(label.site, chargers[charger].site) < shortest) continue;
      const detourCost = this.measureDetour(label.site, charger);
      if (label.bound + detourCost < this.bestScore) this.extend(label, charger);
    }
  }

  /** Sets `inward` and `onward`, and gives what they cost beyond `direct`. */
  private measureDetour(from: number, charger: number): number {
    const { profile, gap, direct, inward, onward } = this;
    const { site } = this.instance.chargers[charger];
    profile.measure(inward, gap, from, site);
    profile.measure(onward, gap, site, profile.site[gap + 1]);
    return (
      this.perMeter * (inward.meters + onward.meters - direct.meters) +
      this.model.perSecond * (inward.seconds + onward.seconds - direct.seconds)
    );
  }

  /** Tries each level at which `label` may be left for `charger`. */
  private extend(label: Label, charger: number): void {
    const { profile, direct, inward, model } = this;
    const next = this.gap + 1;
    const kwh = profile.kwhBefore[next] + label.kwhOffset - direct.kwh + inward.kwh;
    const variance =
      profile.varianceBefore[next] + label.varianceOffset - direct.kwhVariance + inward.kwhVariance;
    const desperate = model.inDistress && !label.parent && charger === this.firstCharger;
    // On the way straight from the start, nothing can be done about the charge that is left.
    const escapes = this.keepsEscape && (this.gap > 0 || label.parent);
    const escape = escapes ? escapeKwh(model, charger) : 0;
    const need = desperate ? 0 : Math.max(this.levelNeeded(kwh, variance), kwh + escape);
    if (need > label.ceiling + TOLERANCE) return;
    let level = Math.max(need, label.level);
    this.arrive(label, level, true, charger, kwh, variance);

    const { curve } = label;
    const nextCurve = model.curves[charger];
    if (!curve || !nextCurve) return;
    const absorbed = Math.min(label.ceiling, label.levelAtDelay(label.leastDelay));
    if (absorbed > level + TOLERANCE) {
      level = absorbed;
      this.arrive(label, level, false, charger, kwh, variance);
    }
    // A rough search leaves a charger at two levels at most: the least, and the highest that pays.
    let highest = level;
    const dearerBy = this.instance.chargers[charger].pricePerKwh - label.pricePerKwh;
    for (let step = 1; step < curve.levels.length && level < label.ceiling; step++) {
      if (curve.levels[step] <= level) continue;
      level = Math.min(curve.levels[step], label.ceiling);
      const below = level - TOLERANCE;
      const slowerBy = nextCurve.secondsPerKwhAt(below - kwh) - curve.secondsPerKwhAt(below);
      if (!this.rough && (dearerBy > 0 || slowerBy > 0))
        this.arrive(label, level, false, charger, kwh, variance);
      else if (dearerBy + model.perSecond * slowerBy > 0) highest = level;
    }
    if (highest > Math.max(need, label.level, absorbed))
      this.arrive(label, highest, false, charger, kwh, variance);
  }

  /** Makes the label of reaching `charger`, having left `parent` at `level` and used `kwh` since. */
  private arrive(
    parent: Label,
    level: number,
    justEnough: boolean,
    charger: number,
    kwh: number,
    variance: number,
  ): void {
    const { profile, direct, inward, onward, model, front } = this;
    const { uses, chargers } = this.instance;
    const station = chargers[charger];
    const curve = model.curves[charger];
    if (!curve) return;
    const next = this.gap + 1;
    const charging = parent.secondsTo(level);
    const detourMeters = inward.meters + onward.meters - direct.meters;
    const arrivalLevel = Math.max(0, level - kwh);
    const secondsAtLevel = curve.secondsTo(arrivalLevel);
    const kwhOffset = onward.kwh - profile.kwhBefore[next];
    const kwhToEnd = profile.kwhBefore[profile.last] + kwhOffset;

    const left = Math.max(parent.delay + charging, parent.leastDelay);
    let added = inward.seconds + onward.seconds - direct.seconds;
    if (this.book || station.openingHours.length > 0) {
      const ready = left + added + profile.busyBefore[next] - onward.seconds;
      const likelyLevel = Math.min(model.battery, this.levelNeeded(kwhToEnd, 0));
      const seconds =
        station.plugSeconds + Math.max(1, curve.secondsTo(likelyLevel) - secondsAtLevel);
      added +=
        (this.book?.firstSlot(charger, ready, seconds) ?? firstOpening(station, ready)) - ready;
    }
    added += station.plugSeconds;
    if (uses.fullCharges) added += curve.secondsTo(model.battery) - secondsAtLevel;
    if (added === Infinity || left + added > this.delays.mostFrom[next] + TOLERANCE) {
      this.metDeadline = true;
      return;
    }

    const label = front.draft();
    label.level = uses.fullCharges ? model.battery : arrivalLevel;
    label.busy = parent.busy + charging + added;
    label.meters = parent.meters + detourMeters;
    label.money =
      parent.money + parent.pricePerKwh * (level - parent.level) + this.perMeter * detourMeters;
    const lacking = Math.max(0, model.reserve + kwhToEnd - label.level);
    const leastBusy = label.busy + lacking * model.leastSecondsPerKwh;
    label.bound = label.money + model.perSecond * (this.rough ? label.busy : leastBusy);
    if (this.rough) {
      const need = Math.max(arrivalLevel, this.levelNeeded(kwhToEnd, 0), model.endLevel + kwhToEnd);
      label.bound += likelyCost(model, curve, station.pricePerKwh, arrivalLevel, need);
    }
    if (label.bound >= this.bestScore || leastBusy > this.spareSeconds) return;
    if (left + added + leastBusy - label.busy > this.delays.most[profile.last] + TOLERANCE) return;
    if (profile.meters + label.meters > model.maxMeters + TOLERANCE) return;

    label.parent = parent;
    label.parentLevel = level;
    label.justEnough = justEnough;
    label.gap = this.gap;
    label.charger = charger;
    label.site = station.site;
    label.curve = uses.fullCharges ? undefined : curve;
    label.pricePerKwh = station.pricePerKwh;
    label.secondsAtLevel = secondsAtLevel;
    label.ceiling = model.battery;
    label.delay = left + added;
    label.leastDelay = -Infinity;
    label.mostDelay = Infinity;
    label.latestDeparture = Math.min(
      parent.latestDeparture,
      parent.mostDelay - parent.busy - charging,
    );
    label.kwhOffset = kwhOffset;
    label.varianceOffset =
      (uses.lastingVariance ? variance : 0) + onward.kwhVariance - profile.varianceBefore[next];
    if (front.admit(label)) this.finish(label);
  }

  /** Tries to drive from a new label to the end with no further charger. */
  private finish(label: Label): void {
    const { profile, delays, model } = this;
    const { last } = profile;
    const kwh = profile.kwhBefore[last] + label.kwhOffset;
    const need = Math.max(
      this.levelNeeded(kwh, profile.varianceBefore[last] + label.varianceOffset),
      model.endLevel + kwh,
    );
    if (need > label.ceiling + TOLERANCE) return;
    const level = Math.max(need, label.level);
    const charging = label.secondsTo(level);
    const mostDelay = delays.mostFrom[label.gap + 1];
    if (label.delay + charging > mostDelay + TOLERANCE) {
      this.metDeadline = true;
      return;
    }
    const busy = label.busy + charging;
    const finalDelay = Math.max(label.delay + charging, delays.leastFrom[label.gap + 1]);
    const added = Math.max(busy, finalDelay - Math.min(label.latestDeparture, mostDelay - busy));
    const money = label.money + label.pricePerKwh * (level - label.level);
    const score = money + model.perSecond * (added + TIE_BREAK * busy);
    if (score >= this.bestScore || added > this.spareSeconds) return;
    this.bestScore = score;
    this.bestLabel = label;
    this.bestLevel = level;
  }

  /** Moves every label on to `position`, and keeps those that can still win. */
  private advance(position: number): void {
    const { profile, delays, front, model } = this;
    const count = front.gather();
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const label = front.active[i];
      if (label.dominated || label.bound >= this.bestScore) continue;
      if (delays.least[position] > label.leastDelay) label.leastDelay = delays.least[position];
      if (delays.most[position] < label.mostDelay) {
        label.mostDelay = delays.most[position];
        label.ceiling = Math.max(label.level, label.levelAtDelay(label.mostDelay));
      }
      label.need = this.levelNeeded(
        profile.kwhBefore[position] + label.kwhOffset,
        profile.varianceBefore[position] + label.varianceOffset,
      );
      if (label.need > label.ceiling + TOLERANCE) {
        this.metDeadline ||= label.curve !== undefined && label.ceiling < model.battery;
        continue;
      }
      const level = Math.max(label.need, label.level);
      const charging = label.secondsTo(level);
      label.surplus = level - label.need;
      label.delaySoFar = label.delay + charging;
      label.costSoFar =
        label.money +
        label.pricePerKwh * (level - label.level) +
        model.perSecond * (label.busy + charging);
      kept = front.keep(label, kept, label.gap === this.gap);
    }
    front.activeCount = this.rough ? front.thin(kept) : kept;
  }

  private levelNeeded(kwh: number, variance: number): number {
    const { reserve, sharedDeviation } = this.model;
    if (this.z === 0) return reserve + kwh;
    const shared = sharedDeviation * kwh;
    return reserve + kwh + this.z * Math.sqrt(Math.max(0, variance) + shared * shared);
  }
}
