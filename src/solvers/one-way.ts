import { NONE } from '../engine/instance.js';
import { NO_ROAD } from '../engine/network.js';
import type { Workbench } from '../engine/search/workbench.js';
import type { WorkingRoute } from '../engine/search/working-route.js';
import { Tour } from '../engine/tour.js';

const MOST_STEPS = 2000;

/**
 * Serves orders that fit only together, because the only road to one leads through another. It walks
 * the roads between them from an idle vehicle's start, and takes the first valid way to its end.
 */
export function serveTogether(bench: Workbench, leads: number[]): void {
  const { solution, instance } = bench;
  const singles = leads.filter((lead) => instance.nodes.partner[lead] === NONE);
  const walk = { stepsLeft: MOST_STEPS };
  for (const route of solution.routes) {
    const open = singles.filter((task) => solution.routeOf[task] === NONE);
    if (open.length < 2 || walk.stepsLeft <= 0) return;
    if (route.taskCount === 0 && !route.frozen) extend(bench, route, [], open, walk);
  }
}

function extend(
  bench: Workbench,
  route: WorkingRoute,
  path: number[],
  open: number[],
  walk: { stepsLeft: number },
): boolean {
  const { network, nodes } = bench.instance;
  const here = nodes.site[path.at(-1) ?? route.start];
  const hasRoadTo = (node: number) => network.meters(here, nodes.site[node]) < NO_ROAD;
  if (walk.stepsLeft-- <= 0) return false;
  if (path.length > 1 && hasRoadTo(route.end) && commit(bench, route, path)) return true;
  return open.some(
    (task) =>
      !path.includes(task) && hasRoadTo(task) && extend(bench, route, [...path, task], open, walk),
  );
}

function commit(
  { solution, ledger, instance }: Workbench,
  route: WorkingRoute,
  path: number[],
): boolean {
  solution.fill(route, Tour.of(instance.vehicles[route.vehicle], path).sequence);
  return ledger.settle(Infinity);
}
