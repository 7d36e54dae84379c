import type { Charger, ChargeStep, VehicleType } from '../model/problem.js';
import type { Rulebook } from './rulebook.js';
import { SOC_ROUNDING } from './rulebook.js';
import type { KnownStop } from './stops.js';

/** What a vehicle does at a charge stop. */
export interface Charge {
  toSoc: number;
  /** The time from a level up to `toSoc`, without plugging in. */
  secondsFrom(soc: number): number;
}

/** Checks that the vehicle can charge at a stop, and says how it does. */
export function chargeAt(stop: KnownStop, type: VehicleType, rules: Rulebook): Charge | undefined {
  const { charger, stated, findings } = stop;
  if (!charger) return undefined;
  const mustFill = rules.problem.benchmark?.fullCharges;
  const toSoc = stated.chargeToSoc ?? (mustFill ? 100 : NaN);
  const obstacle = obstacleToCharging(charger, type) ?? faultOfTarget(toSoc, mustFill);
  if (obstacle) findings.report('cannot-charge', `charger "${charger.id}": ${obstacle}`);
  if (type.batteryKwh === undefined || Number.isNaN(toSoc)) return undefined;
  return chargeTo(Math.min(100, toSoc), charger, type.chargeCurve, type.batteryKwh);
}

function obstacleToCharging(charger: Charger, type: VehicleType): string | undefined {
  if (type.batteryKwh === undefined) return 'the vehicle is not electric';
  if (!charger.available) return 'it is out of service';
  const fits =
    charger.connectors.length === 0 ||
    type.connectors.length === 0 ||
    type.connectors.some((connector) => charger.connectors.includes(connector));
  return fits ? undefined : 'no connector fits the vehicle';
}

function faultOfTarget(toSoc: number, mustFill = false): string | undefined {
  if (!(toSoc >= 0 && toSoc <= 100 + SOC_ROUNDING)) return '"chargeToSoc" must be from 0 to 100';
  return mustFill && toSoc < 100 - SOC_ROUNDING ? 'these rules allow only full charges' : undefined;
}

function chargeTo(
  toSoc: number,
  charger: Charger,
  vehicleCurve: ChargeStep[],
  batteryKwh: number,
): Charge {
  const limitAt = (curve: ChargeStep[], soc: number) =>
    curve.findLast((step) => step.soc <= soc)?.kw ?? Infinity;
  const steps = [...vehicleCurve, ...charger.chargeCurve].map(({ soc }) => soc);
  const edges = [...new Set([0, ...steps])].filter((soc) => soc < toSoc).sort((a, b) => a - b);
  const bands = edges.map((from, i) => {
    const limits = [vehicleCurve, charger.chargeCurve].map((curve) => limitAt(curve, from));
    const secondsPerSoc = (36 * batteryKwh) / Math.min(charger.powerKw, ...limits);
    return { from, to: edges[i + 1] ?? toSoc, secondsPerSoc };
  });
  return {
    toSoc,
    secondsFrom: (soc) =>
      bands.reduce(
        (total, band) =>
          total + Math.max(0, band.to - Math.max(band.from, soc)) * band.secondsPerSoc,
        0,
      ),
  };
}
