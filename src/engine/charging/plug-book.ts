import { NONE, type Station } from '../instance.js';
import type { Charges } from './charges.js';

/** Who holds which charger's plugs when, across the whole fleet. */
export class PlugBook {
  /** By charger: the start, end and vehicle of each booking, three numbers each. */
  private readonly bookings: number[][];

  constructor(private readonly chargers: Station[]) {
    this.bookings = chargers.map(({ bookings }) => bookings.flatMap((held) => [...held, NONE]));
  }

  book(vehicle: number, charges: Charges): void {
    for (let i = 0; i < charges.length; i++) {
      const { charger, from, to } = charges.items[i];
      if (this.chargers[charger].plugs < Infinity) this.bookings[charger].push(from, to, vehicle);
    }
  }

  release(vehicle: number, charges: Charges): void {
    for (let i = 0; i < charges.length; i++) {
      const held = this.bookings[charges.items[i].charger];
      for (let at = held.length - 3; at >= 0; at -= 3) {
        if (held[at + 2] !== vehicle) continue;
        held.copyWithin(at, held.length - 3);
        held.length -= 3;
      }
    }
  }

  hasRoomFor(charges: Charges): boolean {
    for (let i = 0; i < charges.length; i++) {
      const { charger, from, to } = charges.items[i];
      if (this.blockedUntil(charger, from, to) > from) return false;
    }
    return true;
  }

  /** The first time from `ready` on at which the charger is open and has a plug for `seconds`. */
  firstSlot(charger: number, ready: number, seconds: number): number {
    let start = firstOpening(this.chargers[charger], ready);
    for (;;) {
      const freed = start < Infinity ? this.blockedUntil(charger, start, start + seconds) : start;
      if (!(freed > start)) return start;
      start = firstOpening(this.chargers[charger], freed);
    }
  }

  /** When a plug is next let go, if all are held at some moment of the span; else its start. */
  private blockedUntil(charger: number, from: number, to: number): number {
    const held = this.bookings[charger];
    const { plugs } = this.chargers[charger];
    if (held.length < 3 * plugs) return from;
    // The count of held plugs rises only where a booking begins.
    for (let at = 0; at < held.length; at += 3) {
      if (held[at] >= to || held[at + 1] <= from) continue;
      const moment = Math.max(from, held[at]);
      let count = 0;
      let firstFreed = Infinity;
      for (let other = 0; other < held.length; other += 3) {
        if (held[other] > moment || held[other + 1] <= moment) continue;
        count++;
        firstFreed = Math.min(firstFreed, held[other + 1]);
      }
      if (count >= plugs) return firstFreed;
    }
    return from;
  }
}

export function firstOpening({ openingHours }: Station, ready: number): number {
  if (openingHours.length === 0) return ready;
  for (const hours of openingHours) if (ready <= hours[1]) return Math.max(ready, hours[0]);
  return Infinity;
}
