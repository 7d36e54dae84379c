import { isBoundTo } from './assignment.js';
import type { Forecast, StopForecast } from './forecast.js';
import { earliestDeparture, type Itinerary } from './itinerary.js';
import { quantile } from './normal.js';
import { figure, percent, type Rulebook, SOC_ROUNDING } from './rulebook.js';

/** Checks a route's windows, shift, breaks, limits and charge against what is expected of it. */
export function checkLimits(forecast: Forecast, rules: Rulebook): void {
  if (forecast.stops.length === 0) return;
  for (const stop of forecast.stops) checkWindow(stop, rules);
  checkShift(forecast, rules);
  checkBreaks(forecast, rules);
  checkRouteLimits(forecast, rules);
  if (forecast.itinerary.type.batteryKwh !== undefined) checkCharge(forecast, rules);
}

/** How long after its last window a stop can begin, at `confidence.time`. Negative: in time. */
export function latenessOf({ leg, ready }: StopForecast, rules: Rulebook): number {
  const closes = leg.windows.at(-1)?.[1] ?? Infinity;
  return Math.max(quantile(ready, rules.zTime), leg.bookedFrom) - closes;
}

/** A route that serves only what is bound to its vehicle cannot be made any shorter. */
function isForced({ stops, vehicle }: Itinerary, rules: Rulebook): boolean {
  return stops.every(({ order }) => !order || isBoundTo(vehicle, order, rules));
}

function checkWindow(stop: StopForecast, rules: Rulebook): void {
  const { name, findings, stated, windows } = stop.leg;
  const closes = windows.at(-1)?.[1];
  if (closes === undefined) return;
  const lateness = latenessOf(stop, rules);
  if (lateness > stop.slackSeconds + rules.timeRounding) {
    const message = `${name} must begin by ${rules.time(closes)}, and may not until ${rules.time(closes + lateness)}`;
    findings.report('late', message, stated.late);
  } else if (stated.late) {
    findings.note('late', `${name} is flagged as late`);
  }
}

function checkShift({ itinerary, end, slackSeconds }: Forecast, rules: Rulebook): void {
  const { vehicle, departure, findings, stops } = itinerary;
  const earliest = earliestDeparture(vehicle, rules);
  if (departure < earliest - rules.timeRounding) {
    const message = `it leaves at ${rules.time(departure)}, and cannot before ${rules.time(earliest)}`;
    findings.atStop(0).report('outside-shift', message);
  }
  const latest = (vehicle.shift?.[1] ?? Infinity) + vehicle.overtimeSeconds;
  if (end > latest + slackSeconds + rules.timeRounding) {
    const message = `it is expected to end at ${rules.time(end)}, and must by ${rules.time(latest)}`;
    findings.report('outside-shift', message, stops.at(-1)?.stated.late);
  }
}

function checkBreaks({ itinerary, end, slackSeconds }: Forecast, rules: Rulebook): void {
  for (const { window } of itinerary.untakenBreaks) {
    const leavesBefore = itinerary.departure < window[1] - rules.timeRounding;
    if (leavesBefore && end > window[1] + slackSeconds + rules.timeRounding) {
      const message = `the break that must begin by ${rules.time(window[1])} is not taken`;
      itinerary.findings.report('break-missing', message);
    }
  }
}

function checkRouteLimits({ itinerary, duration, slackSeconds }: Forecast, rules: Rulebook): void {
  const { vehicle, legs, findings } = itinerary;
  const meters = legs.reduce((total, leg) => total + leg.meters, 0);
  const limits = [
    ['maxStops', legs.filter(({ order }) => order).length, 0],
    ['maxDistanceMeters', meters, 1e-6],
    ['maxDurationSeconds', duration.mean, slackSeconds + rules.timeRounding],
  ] as const;
  for (const [key, value, slack] of limits) {
    const limit = vehicle[key] ?? Infinity;
    if (value <= limit + slack) continue;
    const message = `"${key}" is ${figure(limit)}, and the route comes to ${figure(value)}`;
    findings.report('limit-exceeded', message, isForced(itinerary, rules));
  }
}

/** The promise is for the whole route, so no single arrival may break it on its own. */
function checkCharge({ itinerary, stops }: Forecast, rules: Rulebook): void {
  const { type, vehicle, stated, findings } = itinerary;
  const dip = stops.find((stop) => stop.socLow + stop.slackSoc + SOC_ROUNDING < type.reserveSoc);
  if (dip) {
    const sure = dip.socLow < dip.soc ? ` (at ${percent(rules.problem.confidence.energy)})` : '';
    const message = `the charge falls to ${percent(dip.socLow / 100)}${sure} before ${dip.leg.name}, and the reserve is ${type.reserveSoc} %`;
    dip.leg.findings.report('energy-risk', message, stated.atRisk);
  } else if (stated.atRisk) {
    findings.note('energy-risk', 'the route is flagged as at risk');
  }
  const last = stops.at(-1);
  const { endSoc = -Infinity } = vehicle;
  // An open route may finish at a charger.
  const left = Math.max(last?.soc ?? Infinity, last?.leg.charge?.toSoc ?? -Infinity);
  if (last && left + last.slackSoc + SOC_ROUNDING < endSoc) {
    const message = `it is expected to end with ${percent(left / 100)}, and "endSoc" is ${endSoc} %`;
    const admitted = Boolean(stated.atRisk) || isForced(itinerary, rules);
    last.leg.findings.report('end-charge-low', message, admitted);
  }
}
