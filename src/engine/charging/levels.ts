import { escapeKwh } from '../compile/escapes.js';
import type { Instance, VehicleModel } from '../instance.js';
import { chanceOfShortfall, tailPoint } from '../normal.js';
import type { Itinerary } from '../route/itinerary.js';
import type { Charge } from './charges.js';

/** However much the fixed legs take, the others still get this share of the risk. */
const LEAST_SHARE = 0.02;

/**
 * Sets the levels of a route's charges so that its legs together keep the energy promise. The legs
 * whose level is fixed spend their risk first, and the others share what is left equally.
 */
export class Levels {
  private readonly charges: (Charge | undefined)[] = [];
  private readonly kwh: number[] = [];
  private readonly deviation: number[] = [];
  /** Levels are rounded up to this share of the battery, so that a driver can be told them. */
  private readonly grain: number;

  constructor(
    private readonly instance: Instance,
    private readonly itinerary: Itinerary,
  ) {
    const { benchmark, costs } = instance.problem;
    // Where changes have a price, a coarse level need not move with every small reading.
    this.grain = benchmark ? 0 : costs.change > 0 ? 0.01 : 0.001;
  }

  /** `padding` multiplies each leg's energy. */
  set(model: VehicleModel, padding: number): void {
    const { charges, kwh, deviation } = this;
    const count = this.measureLegs(model, padding);
    const limit = this.instance.risk.energyAim;
    let left = limit;
    let sharers = 0;
    for (let leg = 0; leg < count; leg++) {
      const charge = charges[leg];
      const margin = (charge?.level ?? model.startLevel) - kwh[leg] - model.reserve;
      if (charge?.justEnough) sharers++;
      else left -= chanceOfShortfall(margin, deviation[leg]);
    }
    if (left <= 0) left = limit / 2;
    const z = tailPoint((0.999 * Math.max(left, LEAST_SHARE * limit)) / Math.max(1, sharers));
    const grain = this.grain * model.battery;
    for (let leg = 1; leg < count; leg++) {
      const charge = charges[leg];
      if (!charge) continue;
      let need = model.reserve + kwh[leg] + z * deviation[leg];
      const nextCharge = leg < count - 1 ? charges[leg + 1] : undefined;
      const toHaveLeft = nextCharge ? escapeKwh(model, nextCharge.charger) : model.endLevel;
      need = Math.max(need, toHaveLeft + kwh[leg]);
      const arrival = (charges[leg - 1]?.level ?? model.startLevel) - kwh[leg - 1];
      const level = Math.max(need, charge.justEnough ? arrival + grain : charge.level);
      const rounded = grain > 0 ? Math.ceil(level / grain - 1e-9) * grain : level;
      charge.level = Math.min(model.battery, rounded);
    }
  }

  private measureLegs(model: VehicleModel, padding: number): number {
    const { steps, length } = this.itinerary;
    let leg = 0;
    let kwh = 0;
    let variance = model.startVariance;
    this.charges[0] = undefined;
    for (let i = 0; i < length; i++) {
      const step = steps[i];
      kwh += step.kwh * padding;
      variance += step.kwhVariance;
      if (!step.charge && i < length - 1) continue;
      this.kwh[leg] = kwh;
      this.deviation[leg] = Math.sqrt(variance + (model.sharedDeviation * kwh) ** 2);
      this.charges[++leg] = step.charge;
      kwh = variance = 0;
    }
    return leg;
  }
}
