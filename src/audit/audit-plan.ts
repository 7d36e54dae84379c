import type { StatedPlan } from '../model/plan-schema.js';
import type { Problem } from '../model/problem.js';
import { checkAssignment, checkCoverage } from './assignment.js';
import type { Audit, AuditOptions, RouteAudit } from './audit.js';
import { priceRoute, summarise } from './costs.js';
import { Findings } from './findings.js';
import { type Forecast, forecastOf } from './forecast.js';
import { itineraryOf } from './itinerary.js';
import { checkLimits } from './limits.js';
import { driveRoute } from './monte-carlo.js';
import { seededDraws } from './normal.js';
import { checkPlugs } from './plugs.js';
import { checkPromises, checkStatedOdds } from './promises.js';
import { lookUpRoutes } from './routes.js';
import { Rulebook } from './rulebook.js';
import { checkRouteFigures, checkSummary } from './stated-figures.js';
import { supposing } from './what-if.js';

/** Checks a plan against every rule of its problem, and works out its cost and its risk anew. */
export function auditPlan(problem: Problem, plan: StatedPlan, options: AuditOptions = {}): Audit {
  const { whatIf } = options;
  const rules = new Rulebook(whatIf ? supposing(problem, whatIf) : problem);
  const findings = new Findings(problem.benchmark !== undefined);

  const known = lookUpRoutes(plan, rules, findings);
  checkCoverage(plan, known, rules, findings);
  const forecasts = known.flatMap((route) => {
    checkAssignment(route, rules);
    const itinerary = itineraryOf(route, rules);
    return itinerary ? [forecastOf(itinerary, rules)] : [];
  });
  const routes = forecasts.map((forecast, index) => auditRoute(forecast, index, rules, options));
  checkPlugs(forecasts, rules, !whatIf);

  const summary = summarise(forecasts, routes, rules);
  if (!whatIf && forecasts.length === plan.routes.filter(({ stops }) => stops.length > 0).length) {
    checkSummary(plan, summary, forecasts, rules, findings.about('summary'));
  }
  const { violations, notices } = findings;
  return { ok: violations.length === 0, violations, notices, summary, routes };
}

function auditRoute(
  forecast: Forecast,
  index: number,
  rules: Rulebook,
  { runs = 0, seed = 1, whatIf }: AuditOptions,
): RouteAudit {
  const route = priceRoute(forecast, rules);
  checkLimits(forecast, rules);
  if (!whatIf) checkRouteFigures(forecast, route, rules);
  if (runs < 1 || forecast.stops.length === 0) return route;

  const trial = driveRoute(forecast, rules, Math.floor(runs), seededDraws(seed, index));
  // A benchmark's rules are exact as they stand, and promise nothing of a whole route.
  if (!rules.problem.benchmark) {
    checkPromises(forecast.itinerary, trial, rules);
    if (!whatIf) checkStatedOdds(forecast.itinerary, trial, rules);
  }
  return { ...route, driven: trial.driven };
}
