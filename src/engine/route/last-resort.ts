import type { PlugBook } from '../charging/plug-book.js';
import type { VehicleModel } from '../instance.js';
import type { IntList } from '../int-list.js';
import type { Evaluator } from './evaluator.js';

export function withoutLimits(model: VehicleModel): VehicleModel {
  return {
    ...model,
    maxStops: Infinity,
    maxMeters: Infinity,
    maxSeconds: Infinity,
    latestEnd: Infinity,
    shiftEnd: Infinity,
  };
}

/**
 * Schedules a route that has to be driven although it cannot keep every promise. It gives up time
 * first, then the charge due at the end, then margin, and the reserve last. Gives the route's cost,
 * and leaves its charging stops in the evaluator.
 */
export function scheduleRegardless(
  evaluator: Evaluator,
  model: VehicleModel,
  sequence: IntList,
  book?: PlugBook,
): number {
  let cost = evaluator.schedule(model, sequence, Infinity, book);
  if (cost === Infinity && !evaluator.thorough) {
    evaluator.thorough = true;
    cost = evaluator.schedule(model, sequence, Infinity, book);
    evaluator.thorough = false;
  }
  if (cost < Infinity) return cost;
  const { profile, charges, drive } = evaluator;
  const unlimited = withoutLimits(model);
  const spent = { ...unlimited, endLevel: 0 };
  profile.build(unlimited, sequence);
  const z = evaluator.likelyZ();
  const ladder: [VehicleModel, number][] = [
    [unlimited, z],
    [spent, z],
    [spent, z / 2],
    [spent, 0],
    [{ ...spent, reserve: model.reserve / 2 }, 0],
    [{ ...spent, reserve: 0 }, 0],
  ];
  charges.clear();
  for (const [relaxed, margin] of ladder) {
    profile.build(relaxed, sequence);
    if (!evaluator.needsCharging(margin) || evaluator.chargeRegardless(margin, book)) break;
  }
  profile.build(model, sequence);
  drive.settle(charges, book);
  evaluator.duration = drive.duration();
  return drive.cost();
}
