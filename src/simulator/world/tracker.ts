import { moved } from '../geometry.js';
import { Random } from '../random.js';
import { HARSH } from '../truth/harsh.js';
import type { Truth } from '../truth/truth.js';
import type { Reading } from './news.js';
import type { Van } from './van.js';

/** Reports a van's position and charge: exactly, or on a harsh day noisily, late or not at all. */
export class Tracker {
  private readonly random: Random;
  private underway: { due: number; reading: Reading }[] = [];

  constructor(
    private readonly van: Van,
    private readonly truth: Truth,
  ) {
    this.random = new Random('tracker', truth.seed, van.vehicle.id);
  }

  /** The readings that get through at this time. */
  read(at: number): Reading[] {
    const { location, battery, log, own } = this.van;
    const { lat, lon } = location;
    const exact = { at, lat, lon, soc: battery?.soc, odometerMeters: Math.round(log.meters) };
    if (this.truth.kind === 'modelled') return [exact];

    const { lostShare, delayedShare, delaySeconds } = HARSH.telemetry;
    const reading = this.noisy(exact);
    const fate = this.random.share();
    const delay = this.random.between(...delaySeconds);
    if (own.silence && own.silence[0] <= at && at < own.silence[1]) return [];
    if (fate >= lostShare) {
      this.underway.push({ due: fate < lostShare + delayedShare ? at + delay : at, reading });
    }
    const arrived = this.underway.filter(({ due }) => due <= at);
    this.underway = this.underway.filter(({ due }) => due > at);
    return arrived.map((entry) => entry.reading);
  }

  private noisy(exact: Reading): Reading {
    const { positionDeviationMeters: meters, socDeviation } = HARSH.telemetry;
    const { random } = this;
    const { lat, lon } = moved(exact, meters * random.normal(), meters * random.normal());
    if (exact.soc === undefined) return { ...exact, lat, lon };
    const shown = Math.round(exact.soc + socDeviation * random.normal());
    return { ...exact, lat, lon, soc: Math.min(100, Math.max(0, shown)) };
  }
}
