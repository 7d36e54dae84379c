import type { Itinerary } from './itinerary.js';
import { type Normal, quantile } from './normal.js';

/** The drive since the start or since a charge, in percent of the battery. */
interface Stretch {
  fromSoc: number;
  used: number;
  /** Without the shared draw, whose part follows from `used`. */
  ownVariance: number;
}

/**
 * A route's charge as a normal quantity. A driver who arrives above the target does not charge, so
 * the level is the best of what the start and each earlier target would leave.
 */
export class Battery {
  /** What the expected level may be off by, where it is not certain that the driver charges. */
  doubt = 0;
  private readonly stretches: Stretch[];
  private readonly energyShared: number;

  constructor(
    { vehicle, energyShared }: Itinerary,
    private readonly chargesByAmount: boolean,
  ) {
    this.stretches = [{ fromSoc: vehicle.soc, used: 0, ownVariance: vehicle.socDeviation ** 2 }];
    this.energyShared = energyShared;
  }

  get level(): Normal {
    const levels = this.stretches.map((stretch) => this.levelAfter(stretch));
    return levels.reduce((best, level) => (level.mean >= best.mean ? level : best));
  }

  /** The level that it stays above, so many standard deviations down. */
  low(deviations: number): number {
    const lows = this.stretches.map((stretch) => quantile(this.levelAfter(stretch), -deviations));
    return Math.max(...lows);
  }

  use(soc: number, deviation: number): void {
    for (const stretch of this.stretches) {
      stretch.used += soc;
      stretch.ownVariance += deviation ** 2;
    }
  }

  chargeTo(soc: number): void {
    const { mean, variance } = this.level;
    if (this.chargesByAmount) {
      for (const stretch of this.stretches) stretch.fromSoc += Math.max(0, soc - mean);
      return;
    }
    const deviation = Math.sqrt(variance);
    if (Math.abs(soc - mean) < 4 * deviation) this.doubt += deviation / 2;
    this.stretches.push({ fromSoc: soc, used: 0, ownVariance: 0 });
  }

  private levelAfter({ fromSoc, used, ownVariance }: Stretch): Normal {
    return { mean: fromSoc - used, variance: ownVariance + (used * this.energyShared) ** 2 };
  }
}
