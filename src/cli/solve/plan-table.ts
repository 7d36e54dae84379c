import { COST_PARTS, type Plan, type Route, type Stop } from '../../model/plan.js';
import { isPlaceKind, type Problem } from '../../model/problem.js';
import { type Column, counted, printable, sections, table, wrap } from '../terminal.js';
import { chance, describeSummary, soc, type Units, unitsOf } from '../units.js';

/** With more stops than this, listing them would push the table off the screen. */
const MOST_LISTED_STOPS = 150;

export function describePlan(problem: Problem, plan: Plan): string {
  const units = unitsOf(problem);
  const routes = plan.routes.filter((route) => route.stops.length > 1);
  return sections([
    stopLists(routes),
    table(routes, routeColumns(problem, units)),
    unassignedTable(plan),
    totals(problem, plan, units),
  ]);
}

function routeColumns(problem: Problem, units: Units): Column<Route>[] {
  const count = (route: Route, test: (stop: Stop) => boolean) => route.stops.filter(test).length;
  const uncertain = !problem.benchmark || problem.benchmark.robust;
  const timeOf = (stop?: Stop) =>
    problem.benchmark ? undefined : stop && units.time(stop.departure);
  const figures: Column<Route>[] = [
    { title: 'stops', cell: (route) => String(count(route, ({ kind }) => isPlaceKind(kind))) },
    {
      title: 'charges',
      cell: (route) => String(count(route, ({ kind }) => kind === 'charge') || ''),
    },
    { title: 'leaves', cell: (route) => timeOf(route.stops[0]) },
    { title: 'ends', cell: (route) => timeOf(route.stops.at(-1)) },
    { title: 'distance', cell: (route) => units.distance(route.distanceMeters) },
    { title: 'duration', cell: (route) => units.duration(route.durationSeconds) },
    { title: 'lowest', cell: (route) => soc(lowestSoc(route)) },
    {
      title: 'finishes',
      cell: (route) => (uncertain ? chance(route.completionProbability) : undefined),
    },
    { title: 'cost', cell: (route) => route.cost.toFixed(2) },
  ];
  return [
    { title: 'vehicle', cell: (route) => route.vehicle },
    ...figures.map((column) => ({ ...column, align: 'right' as const })),
    { title: 'warning', cell: warningOf },
  ];
}

function lowestSoc({ stops }: Route): number | undefined {
  const levels = stops.flatMap((stop) => stop.soc ?? []);
  return levels.length > 0 ? Math.min(...levels) : undefined;
}

function warningOf({ atRisk, stops }: Route): string {
  const late = stops.filter((stop) => stop.late).length;
  return [atRisk && 'battery at risk', late > 0 && counted(late, 'late stop')]
    .filter(Boolean)
    .join(', ');
}

function stopLists(routes: Route[]): string[] {
  if (routes.reduce((sum, route) => sum + route.stops.length, 0) > MOST_LISTED_STOPS) return [];
  return routes.flatMap(({ vehicle, stops }) => {
    const words = stops.map(
      (stop, i) => (i > 0 ? '> ' : '') + stopName(stop) + (stop.late ? ' (late)' : ''),
    );
    return [printable(vehicle), ...wrap(words, '  ')];
  });
}

function stopName({ kind, ref, chargeToSoc }: Stop): string {
  if (kind === 'charge') return `charge at ${ref} to ${soc(chargeToSoc)}`;
  if (kind === 'load') return `load at ${ref}`;
  if (kind === 'pickup') return `pick up ${ref}`;
  return ref ?? kind;
}

function unassignedTable({ unassigned }: Plan): string[] {
  return table(unassigned, [
    { title: 'unassigned', cell: ({ order }) => order },
    { title: 'reason', cell: ({ reason }) => reason },
    { title: 'detail', cell: ({ detail }) => detail },
  ]);
}

function totals(
  { orders }: Problem,
  { summary, unassigned, search }: Plan,
  units: Units,
): string[] {
  const served = `${orders.length - unassigned.length} of ${counted(orders.length, 'order')} served`;
  const lines = [`${served}: ${describeSummary(summary, units)}`];
  const parts = COST_PARTS.filter((part) => summary.costParts[part] !== 0);
  if (parts.length > 1) {
    lines.push(
      `Cost by part: ${parts.map((part) => `${part} ${summary.costParts[part].toFixed(2)}`).join(', ')}`,
    );
  }
  if (search?.proof) {
    const { optimal, bound, gap } = search.proof;
    lines.push(
      optimal
        ? 'Proven optimal.'
        : `No plan costs less than ${bound.toFixed(2)} (gap ${chance(gap)}).`,
    );
  }
  return lines;
}
