import { NONE, TOLERANCE, type VehicleModel } from '../instance.js';
import type { ChargerChoice } from './charger-choice.js';
import { Label } from './label.js';

/** Bounds the work on one gap, whatever the problem. */
const MOST_FRESH_LABELS = 400;
const MOST_ROUGH_LABELS = 3;

/** The labels of one search, kept free of those that another beats in every way. */
export class Front {
  /** Those that have reached the current position. */
  readonly active: Label[] = [];
  activeCount = 0;
  /** Those made in the current gap. */
  readonly fresh: Label[] = [];
  freshCount = 0;
  private readonly pool: Label[] = [];
  private used = 0;
  private choice: ChargerChoice | undefined = undefined;
  private perSecond = Number.NaN;
  private timed = false;
  private rough = false;

  /** Starts over with the label of the vehicle's start. Unless `timed`, delays are not compared. */
  begin(model: VehicleModel, choice: ChargerChoice, timed: boolean, rough: boolean): Label {
    this.rough = rough;
    this.choice = choice;
    this.perSecond = model.perSecond;
    this.timed = timed;
    this.used = 0;
    const start = this.draft();
    start.parent = undefined;
    start.curve = undefined;
    start.gap = start.charger = NONE;
    start.level = start.ceiling = model.startLevel;
    start.pricePerKwh = start.money = start.meters = start.busy = start.bound = 0;
    start.kwhOffset = start.varianceOffset = 0;
    start.delay = model.earliest;
    start.leastDelay = -Infinity;
    start.mostDelay = Infinity;
    start.latestDeparture = model.mayDelay ? Infinity : model.earliest;
    start.dominated = false;
    this.active[0] = start;
    this.used = this.activeCount = 1;
    this.freshCount = 0;
    return start;
  }

  /** A label to fill in, which is reused unless it is admitted. */
  draft(): Label {
    if (this.used === this.pool.length) this.pool.push(new Label());
    return this.pool[this.used];
  }

  admit(label: Label): boolean {
    if (this.freshCount === MOST_FRESH_LABELS) return false;
    for (let i = 0; i < this.freshCount; i++) {
      const rival = this.fresh[i];
      if (rival.charger !== label.charger || rival.dominated) continue;
      if (this.beatsAtCharger(rival, label)) return false;
      if (this.beatsAtCharger(label, rival)) rival.dominated = true;
    }
    label.dominated = false;
    this.fresh[this.freshCount++] = label;
    this.used++;
    return true;
  }

  cheapestBound(): number {
    let cheapest = Infinity;
    for (let i = 0; i < this.activeCount; i++) cheapest = Math.min(cheapest, this.active[i].bound);
    return cheapest;
  }

  /** Puts the fresh labels behind the active ones, and gives the count of both. */
  gather(): number {
    let count = this.activeCount;
    for (let i = 0; i < this.freshCount; i++) this.active[count++] = this.fresh[i];
    this.freshCount = 0;
    return count;
  }

  /** Adds a label to the first `count` active ones, and gives their new count. */
  keep(label: Label, count: number, isFresh: boolean): number {
    const { active } = this;
    let kept = count;
    if (isFresh) {
      for (let i = 0; i < count; i++) if (this.beatsOnTheRoad(active[i], label)) return count;
      kept = 0;
      for (let i = 0; i < count; i++) {
        if (!this.beatsOnTheRoad(label, active[i])) active[kept++] = active[i];
      }
    }
    active[kept] = label;
    return kept + 1;
  }

  /** Drops the dearest active labels beyond a few, but never the one that reaches farthest. */
  thin(count: number): number {
    const { active } = this;
    let kept = count;
    while (kept > MOST_ROUGH_LABELS) {
      let farthest = 0;
      for (let i = 1; i < kept; i++) if (active[i].reach() > active[farthest].reach()) farthest = i;
      let dearest = farthest === 0 ? 1 : 0;
      for (let i = 1; i < kept; i++)
        if (i !== farthest && active[i].bound > active[dearest].bound) dearest = i;
      active[dearest] = active[--kept];
    }
    return kept;
  }

  /** Whether `one` is no worse off once it has charged up to the other's level. */
  private beatsAtCharger(one: Label, other: Label): boolean {
    const seconds = one.secondsTo(other.level);
    const money = one.money + one.pricePerKwh * Math.max(0, other.level - one.level);
    return (
      money + this.perSecond * (one.busy + seconds) <=
        other.money + this.perSecond * other.busy + TOLERANCE &&
      (!this.timed || one.delay + seconds <= other.delay + TOLERANCE) &&
      one.varianceOffset <= other.varianceOffset + TOLERANCE
    );
  }

  /** Whether `one` is no worse off now, and gets every further kWh as cheaply and as fast. */
  private beatsOnTheRoad(one: Label, other: Label): boolean {
    if (this.rough && other.parent) {
      const noLater = !this.timed || one.leastDelay <= Math.max(other.leastDelay, other.delaySoFar);
      return (
        one.bound <= other.bound &&
        one.reach() >= other.reach() &&
        noLater &&
        one.parent !== undefined
      );
    }
    if (one.costSoFar > other.costSoFar || one.surplus < other.surplus) return false;
    if (one.reach() < other.reach()) return false;
    if (this.timed) {
      if (one.delaySoFar > other.delaySoFar && other.curve) return false;
      const otherDelay = Math.max(other.delaySoFar, other.leastDelay);
      if (Math.max(one.delaySoFar, one.leastDelay) > otherDelay) return false;
    }
    if (!other.curve) return true;
    return (
      one.curve !== undefined &&
      one.need <= other.need &&
      this.choice?.isAsGood(one.charger, other.charger) === true
    );
  }
}
