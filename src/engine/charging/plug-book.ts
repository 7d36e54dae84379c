import { NONE, type Station } from '../instance.js';
import type { Charges } from './charges.js';
import { Plugs } from './plugs.js';

/** Who holds which charger's plugs when, across the whole fleet. */
export class PlugBook {
  private readonly plugs: Plugs[];

  constructor(private readonly chargers: Station[]) {
    this.plugs = chargers.map(({ plugs: count, bookings }) => {
      const plugs = new Plugs(count);
      for (const [from, to] of bookings) plugs.book(NONE, from, to);
      return plugs;
    });
  }

  book(vehicle: number, charges: Charges): void {
    for (let i = 0; i < charges.length; i++) {
      const { charger, from, to } = charges.items[i];
      this.plugs[charger].book(vehicle, from, to);
    }
  }

  release(vehicle: number, charges: Charges): void {
    for (let i = 0; i < charges.length; i++) this.plugs[charges.items[i].charger].release(vehicle);
  }

  hasRoomFor(charges: Charges): boolean {
    for (let i = 0; i < charges.length; i++) {
      const { charger, from, to } = charges.items[i];
      if (this.plugs[charger].blockedUntil(from, to) > from) return false;
    }
    return true;
  }

  /** The first time from `ready` on at which the charger is open and has a plug for `seconds`. */
  firstSlot(charger: number, ready: number, seconds: number): number {
    let start = firstOpening(this.chargers[charger], ready);
    for (;;) {
      const freed =
        start < Infinity ? this.plugs[charger].blockedUntil(start, start + seconds) : start;
      if (!(freed > start)) return start;
      start = firstOpening(this.chargers[charger], freed);
    }
  }
}

export function firstOpening({ openingHours }: Station, ready: number): number {
  if (openingHours.length === 0) return ready;
  for (const hours of openingHours) if (ready <= hours[1]) return Math.max(ready, hours[0]);
  return Infinity;
}
