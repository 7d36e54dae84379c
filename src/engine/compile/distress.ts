import { type Instance, NONE, TOLERANCE, type VehicleModel } from '../instance.js';
import { NO_ROAD } from '../network.js';
import { tailPoint } from '../normal.js';
import { Arc } from '../route/arc.js';

/** A vehicle that is below its reserve beside a charger is used last: as if it cost this many hours. */
const RELUCTANCE_HOURS = 100;

/**
 * Sends a vehicle that can safely reach neither its end nor a charger to the charger that is safest,
 * and gives it no new orders. The rest of its route keeps the promise as usual.
 */
export function markDistress(instance: Omit<Instance, 'uses'>, model: VehicleModel): void {
  if (!model.electric) return;
  const arc = new Arc(instance);
  const z = tailPoint(instance.risk.energy / 2);
  const kwhPerMeter = model.kwhPerMeter + model.kwhPerMeterAndLoad * model.startLoad[0];
  const needTo = (site: number) => {
    arc.measure(model.startSite, site, kwhPerMeter, model.consumptionFactor);
    const variance = model.startVariance + arc.kwhVariance + (model.sharedDeviation * arc.kwh) ** 2;
    return arc.meters < NO_ROAD ? model.reserve + arc.kwh + z * Math.sqrt(variance) : Infinity;
  };

  let safest = NONE;
  let leastNeed = Infinity;
  instance.chargers.forEach(({ site }, charger) => {
    const need = model.curves[charger] ? needTo(site) : Infinity;
    if (need < leastNeed) [safest, leastNeed] = [charger, need];
  });
  const needHome = needTo(model.endSite);
  if (safest === NONE || Math.min(leastNeed, needHome) <= model.startLevel + TOLERANCE) return;
  if (needHome < leastNeed && !model.restsWhenIdle) return;
  // A van that stands at a depot is safer there than on a way that may empty its battery.
  const mayStay = model.restsWhenIdle && instance.depots.some((it) => it.site === model.startSite);
  if (mayStay && leastNeed - model.reserve > model.startLevel) return;

  model.inDistress = true;
  model.nextCharger = safest;
  model.nextDepot = NONE;
  model.locked ||= instance.network.meters(model.startSite, instance.chargers[safest].site) > 0;
  model.reluctance = RELUCTANCE_HOURS * (3600 * model.perSecond + 40_000 * model.perMeter);
}
