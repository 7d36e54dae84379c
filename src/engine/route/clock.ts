import { density, tail } from '../normal.js';
import type { Traffic } from '../traffic.js';
import type { Step } from './itinerary.js';

/** The time of day on a route, as a normal distribution. */
export class Clock {
  mean = Number.NaN;
  variance = Number.NaN;

  constructor(
    private readonly z: number,
    private readonly traffic: Traffic,
  ) {}

  set(time: number): void {
    this.mean = time;
    this.variance = 0;
  }

  /** What it stays under at the time confidence. */
  high(): number {
    return this.mean + this.z * Math.sqrt(this.variance);
  }

  /** Drives the arc to a step, and records on it what congestion did. */
  drive(step: Step): void {
    const own = step.secondsDeviation * step.secondsDeviation;
    if (!this.traffic.active) {
      this.mean += step.seconds;
      this.variance += own;
      return;
    }
    // The likeliest way of being at the quantile splits the lateness between the past and this arc.
    const spread = Math.sqrt(this.variance + own);
    const z = Math.max(1, this.z);
    const scale = spread > 0 ? z / spread : 0;
    const slow = this.arrival(step, this.mean + scale * this.variance, step.seconds + scale * own);
    const slowFactor = this.traffic.energyFactor;
    const fast = this.arrival(
      step,
      this.mean - scale * this.variance,
      Math.max(0, step.seconds - scale * own),
    );
    const fastFactor = this.traffic.energyFactor;
    const middle = this.arrival(step, this.mean, step.seconds);
    const factor = this.traffic.energyFactor;
    step.timeFactor = step.seconds > 0 ? (middle - this.mean) / step.seconds : 1;
    // An arc near the edge of a period is priced as though it fell inside: the promise comes first.
    step.energyFactor = Math.max(factor, slowFactor, fastFactor);
    step.kwh = step.freeKwh * step.energyFactor;
    step.kwhVariance = step.freeKwhVariance * step.energyFactor * step.energyFactor;
    this.mean = middle + (slow + fast - 2 * middle) / (2 * z * z);
    this.variance = (Math.max(slow - this.mean, (slow - fast) / 2) / z) ** 2;
  }

  /** The later of itself and `time` (Clark, 1961), widened where needed to keep its quantile. */
  waitUntil(time: number): void {
    const { mean, variance } = this;
    if (time <= mean && (time - mean) ** 2 >= 16 * variance) return;
    const deviation = Math.sqrt(variance);
    if (time - mean >= 4 * deviation) {
      this.set(time);
      return;
    }
    const a = (time - mean) / deviation;
    const beyond = tail(a);
    const excess = density(a) - a * beyond;
    const square = beyond - a * excess;
    this.mean = time + deviation * excess;
    const toQuantile = this.z > 0 ? Math.max(0, this.z - a - excess) / this.z : 0;
    this.variance = variance * Math.max(square - excess * excess, toQuantile * toQuantile);
  }

  /** A late guess at the arrival at a step, without going there. */
  highArrival(step: Step): number {
    const seconds = step.seconds + this.z * step.secondsDeviation;
    return this.traffic.active ? this.arrival(step, this.high(), seconds) : this.high() + seconds;
  }

  private arrival(step: Step, departure: number, seconds: number): number {
    return this.traffic.arrival(step.from, step.site, departure, seconds);
  }
}
