import type { StatedStop } from '../../model/plan-schema.js';
import type { SolveRequest } from '../../model/solving.js';

interface Candidate {
  routes: { vehicle: string; atRisk?: true; stops: StatedStop[] }[];
  unassigned: { order: string }[];
  summary: { cost: number };
}

/**
 * The plan that leaves out the least, pinned orders and high priorities counting first; then the one
 * with the fewest stops on routes at risk; then the cheapest, with the price of each changed route.
 * Of equal plans it is the first.
 */
export function bestPlan<Plan extends Candidate>(
  { problem, start }: SolveRequest,
  plans: Plan[],
): Plan {
  const priorities = [...new Set(problem.orders.map((it) => it.priority))].sort((a, b) => b - a);
  const standingOf = new Map(
    problem.orders.map(({ id, vehicle, priority }) => [
      id,
      vehicle === undefined ? 1 + priorities.indexOf(priority) : 0,
    ]),
  );
  const told = new Map(start?.routes.map(({ vehicle, stops }) => [vehicle, workOf(stops)]));
  const scoreOf = ({ routes, unassigned, summary }: Plan) => {
    const missing = Array.from({ length: 1 + priorities.length }, () => 0);
    for (const { order } of unassigned) missing[standingOf.get(order) ?? 0]++;
    const endangered = routes.flatMap(({ atRisk, stops }) => (atRisk ? stops : []));
    const changed = routes.filter(
      ({ vehicle, stops }) => workOf(stops) !== (told.get(vehicle) ?? ''),
    );
    const price = start ? problem.costs.change * changed.length : 0;
    return [...missing, endangered.length, summary.cost + price];
  };
  const scored = plans.map((plan) => ({ plan, score: scoreOf(plan) }));
  return scored.reduce((best, next) => (isLess(next.score, best.score) ? next : best)).plan;
}

function workOf(stops: StatedStop[]): string {
  return stops
    .filter(({ kind }) => kind !== 'start' && kind !== 'break')
    .map(({ kind, ref, chargeToSoc }) => `${kind} ${ref} ${chargeToSoc}`)
    .join('\n');
}

function isLess(one: number[], other: number[]): boolean {
  const first = one.findIndex((figure, i) => figure !== other[i]);
  return first >= 0 && one[first] < other[first];
}
