import type { StraightTravel } from '../model/problem.js';

/** Short trips wind more and are slower, so each band of straight metres has its own ratios. */
const BAND_ENDS = [1000, 4000, 16_000, Infinity];
/** Below this, where the points meet the road matters more than the road. */
const SHORTEST_SAMPLE_METERS = 200;
const FEWEST_SAMPLES = 10;
/** The error of an estimate as a share of it, until the router's answers tell. */
const ASSUMED_ERROR = 0.25;

/** The metres and seconds by road for each straight metre. */
export interface Ratios {
  meters: number;
  seconds: number;
}

export interface Estimator {
  ratiosAt(straightMeters: number): Ratios;
  /** Standard deviations, as shares of the estimate. */
  error: Ratios;
}

class Tally {
  count = 0;
  private sum = 0;
  private squares = 0;

  add(value: number): void {
    this.count += 1;
    this.sum += value;
    this.squares += value * value;
  }

  get mean(): number {
    return this.sum / this.count;
  }

  get relativeDeviation(): number {
    return Math.sqrt(Math.max(0, this.squares / this.count / this.mean ** 2 - 1)) || 0;
  }
}

function bandOf(straightMeters: number): number {
  let band = 0;
  while (straightMeters >= (BAND_ENDS[band] ?? Infinity)) band++;
  return band;
}

/** Learns from a router's answers how roads compare with straight lines. */
export class RoadScale {
  private readonly bands = BAND_ENDS.map(() => ({ meters: new Tally(), seconds: new Tally() }));

  observe(straightMeters: number, meters: number, seconds: number): void {
    if (straightMeters < SHORTEST_SAMPLE_METERS || !Number.isFinite(meters + seconds)) return;
    const band = this.bands[bandOf(straightMeters)];
    band?.meters.add(meters / straightMeters);
    band?.seconds.add(seconds / straightMeters);
  }

  /** A band with few samples borrows from the nearest with enough, or else from the problem's own travel. */
  estimator({ detourFactor, speedKmh }: StraightTravel): Estimator {
    const assumed = { meters: detourFactor, seconds: (detourFactor * 3.6) / speedKmh };
    const known = this.bands
      .map((band, index) => ({ ...band, index }))
      .filter(({ meters }) => meters.count >= FEWEST_SAMPLES);
    const ratios = this.bands.map((_, index) => {
      const [nearest] = known.toSorted(
        (a, b) => Math.abs(a.index - index) - Math.abs(b.index - index),
      );
      return nearest ? { meters: nearest.meters.mean, seconds: nearest.seconds.mean } : assumed;
    });
    const errorOf = (key: keyof Ratios) =>
      known.length === 0
        ? ASSUMED_ERROR
        : known.reduce((sum, band) => sum + band[key].relativeDeviation, 0) / known.length;
    return {
      ratiosAt: (straightMeters) => ratios[bandOf(straightMeters)] ?? assumed,
      error: { meters: errorOf('meters'), seconds: errorOf('seconds') },
    };
  }
}
