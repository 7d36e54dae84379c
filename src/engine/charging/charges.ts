import { IntList } from '../int-list.js';

export interface Charge {
  gap: number;
  charger: number;
  /** The level to charge to. */
  level: number;
  /** The level is only what the next leg needs, so it moves with that leg's share of the risk. */
  justEnough: boolean;
  /** When the plug is held; filled in by the timeline. */
  from: number;
  to: number;
}

/** The charging stops of one route, in order. Its items are reused. */
export class Charges {
  readonly items: Charge[] = [];
  length = 0;
  /** Where a driver was told to take each break: the count of stops before it, the first load aside; NONE before that load. */
  readonly toldBreaks = new IntList(0);

  clear(): void {
    this.length = 0;
    this.toldBreaks.clear();
  }

  add(gap: number, charger: number, level: number, justEnough: boolean): Charge {
    if (this.length === this.items.length) {
      this.items.push({
        gap,
        charger,
        level: Number.NaN,
        justEnough,
        from: Number.NaN,
        to: Number.NaN,
      });
    }
    const charge = this.items[this.length++];
    charge.gap = gap;
    charge.charger = charger;
    charge.level = level;
    charge.justEnough = justEnough;
    return charge;
  }

  copy(other: Charges): void {
    this.length = 0;
    this.toldBreaks.copy(other.toldBreaks);
    for (let i = 0; i < other.length; i++) {
      const { gap, charger, level, justEnough, from, to } = other.items[i];
      const charge = this.add(gap, charger, level, justEnough);
      charge.from = from;
      charge.to = to;
    }
  }

  reverse(): void {
    for (let low = 0, high = this.length - 1; low < high; low++, high--) {
      const charge = this.items[low];
      this.items[low] = this.items[high];
      this.items[high] = charge;
    }
  }
}
