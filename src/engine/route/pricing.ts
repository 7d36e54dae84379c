import type { CostParts } from '../../model/plan.js';
import type { Instance } from '../instance.js';
import type { Profile } from './profile.js';
import type { Timeline } from './timeline.js';

export function noCosts(): CostParts {
  return {
    fixed: 0,
    time: 0,
    distance: 0,
    energy: 0,
    charging: 0,
    overtime: 0,
    lateness: 0,
    spareTime: 0,
    spareCharge: 0,
    longestRoute: 0,
  };
}

/** Writes the costs of a route that was just driven into `parts`, and gives their sum. */
export function price(
  { problem, uses }: Instance,
  { model, taskCount, serviceSeconds }: Profile,
  timeline: Timeline,
  parts: CostParts,
): number {
  const { clock, departure } = timeline;
  const { spareTime, spareCharge } = problem.costs;
  const serves = taskCount > 0;
  const secondsLeft = Math.min(model.shiftEnd, departure + model.maxSeconds) - clock.mean;
  const socLeft = ((timeline.lowestLevel - model.reserve) / model.battery) * 100;
  parts.fixed = serves ? model.fixedCost : 0;
  parts.time =
    model.perSecond * (clock.high() - departure - (uses.freeService ? serviceSeconds : 0));
  parts.distance = model.perMeter * timeline.meters;
  parts.energy = model.perKwh * timeline.kwh;
  parts.charging = timeline.chargingCost;
  parts.overtime =
    model.perOvertimeSecond * Math.max(0, clock.mean - Math.max(departure, model.shiftEnd));
  parts.lateness = timeline.lateCost;
  parts.spareTime =
    serves && spareTime ? spareTime.weight * scarcity(secondsLeft, spareTime.halfSeconds) : 0;
  parts.spareCharge =
    serves && spareCharge && model.electric
      ? spareCharge.weight * scarcity(socLeft, spareCharge.halfSoc)
      : 0;
  return (
    parts.fixed +
    parts.time +
    parts.distance +
    parts.energy +
    parts.charging +
    parts.overtime +
    parts.lateness +
    parts.spareTime +
    parts.spareCharge
  );
}

/** 1 with nothing left, falling ever more slowly to 0 (Hellmark, 2022, section 4.4). */
function scarcity(left: number, half: number): number {
  return half / (half + Math.max(0, left));
}
