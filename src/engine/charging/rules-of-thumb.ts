import type { VehicleModel } from '../instance.js';
import type { Profile } from '../route/profile.js';
import type { ChargeCurve } from './charge-curve.js';

// What a rough search for charging stops prunes by, in place of bounds.

/** Any further stop is taken to cost this long, and no stop to be made for less of the battery. */
export const FURTHER_STOP_SECONDS = 240;
const LEAST_USEFUL_CHARGE = 0.25;

/** Too short to be worth two chargers, or a far one. */
export function isShortGap({ kwhBefore, model }: Profile, gap: number): boolean {
  return kwhBefore[gap + 1] - kwhBefore[gap] < LEAST_USEFUL_CHARGE * model.battery;
}

/** What it is likely to cost to get from `level` to `need`, at this charger or at a later one too. */
export function likelyCost(
  { battery, leastCostPerKwh, perSecond }: VehicleModel,
  curve: ChargeCurve,
  price: number,
  level: number,
  need: number,
): number {
  const before = perSecond * curve.secondsTo(level) + price * level;
  const alone = need <= battery ? perSecond * curve.secondsTo(need) + price * need : Infinity;
  const part = Math.min(
    battery,
    level + LEAST_USEFUL_CHARGE * Math.min(battery, 2 * (need - level)),
  );
  const later = perSecond * FURTHER_STOP_SECONDS + Math.max(0, need - part) * leastCostPerKwh;
  return Math.min(alone, perSecond * curve.secondsTo(part) + price * part + later) - before;
}
