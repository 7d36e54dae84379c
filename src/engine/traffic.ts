import type { Congestion } from '../model/problem.js';
import { Geometry } from './geometry.js';
import type { Network } from './network.js';

interface Period {
  from: number;
  to: number;
  timeFactor: number;
  energyFactor: number;
  /** 1 for each location within its area. */
  covers: Uint8Array | undefined;
}

/** Drives arcs through periods of congestion. Speed changes on the way, so no one overtakes by leaving later. */
export class Traffic {
  readonly active: boolean;
  /** The least that congestion can multiply a duration by. */
  readonly leastTimeFactor: number;
  readonly mostEnergyFactor: number;
  /** What the last `arrival` multiplied its arc's energy by. */
  energyFactor = 1;
  private readonly periods: Period[];

  constructor(
    congestion: Congestion[],
    startAt: number,
    private readonly network: Network,
  ) {
    const { locations } = network;
    this.periods = congestion
      .filter((period) => period.to > startAt)
      .map(({ from, to, timeFactor, energyFactor, area }) => {
        const geometry = area && new Geometry([...locations, area.center]);
        const within = (site: number) =>
          Number((geometry?.meters(site, locations.length) ?? 0) <= (area?.radiusMeters ?? 0));
        const covers = area && Uint8Array.from(locations, (_, site) => within(site));
        return { from: from - startAt, to: to - startAt, timeFactor, energyFactor, covers };
      });
    this.mostEnergyFactor = this.periods.reduce(
      (all, one) => all * Math.max(1, one.energyFactor),
      1,
    );
    this.active = this.periods.length > 0;
    this.leastTimeFactor = this.periods.reduce((all, one) => all * Math.min(1, one.timeFactor), 1);
  }

  arrival(from: number, to: number, departure: number, freeSeconds: number): number {
    const destination = this.network.resolve(from, to);
    let now = departure;
    let left = freeSeconds;
    let weighted = 0;
    while (left > 1e-9) {
      let timeFactor = 1;
      let energyFactor = 1;
      let changesAt = Infinity;
      for (const period of this.periods) {
        const { covers } = period;
        if (period.to <= now || (covers && !covers[from] && !covers[destination])) continue;
        changesAt = Math.min(changesAt, period.from > now ? period.from : period.to);
        if (period.from > now) continue;
        timeFactor *= period.timeFactor;
        energyFactor *= period.energyFactor;
      }
      const covered = Math.min(left, (changesAt - now) / timeFactor);
      now = covered < left ? changesAt : now + covered * timeFactor;
      weighted += covered * energyFactor;
      left -= covered;
    }
    this.energyFactor = weighted > 0 ? weighted / freeSeconds : 1;
    return now;
  }
}
