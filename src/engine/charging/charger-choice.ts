import type { Instance, VehicleModel } from '../instance.js';
import { NO_ROAD, type Network } from '../network.js';

const MOST_CHOICES = 8;
const SLOTS_PER_SITE = 32;

/**
 * The chargers worth a detour from an arc, the shortest detour first. One is left out when another
 * is as good, as near to the arc's start and as near to its end. Recent arcs are remembered.
 */
export class ChargerChoice {
  /** After `find`: the choices are `list[first]` up to `list[first + count - 1]`. */
  list: Int32Array;
  first = 0;
  count = 0;
  private readonly network: Network;
  private readonly sites: Int32Array;
  private readonly slotBits: number;
  private readonly arcOfSlot: Float64Array;
  private readonly countOfSlot: Uint8Array;
  private readonly remembered: Int32Array;
  private readonly sorted: Int32Array;
  private readonly metersIn: Float64Array;
  private readonly metersOut: Float64Array;
  /** By pair of chargers: 0 not yet known, 1 the first is as good as the second, 2 it is not. */
  private readonly comparisons: Uint8Array;

  constructor(
    private readonly instance: Instance,
    private readonly curves: VehicleModel['curves'],
  ) {
    const count = instance.chargers.length;
    this.network = instance.network;
    this.sites = Int32Array.from(instance.chargers, (charger) => charger.site);
    this.slotBits = Math.min(18, Math.ceil(Math.log2(SLOTS_PER_SITE * this.network.size)));
    this.arcOfSlot = new Float64Array(1 << this.slotBits);
    this.countOfSlot = new Uint8Array(1 << this.slotBits);
    this.list = this.remembered = new Int32Array(MOST_CHOICES << this.slotBits);
    this.sorted = new Int32Array(count);
    this.metersIn = new Float64Array(count);
    this.metersOut = new Float64Array(count);
    this.comparisons = new Uint8Array(count * count);
  }

  find(from: number, to: number): void {
    const arc = 1 + from * this.network.size + to;
    const slot = Math.imul(arc, 0x9e3779b1) >>> (32 - this.slotBits);
    this.list = this.remembered;
    this.first = slot * MOST_CHOICES;
    if (this.arcOfSlot[slot] !== arc) {
      this.arcOfSlot[slot] = arc;
      this.countOfSlot[slot] = this.keepUndominated(this.sortByDetour(from, to, 4 * MOST_CHOICES));
    }
    this.count = this.countOfSlot[slot];
  }

  /** Like `find`, but leaves out none of the `most` nearest. */
  findAll(from: number, to: number, most: number): void {
    this.list = this.sorted;
    this.first = 0;
    this.count = this.sortByDetour(from, to, most);
  }

  /** No slower, dearer or less open. */
  isAsGood(one: number, other: number): boolean {
    const pair = one * this.sites.length + other;
    if (this.comparisons[pair] === 0) this.comparisons[pair] = this.compare(one, other) ? 1 : 2;
    return this.comparisons[pair] === 1;
  }

  private compare(one: number, other: number): boolean {
    const [a, b] = [this.instance.chargers[one], this.instance.chargers[other]];
    const otherCurve = this.curves[other];
    return (
      a.pricePerKwh <= b.pricePerKwh &&
      a.plugSeconds <= b.plugSeconds &&
      (a.openingHours.length === 0 || a === b) &&
      otherCurve !== undefined &&
      this.curves[one]?.isNeverSlowerThan(otherCurve) === true
    );
  }

  private sortByDetour(from: number, to: number, most: number): number {
    const { sorted, metersIn, metersOut, network, sites } = this;
    let count = 0;
    for (let charger = 0; charger < sites.length; charger++) {
      metersIn[charger] = network.meters(from, sites[charger]);
      metersOut[charger] = network.meters(sites[charger], to);
      const meters = metersIn[charger] + metersOut[charger];
      if (!this.curves[charger] || meters >= NO_ROAD) continue;
      let at = count;
      for (; at > 0 && metersIn[sorted[at - 1]] + metersOut[sorted[at - 1]] > meters; at--) {
        sorted[at] = sorted[at - 1];
      }
      sorted[at] = charger;
      if (count < most) count++;
    }
    return count;
  }

  private keepUndominated(sortedCount: number): number {
    const { remembered, first, metersIn, metersOut } = this;
    let count = 0;
    for (let i = 0; i < sortedCount && count < MOST_CHOICES; i++) {
      const charger = this.sorted[i];
      let dominated = false;
      for (let k = 0; k < count && !dominated; k++) {
        const kept = remembered[first + k];
        dominated =
          metersIn[kept] <= metersIn[charger] &&
          metersOut[kept] <= metersOut[charger] &&
          this.isAsGood(kept, charger);
      }
      if (!dominated) remembered[first + count++] = charger;
    }
    return count;
  }
}
