import type { Belief, Consumption } from '../../store/live/records.js';
import type { FleetState } from '../state/fleet-state.js';

// Turns evidence into a factor and its deviation. What the fleet states is the prior, and gives way
// as far as the evidence contradicts it. Weather hits all vehicles, so each learns from the others.

/** A normal belief about a vehicle's consumption over what the fleet states for it. */
interface Estimate {
  mean: number;
  variance: number;
}

/** How many standard errors the evidence must lie from a prior before that is widened. */
const SURPRISE = { vehicle: 1.5, fleet: 2 };
/** Evidence counts once so much charge was expected of the driving. */
const LEAST_EXPECTED_SOC = 3;
/** The widest that a prior gets. A vehicle's grows with its driving, so that one odd arc is no trend. */
const WIDEST = { vehicleASoc: 0.03, fleet: 0.25 };
const LEAST_DEVIATION = 0.02;
const FACTOR_RANGE = { least: 0.3, most: 5 };
/** A belief is rounded up by this deviation, so that the next reading does not change charge targets. */
const HEADROOM = 0.01;
/** A belief stands until the evidence asks for this much less energy. */
const RELIEF = 0.015;
/** What the fleet states stands until the evidence asks for this much more. */
const STATED_TOLERANCE = 0.04;
/** Roughly what the arcs' own draws add to a route's deviation. */
const ARC_DEVIATION = 0.04;

function statedBelief(state: FleetState, id: string): Belief {
  const { consumptionFactor, energyShared } = state.vehicle(id);
  const deviation = energyShared ?? state.today.problem.uncertainty.energyShared;
  return { factor: consumptionFactor, deviation };
}

export function beliefOf(state: FleetState, id: string): Belief {
  return state.record(id).consumption.belief ?? statedBelief(state, id);
}

/** From the vehicle's own driving alone. */
export function measuredBelief(state: FleetState, id: string): Belief {
  return learn(statedBelief(state, id), state.record(id).consumption, { mean: 1, variance: 0 });
}

/** Brings every vehicle's belief into step with the evidence. */
export function reviseBeliefs(state: FleetState): void {
  const fleet = fleetEstimate(state);
  for (const record of state.records.values()) {
    const { id, consumption } = record;
    if (consumption.expected < LEAST_EXPECTED_SOC && fleet.mean === 1) continue;
    const learned = learn(statedBelief(state, id), consumption, fleet);
    const belief = {
      factor: Math.round(learned.factor * 1000) / 1000,
      deviation: Math.min(1, Math.ceil((learned.deviation + HEADROOM) * 1000) / 1000),
    };
    const held = highFactor(beliefOf(state, id));
    const tolerated = consumption.belief ? held : held * (1 + STATED_TOLERANCE);
    if (highFactor(learned) <= tolerated && highFactor(belief) > held * (1 - RELIEF)) continue;
    state.setRecord({ ...record, consumption: { ...consumption, belief } });
  }
}

function highFactor({ factor, deviation }: Belief): number {
  return factor * (1 + 3 * Math.hypot(deviation, ARC_DEVIATION));
}

function learn(stated: Belief, consumption: Consumption, fleet: Estimate): Belief {
  const prior = { mean: fleet.mean, variance: fleet.variance + stated.deviation ** 2 };
  const evidence = evidenceOf(consumption, stated);
  const widest = WIDEST.vehicleASoc * consumption.expected;
  const { mean, variance } =
    consumption.expected < LEAST_EXPECTED_SOC
      ? prior
      : update(prior, evidence, SURPRISE.vehicle, widest);
  const ratio = Math.min(FACTOR_RANGE.most, Math.max(FACTOR_RANGE.least, mean));
  const least = Math.min(stated.deviation, LEAST_DEVIATION);
  return { factor: stated.factor * ratio, deviation: Math.max(least, Math.sqrt(variance) / ratio) };
}

function fleetEstimate(state: FleetState): Estimate {
  let weight = 0;
  let sum = 0;
  for (const { id, consumption } of state.records.values()) {
    if (consumption.expected < LEAST_EXPECTED_SOC) continue;
    const stated = statedBelief(state, id);
    const evidence = evidenceOf(consumption, stated);
    const share = 1 / (evidence.variance + stated.deviation ** 2);
    weight += share;
    sum += share * evidence.mean;
  }
  const stated = { mean: 1, variance: 0 };
  if (weight === 0) return stated;
  return update(stated, { mean: sum / weight, variance: 1 / weight }, SURPRISE.fleet, WIDEST.fleet);
}

function evidenceOf({ used, expected, variance }: Consumption, stated: Belief): Estimate {
  const predicted = expected * stated.factor;
  return { mean: used / predicted, variance: variance / predicted ** 2 };
}

/** Bayes' rule, with the prior widened to what a surprising result says that it must have been. */
function update(prior: Estimate, evidence: Estimate, surprise: number, widest: number): Estimate {
  const gap = evidence.mean - prior.mean;
  const implied = gap ** 2 - surprise ** 2 * evidence.variance;
  const variance = Math.max(prior.variance, Math.min(implied, widest ** 2));
  const gain = variance / (variance + evidence.variance);
  return { mean: prior.mean + gain * gap, variance: variance * (1 - gain) };
}
