import { NONE } from '../instance.js';
import type { ChargeCurve } from './charge-curve.js';

/**
 * One way of reaching a charger, or the start. How much to charge there stays open until the next
 * stop for charging, or the end, is chosen. Sums are of what charging has added to the route, and
 * count the arc from the charger on to the next position.
 */
export class Label {
  parent: Label | undefined = undefined;
  /** What the parent was left with, and whether that was no more than needed. */
  parentLevel = Number.NaN;
  justEnough = false;
  gap = 0;
  charger = NONE;
  site = NONE;
  /** Undefined where the level is fixed: at the start, and after a full charge. */
  curve: ChargeCurve | undefined = undefined;
  pricePerKwh = Number.NaN;

  /** On arrival, with the curve's seconds from empty to it. */
  level = Number.NaN;
  secondsAtLevel = Number.NaN;
  /** The most that it can leave with: a full battery, or what the windows since allow. */
  ceiling = Number.NaN;

  money = Number.NaN;
  meters = Number.NaN;
  busy = Number.NaN;
  /** The route's delay before any charging here; see `Delays`. */
  delay = Number.NaN;
  /** The tightest bounds on the delay among the positions passed since. */
  leastDelay = Number.NaN;
  mostDelay = Number.NaN;
  /** The latest departure of the route that keeps the windows before the charger. */
  latestDeparture = Number.NaN;

  /** Added to the profile's sums at a position, they give the leg's own from the charger to there. */
  kwhOffset = Number.NaN;
  varianceOffset = Number.NaN;

  /** No route through it costs less. */
  bound = Number.NaN;
  /** At the position reached, having charged as little as it can. */
  need = Number.NaN;
  surplus = Number.NaN;
  costSoFar = Number.NaN;
  delaySoFar = Number.NaN;
  dominated = false;

  /** The most that it can still use from the position reached. */
  reach(): number {
    return this.ceiling - this.need;
  }

  secondsTo(level: number): number {
    return this.curve && level > this.level ? this.curve.secondsTo(level) - this.secondsAtLevel : 0;
  }

  /** The level at which the route's delay has risen to `delay`. */
  levelAtDelay(delay: number): number {
    return this.curve
      ? this.curve.levelAfter(this.secondsAtLevel + delay - this.delay)
      : this.level;
  }
}
