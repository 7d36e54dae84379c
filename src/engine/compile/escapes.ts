import type { Instance, VehicleModel } from '../instance.js';
import { NO_ROAD } from '../network.js';

/** The way on is taken to use this many times its mean, for the load and for bad luck. */
const ESCAPE_MARGIN = 1.3;
/** A charger far from all others would otherwise be of no use. */
const MOST_OF_BATTERY = 0.25;

export function markEscapes(instance: Omit<Instance, 'uses'>): void {
  const known = new Map<VehicleModel['curves'], VehicleModel['escapeMeters']>();
  for (const model of instance.models) {
    model.escapeMeters = known.get(model.curves) ?? escapeMetersOf(instance, model.curves);
    known.set(model.curves, model.escapeMeters);
  }
}

/** A charger's metres to the nearest other one that a vehicle with these curves can use; 0 if none. */
function escapeMetersOf(
  { chargers, network }: Pick<Instance, 'chargers' | 'network'>,
  curves: VehicleModel['curves'],
): (charger: number) => number {
  // Measured when first asked for: most solves come near only a few of the chargers.
  const measured = new Float64Array(chargers.length).fill(Number.NaN);
  const measure = (charger: number) => {
    const { site } = chargers[charger];
    let least = NO_ROAD;
    for (let other = 0; other < chargers.length; other++) {
      if (other === charger || !curves[other]) continue;
      least = Math.min(least, network.meters(site, chargers[other].site));
    }
    return least < NO_ROAD ? least : 0;
  };
  return (charger) => {
    if (Number.isNaN(measured[charger])) measured[charger] = measure(charger);
    return measured[charger];
  };
}

/** What a vehicle should expect to have left at a charger, to reach the next if this one is broken. */
export function escapeKwh(model: VehicleModel, charger: number): number {
  if (!model.escapeMeters) return 0;
  const kwh = ESCAPE_MARGIN * model.kwhPerMeter * model.escapeMeters(charger);
  return Math.min(kwh, MOST_OF_BATTERY * model.battery);
}
