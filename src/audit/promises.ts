import type { Itinerary } from './itinerary.js';
import type { Trial } from './monte-carlo.js';
import { figure, percent, type Rulebook } from './rulebook.js';

/** Chance alone makes a sound promise look broken less often than this. */
const FALSE_ALARMS = 1e-5;
/** Times are planned as normal, and their real tails are a little heavier. */
const MOST_EXTRA_LATENESS = 0.02;
const DURATION_PRECISION = 0.02;
/** A stated risk may be off by a fifth, and by what printing four decimals loses. */
const RISK_PRECISION = { factor: 1.2, printed: 1e-4 };

/** True where `count` in `runs` is too many for a chance of `share`, by the Chernoff bound. */
export function exceeds(count: number, runs: number, share: number): boolean {
  if (count <= runs * share) return false;
  const surprise = (seen: number, chance: number) =>
    seen > 0 ? seen * Math.log(seen / (runs * chance)) : 0;
  return surprise(count, share) + surprise(runs - count, 1 - share) > -Math.log(FALSE_ALARMS);
}

/** Judges the promises of energy and time by what happened in the runs. */
export function checkPromises(itinerary: Itinerary, trial: Trial, rules: Rulebook): void {
  const { runs, dips } = trial.driven;
  const { energy } = rules.problem.confidence;
  if (exceeds(dips, runs, 1 - energy)) {
    const message = `it falls below the reserve in ${dips} of ${runs} runs, and ${percent(1 - energy)} are allowed`;
    itinerary.findings.reportOnce('energy-risk', message, itinerary.stated.atRisk);
  }
  for (const [{ windows, name, stated, findings }, late] of trial.lateRuns) {
    if (windows.length === 0 || !exceeds(late, runs, allowedLateness(rules))) continue;
    findings.reportOnce('late', `${name} begins late in ${late} of ${runs} runs`, stated.late);
  }
}

/** Judges the probability and the duration quantile that a route states. */
export function checkStatedOdds(itinerary: Itinerary, trial: Trial, rules: Rulebook): void {
  const { stated, findings } = itinerary;
  const { runs, dips, durationHighSeconds, completionProbability } = trial.driven;
  if (stated.completionProbability !== undefined) {
    const { factor, printed } = RISK_PRECISION;
    const risk = 1 - stated.completionProbability;
    const message = `"completionProbability" is given as ${figure(stated.completionProbability)}, but is ${figure(completionProbability)} in ${runs} runs`;
    if (exceeds(dips, runs, risk * factor + printed)) findings.report('misstated', message);
    // Too modest a figure misleads, but endangers nobody.
    if (exceeds(runs - dips, runs, 1 - risk / factor + printed))
      findings.note('misstated', message);
  }
  if (stated.durationHighSeconds !== undefined) {
    const bound = stated.durationHighSeconds * (1 + DURATION_PRECISION) + 2 * rules.timeRounding;
    const longer = trial.durations.filter((duration) => duration > bound).length;
    if (exceeds(longer, runs, allowedLateness(rules))) {
      const message = `"durationHighSeconds" is given as ${figure(stated.durationHighSeconds)}, but is ${figure(durationHighSeconds)} in ${runs} runs`;
      findings.report('misstated', message);
    }
  }
}

function allowedLateness({ problem }: Rulebook): number {
  const promised = 1 - problem.confidence.time;
  return promised + Math.min(MOST_EXTRA_LATENESS, promised);
}
