import { type Instance, TOLERANCE, type VehicleModel } from '../../engine/instance.js';
import { NO_ROAD } from '../../engine/network.js';
import { tailPoint } from '../../engine/normal.js';
import { Arc, timeDeviationOf } from '../../engine/route/arc.js';

/** Some driving by an empty vehicle. */
export interface Stretch {
  meters: number;
  seconds: number;
  /** The sum of the squares of its arcs' seconds. */
  squaredSeconds: number;
  timeVariance: number;
  kwh: number;
  kwhVariance: number;
}

/** A way from one stop to the next: direct, or past one or more chargers. */
export interface Passage {
  whole: Stretch;
  /** Up to the first charger, and from the last one. Both are `whole` where there is none. */
  first: Stretch;
  last: Stretch;
  charging?: { secondsPerKwh: number; pricePerKwh: number };
}

const FIGURES = ['meters', 'seconds', 'timeVariance', 'kwh', 'kwhVariance'] as const;

const stretchOf = (value: (figure: keyof Stretch) => number): Stretch => ({
  meters: value('meters'),
  seconds: value('seconds'),
  squaredSeconds: value('squaredSeconds'),
  timeVariance: value('timeVariance'),
  kwh: value('kwh'),
  kwhVariance: value('kwhVariance'),
});
const joined = (...parts: Stretch[]) =>
  stretchOf((figure) => parts.reduce((sum, part) => sum + part[figure], 0));

/**
 * Lists one kind of vehicle's passages. They take the place of the papers' copies of each charger,
 * so a charger can be visited any number of times.
 */
export class Passages {
  private readonly arc: Arc;
  private readonly z: number;
  private readonly chargers: { site: number; plugSeconds: number; pace: number; price: number }[];
  /** From one charger to another: for each figure, the least of any chain of drivable hops. */
  private readonly chains: Stretch[][];

  constructor(
    private readonly instance: Instance,
    private readonly model: VehicleModel,
  ) {
    this.arc = new Arc(instance);
    this.z = tailPoint(instance.risk.energy);
    this.chargers = instance.chargers.flatMap(({ site, plugSeconds, pricePerKwh: price }, i) => {
      const pace = model.curves[i]?.leastSecondsPerKwh;
      return pace === undefined ? [] : [{ site, plugSeconds, pace, price }];
    });
    this.chains = this.chainChargers();
  }

  /** Those that can be driven, from a battery at `level` at most, and that no other beats in every way. */
  between(from: number, to: number, level: number): Passage[] {
    const whole = this.drive(from, to);
    const direct = this.isDrivable(whole, level) ? [{ whole, first: whole, last: whole }] : [];
    const kept: { passage: Passage; marks: number[] }[] = [];
    const all = this.pastChargers(from, to, level);
    for (const passage of all.sort((a, b) => a.whole.meters - b.whole.meters)) {
      const marks = this.marksOf(passage);
      const beaten = kept.some((other) =>
        other.marks.every((mark, i) => mark <= marks[i] + TOLERANCE),
      );
      if (!beaten) kept.push({ passage, marks });
    }
    return [...direct, ...kept.map(({ passage }) => passage)];
  }

  private pastChargers(from: number, to: number, level: number): Passage[] {
    const { chargers, model } = this;
    const lasts = chargers.map(({ site }) => this.drive(site, to));
    const anywhere = {
      secondsPerKwh: model.leastSecondsPerKwh,
      pricePerKwh: Math.min(...chargers.map(({ price }) => price)),
    };
    return chargers.flatMap(({ site, pace, price, plugSeconds }, entry) => {
      const first = this.drive(from, site);
      if (!this.isDrivable(first, level)) return [];
      return lasts.flatMap((last, exit) => {
        const whole = joined(first, this.chains[entry][exit], last);
        if (whole.meters === Infinity || !this.isDrivable(last, model.battery)) return [];
        whole.seconds += plugSeconds;
        const charging = entry === exit ? { secondsPerKwh: pace, pricePerKwh: price } : anywhere;
        return [{ whole, first, last, charging }];
      });
    });
  }

  /** Less is better in each. */
  private marksOf({ whole, first, last, charging }: Passage): number[] {
    const { secondsPerKwh = 0, pricePerKwh = 0 } = charging ?? {};
    // A full charge nearer to the next stop leaves more in the battery, but takes longer.
    const forced = this.instance.uses.fullCharges ? secondsPerKwh * (whole.kwh - last.kwh) : 0;
    const ends = [first, last].flatMap(({ kwh, kwhVariance }) => [kwh, kwhVariance]);
    return [...ends, ...FIGURES.map((figure) => whole[figure]), secondsPerKwh, pricePerKwh, forced];
  }

  private chainChargers(): Stretch[][] {
    const chains = this.chargers.map((from) =>
      this.chargers.map((to) => {
        if (from === to) return stretchOf(() => 0);
        const hop = this.drive(from.site, to.site);
        hop.seconds += to.plugSeconds;
        return this.isDrivable(hop, this.model.battery) ? hop : stretchOf(() => Infinity);
      }),
    );
    for (const via of chains.keys()) {
      for (const row of chains) {
        row.forEach((chain, to) => {
          row[to] = stretchOf((figure) =>
            Math.min(chain[figure], row[via][figure] + chains[via][to][figure]),
          );
        });
      }
    }
    return chains;
  }

  private isDrivable({ meters, kwh, kwhVariance }: Stretch, level: number): boolean {
    const need = this.model.reserve + kwh + this.z * Math.sqrt(kwhVariance);
    return meters < NO_ROAD && (!this.model.electric || need <= level + TOLERANCE);
  }

  private drive(from: number, to: number): Stretch {
    const { arc, model } = this;
    arc.measure(from, to, model.kwhPerMeter, model.consumptionFactor);
    const { meters, seconds, kwh, kwhVariance } = arc;
    const timeVariance = timeDeviationOf(this.instance, from, to, seconds) ** 2;
    return {
      meters,
      seconds,
      squaredSeconds: seconds * seconds,
      timeVariance,
      kwh: model.electric ? kwh : 0,
      kwhVariance: model.electric ? kwhVariance : 0,
    };
  }
}
