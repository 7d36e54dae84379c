import type { IntList } from '../int-list.js';

const SLOT_BITS = 18;
const FIELDS = 4;
const [KEY, COST, DURATION, IS_EXACT] = [0, 1, 2, 3];

/** Remembers recent routes' costs: a search meets the same sequences again and again. */
export class CostCache {
  private readonly slots = new Float64Array(FIELDS << SLOT_BITS);
  private at = 0;
  private key = Number.NaN;

  /** Turns to a sequence, and says whether its cost is known, or known to reach `cutoff`. */
  find(model: number, { items, length }: IntList, cutoff: number): boolean {
    let low = model + 1;
    let high = ~model;
    // The start and end are left out, so that identical vehicles share their entries.
    for (let position = 1; position < length - 1; position++) {
      low = Math.imul(low ^ (low >>> 15), 0x2c1b3c6d) + items[position];
      high = Math.imul(high ^ (high >>> 13) ^ items[position], 0x297a2d39) + length;
    }
    low = Math.imul(low ^ (low >>> 16), 0x45d9f3b);
    this.at = (low >>> (32 - SLOT_BITS)) * FIELDS;
    this.key = (high >>> 0) * 2 ** 20 + (low & 0xfffff) + 1;
    const { slots, at } = this;
    return slots[at + KEY] === this.key && (slots[at + IS_EXACT] > 0 || slots[at + COST] >= cutoff);
  }

  cost(): number {
    return this.slots[this.at + IS_EXACT] > 0 ? this.slots[this.at + COST] : Infinity;
  }

  duration(): number {
    return this.slots[this.at + DURATION];
  }

  /** An infinite `cost` says only that it is not below `cutoff`. */
  store(cost: number, cutoff: number, duration: number): void {
    const { slots, at } = this;
    slots[at + KEY] = this.key;
    slots[at + COST] = cost < Infinity ? cost : cutoff;
    slots[at + DURATION] = duration;
    slots[at + IS_EXACT] = cost < Infinity ? 1 : 0;
  }
}
