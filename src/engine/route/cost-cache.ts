import type { IntList } from '../int-list.js';

/** It starts small, since a repair asks a few dozen times, and grows as it fills. */
const FIRST_SLOT_BITS = 10;
const MOST_SLOT_BITS = 18;
const FIELDS = 4;
const [KEY, COST, DURATION, IS_EXACT] = [0, 1, 2, 3];

/** Remembers recent routes' costs: a search meets the same sequences again and again. */
export class CostCache {
  private bits = FIRST_SLOT_BITS;
  private slots = new Float64Array(FIELDS << FIRST_SLOT_BITS);
  private stored = 0;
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
    this.at = (low >>> (32 - this.bits)) * FIELDS;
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
    if (this.bits === MOST_SLOT_BITS || ++this.stored < 1 << this.bits) return;
    this.bits += 2;
    this.slots = new Float64Array(FIELDS << this.bits);
  }
}
