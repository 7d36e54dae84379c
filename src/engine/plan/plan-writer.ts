import { COST_PARTS, type Plan, type Route } from '../../model/plan.js';
import type { Evaluator } from '../route/evaluator.js';
import { noCosts, price } from '../route/pricing.js';
import { longestRouteCost, missingLeads, type Tours } from '../tour.js';
import type { Diagnosis } from './diagnosis.js';
import { RouteWriter } from './route-writer.js';
import { Scheduler } from './scheduler.js';

/** Turns scheduled tours into a plan. It drives them as they are, and flags what does not hold. */
export function writePlan(evaluator: Evaluator, tours: Tours, diagnosis: Diagnosis): Plan {
  const { instance, drive, profile } = evaluator;
  const { problem, vehicles } = instance;
  const { book } = new Scheduler(evaluator, tours);
  const costParts = noCosts();
  const routes: Route[] = [];
  let serving = 0;
  let squaredSeconds = 0;

  tours.forEach(({ sequence, charges }, index) => {
    const { model } = vehicles[index];
    const writer = new RouteWriter(evaluator, vehicles[index]);
    if (sequence.length === 2 && model.restsWhenIdle) {
      if (!problem.benchmark) routes.push(writer.resting());
      return;
    }
    book.release(index, charges);
    evaluator.follow(model, sequence, charges, book);
    book.book(index, charges);
    routes.push(writer.driven(price(instance, profile, drive.timeline, drive.parts)));
    for (const part of COST_PARTS) costParts[part] += drive.parts[part];
    serving += Number(profile.taskCount > 0);
    for (const step of drive.itinerary.steps.slice(0, drive.itinerary.length)) {
      squaredSeconds += (model.perSecond * step.seconds) ** 2;
    }
  });

  const { timeZ, timeDeviation } = instance.risk;
  if (instance.uses.lastingVariance)
    costParts.time += timeZ * timeDeviation * Math.sqrt(squaredSeconds);
  const longest = routes.reduce((most, route) => Math.max(most, route.durationHighSeconds), 0);
  costParts.longestRoute = longestRouteCost(problem.costs, longest);
  const total = (figure: (route: Route) => number) =>
    routes.reduce((sum, route) => sum + figure(route), 0);
  return {
    summary: {
      cost: COST_PARTS.reduce((sum, part) => sum + costParts[part], 0),
      costParts,
      vehicles: serving,
      distanceMeters: total((route) => route.distanceMeters),
      durationSeconds: total((route) => route.durationSeconds),
      energyKwh: Math.round(total((route) => route.energyKwh) * 1000) / 1000,
    },
    routes,
    unassigned: missingLeads(instance, tours).map((lead) => diagnosis.of(lead)),
  };
}
