import { driveThrough } from '../travel/congestion.js';
import type { DrivenRoute, Spread } from './audit.js';
import { type Forecast, openingFor } from './forecast.js';
import type { Leg } from './itinerary.js';
import { type Rulebook, SOC_ROUNDING } from './rulebook.js';

const HISTOGRAM_BINS = 24;

/** The outcomes of driving one route many times. */
export interface Trial {
  driven: DrivenRoute;
  /** In how many runs a leg began after its last window. */
  lateRuns: Map<Leg, number>;
  /** One a run, rising. */
  durations: Float64Array;
}

export function driveRoute(
  forecast: Forecast,
  rules: Rulebook,
  runs: number,
  draw: () => number,
): Trial {
  const { legs, type, stated } = forecast.itinerary;
  const lateRuns = new Map<Leg, number>();
  const durations = new Float64Array(runs);
  const lowestSocs = new Float64Array(runs);
  const drives = isCertain(forecast) ? 1 : runs;
  const markLate = (leg: Leg) => lateRuns.set(leg, (lateRuns.get(leg) ?? 0) + runs / drives);
  for (let run = 0; run < drives; run++) {
    const { duration, lowestSoc } = driveOnce(forecast, rules, draw, markLate);
    const upTo = drives === 1 ? runs : run + 1;
    durations.fill(duration, run, upTo);
    lowestSocs.fill(lowestSoc, run, upTo);
  }
  durations.sort();
  lowestSocs.sort();

  const isElectric = type.batteryKwh !== undefined;
  const floor = type.reserveSoc - SOC_ROUNDING;
  const dips = isElectric ? lowestSocs.filter((soc) => soc < floor).length : 0;
  const stops = legs.map((leg) => ({
    kind: leg.kind,
    ref: leg.stated.ref,
    lateShare: (lateRuns.get(leg) ?? 0) / runs,
  }));
  const driven: DrivenRoute = {
    runs,
    dips,
    completionProbability: 1 - dips / runs,
    durationHighSeconds: sampleQuantile(durations, rules.problem.confidence.time),
    durationSeconds: spreadOf(durations),
    lowestSoc: isElectric ? spreadOf(lowestSocs) : undefined,
    stops: [{ kind: 'start', ref: stated.stops[0]?.ref, lateShare: 0 }, ...stops],
  };
  return { driven, lateRuns, durations };
}

function isCertain({ itinerary: { legs, energyShared, vehicle } }: Forecast): boolean {
  const arcsVary = legs.some((leg) => leg.secondsDeviation > 0 || leg.kwhDeviation > 0);
  return !arcsVary && energyShared === 0 && vehicle.socDeviation === 0;
}

function driveOnce(
  { itinerary, stops }: Forecast,
  { timeRounding, problem }: Rulebook,
  draw: () => number,
  markLate: (leg: Leg) => void,
): { duration: number; lowestSoc: number } {
  const { vehicle, type, departure } = itinerary;
  const socPerKwh = 100 / (type.batteryKwh ?? Infinity);
  const shared = 1 + itinerary.energyShared * draw();
  const shiftEnd = (vehicle.shift?.[1] ?? Infinity) + vehicle.overtimeSeconds;
  let soc = vehicle.soc + vehicle.socDeviation * draw();
  let lowestSoc = Infinity;
  let clock = departure;
  let began = departure;

  for (const { leg, soc: expectedSoc } of stops) {
    const freeSeconds = Math.max(0, leg.seconds + leg.secondsDeviation * draw());
    const passage = driveThrough(leg.congestion, clock, freeSeconds);
    clock += passage.seconds;
    soc -= (leg.kwh * shared + leg.kwhDeviation * draw()) * passage.energyFactor * socPerKwh;
    lowestSoc = Math.min(lowestSoc, soc);

    const ready = Math.max(leg.whileCharging ? began : clock, leg.bookedFrom);
    const closes = leg.kind === 'end' ? shiftEnd : (leg.windows.at(-1)?.[1] ?? Infinity);
    if (ready > closes + timeRounding) markLate(leg);
    began = Math.max(ready, openingFor(ready, leg.windows, timeRounding));
    clock = Math.max(clock, began + leg.serviceSeconds);
    if (!leg.charge) continue;
    clock += leg.charge.secondsFrom(soc);
    // Under robust rules a driver charges by the planned amount, not to the planned level.
    soc += Math.max(0, leg.charge.toSoc - (problem.benchmark?.robust ? expectedSoc : soc));
  }
  return { duration: clock - departure, lowestSoc };
}

function sampleQuantile(sorted: Float64Array, share: number): number {
  return sorted[Math.max(0, Math.ceil(share * sorted.length) - 1)] ?? NaN;
}

function spreadOf(sorted: Float64Array): Spread {
  const at = (share: number) => sampleQuantile(sorted, share);
  const [min, max] = [at(0), at(1)];
  const histogram = Array.from({ length: max > min ? HISTOGRAM_BINS : 1 }, () => 0);
  for (const value of sorted) {
    const share = max > min ? (value - min) / (max - min) : 0;
    const bin = Math.min(histogram.length - 1, Math.floor(share * histogram.length));
    histogram[bin] = (histogram[bin] ?? 0) + 1;
  }
  return {
    mean: sorted.reduce((sum, value) => sum + value, 0) / sorted.length,
    min,
    p1: at(0.01),
    p10: at(0.1),
    p50: at(0.5),
    p90: at(0.9),
    p99: at(0.99),
    max,
    histogram,
  };
}
