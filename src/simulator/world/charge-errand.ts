import type { Location } from '../../model/problem.js';
import { arcBetween } from '../../travel/arcs.js';
import { entryOf } from '../look-up.js';
import type { ChargingSite } from './charging-site.js';
import { Errand, type Surroundings } from './errand.js';
import type { Van } from './van.js';

/** How long a driver tries a broken charger before going to the nearest other one. */
const TRYING_SECONDS = 300;

export class ChargeErrand extends Errand {
  private site = entryOf(this.around.sites, this.stop.ref);
  private givesUpAt?: number;

  override destination(): Location {
    return this.site.charger.location;
  }

  work(now: number, until: number): number | undefined {
    const { battery, log } = this.van;
    const target = this.stop.chargeToSoc ?? 100;
    if (!battery || battery.soc >= target) return now;
    this.startedAt ??= this.plugIn(Math.max(now, this.bookedFor()), until);
    if (this.startedAt === undefined) return this.tryElsewhere(until);

    const { charger, powerShare } = this.site;
    const from = Math.max(now, this.startedAt + charger.plugSeconds);
    const kwhBefore = battery.kwh;
    const seconds = battery.charge(charger, powerShare, target, Math.max(0, until - from));
    log.chargingCost += (battery.kwh - kwhBefore) * charger.pricePerKwh;
    return battery.soc >= target ? from + seconds : undefined;
  }

  finish() {
    this.giveUp();
    return this.givesUpAt === undefined ? {} : undefined;
  }

  override giveUp(): void {
    this.site.leave(this.van.vehicle.id);
  }

  private plugIn(time: number, until: number): number | undefined {
    if (time > until) return undefined;
    const answer = this.site.plugIn(this.van.vehicle.id, time);
    if (answer === 'useless') this.givesUpAt ??= time + TRYING_SECONDS;
    if (answer !== 'plugged') return undefined;
    this.van.log.charges++;
    return time;
  }

  /** With no other charger to go to, the errand is over. */
  private tryElsewhere(now: number): number | undefined {
    if (this.givesUpAt === undefined || now < this.givesUpAt) return undefined;
    const other = nearestSite(this.van, this.around, now);
    if (!other) return now;
    this.giveUp();
    this.site = other;
    this.givesUpAt = undefined;
    return undefined;
  }
}

/** Among those that fit the van and are not known to be broken. */
export function nearestSite(van: Van, { sites, problem }: Surroundings, now: number) {
  const { connectors } = van.type;
  const fits = (offered: string[]) =>
    connectors.length === 0 || offered.length === 0 || offered.some((c) => connectors.includes(c));
  const meters = ({ charger }: ChargingSite) =>
    arcBetween(problem.travel, van.location, charger.location).meters;
  return [...sites.values()]
    .filter((site) => site.willServe(now) && fits(site.charger.connectors))
    .filter((site) => meters(site) < Infinity)
    .sort((a, b) => meters(a) - meters(b))
    .at(0);
}
