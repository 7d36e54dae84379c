import type { Instance, VehicleModel } from '../instance.js';
import { chanceOfShortfall, density } from '../normal.js';
import type { Itinerary } from '../route/itinerary.js';

const REACH = 7;
const STEP = 0.05;

/**
 * The chance that a driven itinerary never dips below the reserve. Given the draw that a vehicle's
 * arcs share, its legs are independent, so their chances are multiplied and averaged over that draw.
 */
export function completionProbability(
  { uses }: Instance,
  model: VehicleModel,
  { steps, length }: Itinerary,
): number {
  if (!model.electric) return 1;
  if (model.startVariance === 0 && model.startLevel < model.reserve - 1e-7) return 0;
  const legEnds = steps.slice(0, length).filter((step, i) => step.charge || i === length - 1);
  const risksAt = (draw: number) =>
    legEnds.map(({ level, legKwh, legVariance }) =>
      chanceOfShortfall(
        level - model.reserve - draw * model.sharedDeviation * legKwh,
        Math.sqrt(legVariance),
      ),
    );
  if (uses.lastingVariance) return 1 - Math.max(0, ...risksAt(0));
  const failureAt = (draw: number) =>
    1 - risksAt(draw).reduce((safe, risk) => safe * (1 - risk), 1);
  if (model.sharedDeviation === 0) return 1 - failureAt(0);

  // No route is safer than its riskiest leg, nor riskier than its legs added up. That keeps the
  // integral honest where the arcs have no spread of their own, and its integrand is a step.
  const legRisks = legEnds.map(({ level, legKwh, legVariance }) =>
    chanceOfShortfall(
      level - model.reserve,
      Math.sqrt(legVariance + (model.sharedDeviation * legKwh) ** 2),
    ),
  );
  const least = Math.max(0, ...legRisks);
  const most = legRisks.reduce((sum, risk) => sum + risk, 0);
  if (most - least < 1e-9) return 1 - least;
  let failure = 0;
  for (let draw = -REACH; draw <= REACH; draw += STEP)
    failure += failureAt(draw) * density(draw) * STEP;
  return 1 - Math.min(1, most, Math.max(least, failure));
}
