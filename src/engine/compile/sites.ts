import type { Location, Travel } from '../../model/problem.js';
import { Network } from '../network.js';

/** Numbers the places of a problem, giving one site to all that share a location. */
export class Sites {
  private readonly locations: Location[] = [];
  private readonly byKey = new Map<string | number, number>();
  private readonly endings: number[][] = [];

  constructor(private readonly travel: Travel) {}

  of(location: Location): number {
    const { lat, lon, x, y, index = 0 } = location;
    const key = this.travel.kind === 'matrix' ? index : `${lat ?? x} ${lon ?? y}`;
    let site = this.byKey.get(key);
    if (site === undefined) {
      site = this.locations.push(location) - 1;
      this.byKey.set(key, site);
    }
    return site;
  }

  /** The site that means the nearest of `choices`. No new location may come after the first call. */
  nearestOf(choices: number[]): number {
    if (choices.length === 1) return choices[0];
    let ending = this.endings.findIndex((known) => known.join() === choices.join());
    if (ending < 0) ending = this.endings.push(choices) - 1;
    return this.locations.length + ending;
  }

  toNetwork(): Network {
    return new Network(this.locations, this.endings, this.travel);
  }
}
