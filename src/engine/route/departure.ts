import { type Instance, NONE, type VehicleModel } from '../instance.js';
import type { Itinerary } from './itinerary.js';

/** Leaving late never times a stop closer to its deadline than this, so there is room for new work. */
const SPARE_SECONDS = 600;

/** The departure that saves the most waiting on the way, or is as late as asked for, and keeps every deadline. */
export function bestDeparture(
  { nodes, chargers, risk, uses, problem }: Instance,
  model: VehicleModel,
  { steps, length }: Itinerary,
): number {
  if (!model.mayDelay || !uses.clock) return model.earliest;
  const spare = problem.benchmark || model.maxSeconds < Infinity ? 0 : SPARE_SECONDS;
  let withoutWaiting = model.earliest;
  let latest = Infinity;
  let busy = 0;
  let variance = 0;
  let level = model.startLevel;
  for (let i = 0; i < length; i++) {
    const step = steps[i];
    const { node, charge } = step;
    busy += step.seconds * step.timeFactor;
    variance += (step.secondsDeviation * step.timeFactor) ** 2;
    level -= step.kwh;
    let opens = node === NONE ? -Infinity : nodes.opens[node];
    let closes = i === length - 1 ? model.shiftEnd : node === NONE ? Infinity : nodes.closes[node];
    const several = charge
      ? chargers[charge.charger].openingHours
      : nodes.windows[Math.max(0, node)];
    if (several && (charge || node !== NONE)) {
      for (let k = several.length - 1; k >= 0 && several[k][1] >= withoutWaiting + busy; k--) {
        opens = several[k][0];
        closes = several[k][1];
      }
    }
    if (closes < Infinity) {
      const deviation = Math.sqrt(variance);
      withoutWaiting = Math.max(withoutWaiting, opens - busy + deviation);
      let needed = busy + risk.timeZ * deviation + spare;
      for (const rest of model.breaks) if (rest.opens < closes) needed += rest.seconds;
      latest = Math.min(latest, closes - needed);
    }
    busy += step.service;
    const curve = charge && model.curves[charge.charger];
    if (!charge || !curve) continue;
    busy += chargers[charge.charger].plugSeconds;
    busy += Math.max(0, curve.secondsTo(charge.level) - curve.secondsTo(Math.max(0, level)));
    level = Math.max(level, charge.level);
  }
  const departure = Math.min(Math.max(withoutWaiting, model.waitUntil), latest);
  // Plans state whole seconds.
  return Math.max(model.earliest, problem.benchmark ? departure : Math.floor(departure));
}
