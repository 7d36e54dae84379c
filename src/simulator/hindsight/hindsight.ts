import type { Plan, Stop } from '../../model/plan.js';
import type { Problem } from '../../model/problem.js';
import { secondsOf } from '../../model/time.js';
import { placeKey } from '../geometry.js';
import { byId } from '../look-up.js';
import type { Truth } from '../truth/truth.js';
import { World } from '../world/world.js';
import { TrueMatrix } from './true-matrix.js';
import { trueOrders, trueProblem } from './true-problem.js';

/**
 * A world whose drivers hold a plan that was made knowing the day's truth. Driving it measures that
 * plan as every policy is measured.
 */
export async function worldWithHindsight(
  problem: Problem,
  truth: Truth,
  solve: (problem: Problem) => Promise<Plan>,
): Promise<World> {
  const matrix = new TrueMatrix();
  const plan = await solve(trueProblem(problem, truth, matrix));
  const foreseen = { ...truth, releases: new Map(), cancellations: new Map() };
  const world = new World({ ...problem, orders: trueOrders(problem, truth) }, foreseen);
  for (const route of plan.routes) {
    const stops = route.stops.map((stop) => ({
      ...stop,
      location: matrix.original(stop.location),
    }));
    world.follow({ ...route, stops: withLoadStops(stops, problem) });
  }
  return world;
}

/** Makes one load stop of each run of pickups at a dock, booked to end when the last of them is due. */
function withLoadStops(stops: Stop[], { orders, depots }: Problem): Stop[] {
  const isAtDock = (stop?: Stop) => stop?.kind === 'pickup' && !byId(orders, stop.ref).pickup;
  let waiting: string[] = [];
  return stops.flatMap((stop, i): Stop[] => {
    const isHere = (item: Pick<Stop, 'location'>) =>
      placeKey(item.location) === placeKey(stop.location);
    const depot = isAtDock(stop) && depots.find(isHere);
    if (!depot) return [stop];
    const taken = [...waiting, stop.ref ?? ''];
    // The plan pays for one loading, also where a break falls between its pickups.
    const next = stops[stops.at(i + 1)?.kind === 'break' ? i + 2 : i + 1];
    const goesOn = isAtDock(next) && isHere(next);
    waiting = goesOn ? taken : [];
    if (goesOn) return [];
    const start = Math.ceil(secondsOf(stop.start)) - depot.loadSeconds;
    return [{ ...stop, kind: 'load', ref: depot.id, orders: taken, arrival: -Infinity, start }];
  });
}
