import type { Summary } from '../model/plan.js';
import type { StatedPlan } from '../model/plan-schema.js';
import { secondsOf } from '../model/time.js';
import type { RouteAudit } from './audit.js';
import { costSlackOf, total } from './costs.js';
import type { Findings } from './findings.js';
import type { Forecast, StopForecast } from './forecast.js';
import { figure, type Rulebook } from './rulebook.js';

/** What the figures of a plan may lose by being rounded for print. */
const PRINTED = { soc: 0.06, kwh: 0.06, size: 0.001, cost: 0.006, benchmark: 0.006 };

const TOTALS = ['cost', 'distanceMeters', 'durationSeconds', 'energyKwh'] as const;

type Slacks = Record<(typeof TOTALS)[number], number>;

/** Compares the figures that a plan states of a route with the real ones. */
export function checkRouteFigures(forecast: Forecast, real: RouteAudit, rules: Rulebook): void {
  const { stated, findings, type } = forecast.itinerary;
  // One wrong time makes all later ones wrong, so only the first is told.
  forecast.stops.some((stop) => !stopAgrees(stop, type.batteryKwh !== undefined, rules));
  const slacks = slacksOf(forecast, rules);
  for (const key of TOTALS) {
    // Under robust rules part of the cost belongs to no single route.
    if (key === 'cost' && rules.problem.benchmark?.robust) continue;
    agrees(key, stated[key], real[key], slacks[key], findings);
  }
  const high = 'durationHighSeconds';
  agrees(high, stated[high], real[high], slacks.durationSeconds, findings);
}

export function checkSummary(
  { summary: stated = {} }: StatedPlan,
  real: Summary,
  forecasts: Forecast[],
  rules: Rulebook,
  findings: Findings,
): void {
  const slacks = forecasts.map((forecast) => slacksOf(forecast, rules));
  const longest = Math.max(0, ...slacks.map(({ durationSeconds }) => durationSeconds));
  const balancing = (rules.problem.costs.longestRoutePerHour * longest) / 3600;
  for (const key of TOTALS) {
    const slack = total(slacks, (route) => route[key]) + (key === 'cost' ? balancing : 0);
    agrees(key, stated[key], real[key], slack, findings);
  }
  agrees('vehicles', stated.vehicles, real.vehicles, 0, findings);
}

/**
 * A figure gets twice a promise's slack, since a planner may stay on the safe side. The departure
 * and a booking are rounded, and then the figure itself.
 */
function allowedSeconds(slackSeconds: number, rules: Rulebook): number {
  return 2 * slackSeconds + (rules.problem.benchmark ? PRINTED.benchmark : 2 * rules.timeRounding);
}

function slacksOf(forecast: Forecast, rules: Rulebook): Slacks {
  const { benchmark } = rules.problem;
  const { slackSeconds, slackSoc, slackKwh } = forecast;
  // A benchmark's cost has one right value, under robust rules too.
  const seconds = benchmark ? 0 : allowedSeconds(slackSeconds, rules);
  return {
    cost: PRINTED.cost + costSlackOf(forecast, rules, { seconds, soc: slackSoc, kwh: slackKwh }),
    distanceMeters: benchmark ? PRINTED.benchmark : 1,
    durationSeconds: allowedSeconds(slackSeconds, rules),
    energyKwh: PRINTED.kwh + slackKwh,
  };
}

function stopAgrees(stop: StopForecast, isElectric: boolean, rules: Rulebook): boolean {
  const { stated, findings, load, kind } = stop.leg;
  const slack = allowedSeconds(stop.slackSeconds, rules);
  const timeAgrees = (key: 'arrival' | 'start' | 'departure') => {
    const time = stated[key] === undefined ? undefined : secondsOf(stated[key]);
    return agrees(key, time, stop[key].mean, slack, findings, (value) => rules.time(value));
  };
  // A battery that runs out on the way may be shown as empty.
  const soc = stated.soc === 0 ? Math.max(0, stop.soc) : stop.soc;
  const loadAgrees = (amount: number, i: number) =>
    agrees(`load[${i}]`, stated.load?.[i], amount, PRINTED.size, findings);
  return (
    (['arrival', 'start', 'departure'] as const).every(timeAgrees) &&
    (!isElectric || agrees('soc', stated.soc, soc, PRINTED.soc + stop.slackSoc, findings)) &&
    (kind === 'end' || load.every(loadAgrees))
  );
}

function agrees(
  key: string,
  stated: number | undefined,
  real: number,
  slack: number,
  findings: Findings,
  show = figure,
): boolean {
  if (stated === undefined || Math.abs(stated - real) <= slack) return true;
  findings.report('misstated', `"${key}" is given as ${show(stated)}, but is ${show(real)}`);
  return false;
}
