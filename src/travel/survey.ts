import { type Location, PLACE_KINDS, type Problem } from '../model/problem.js';
import type { Atlas, Whereabouts } from './atlas.js';
import type { Point } from './point.js';

/** A problem's points. The matrix has a row for each place, and after those for each vehicle. */
export interface Survey {
  /** With an `index` in every location. */
  problem: Problem;
  places: Point[];
  depots: Point[];
  /** Those that start away from a depot. */
  vehicles: Whereabouts[];
}

export function surveyOf(problem: Problem, atlas: Atlas, now: number): Survey {
  const indices = new Map<Point, number>();
  const indexed = <Item extends { location: Location }>(item: Item): Item => {
    const point = atlas.placeAt(item.location, now);
    const index = indices.get(point) ?? indices.size;
    indices.set(point, index);
    return { ...item, location: { ...item.location, index } };
  };
  const depots = problem.depots.map(indexed);
  const depotPoints = [...indices.keys()];
  const chargers = problem.chargers.map(indexed);
  const orders = problem.orders.map((order) => {
    const copy = { ...order };
    for (const kind of PLACE_KINDS) if (order[kind]) copy[kind] = indexed(order[kind]);
    return copy;
  });

  const whereabouts: Whereabouts[] = [];
  const vehicles = problem.vehicles.map((vehicle) => {
    if (typeof vehicle.start === 'string') return vehicle;
    const index = indices.size + whereabouts.length;
    whereabouts.push(atlas.vehicleAt(vehicle.id, vehicle.start, now));
    return { ...vehicle, start: { ...vehicle.start, index } };
  });
  return {
    problem: { ...problem, depots, chargers, orders, vehicles },
    places: [...indices.keys()],
    depots: depotPoints,
    vehicles: whereabouts,
  };
}

export function locationsOf({ depots, chargers, orders, vehicles }: Problem): Location[] {
  const places = orders.flatMap((order) => PLACE_KINDS.flatMap((kind) => order[kind] ?? []));
  return [
    ...[...depots, ...chargers, ...places].map(({ location }) => location),
    ...vehicles.flatMap(({ start }) => (typeof start === 'string' ? [] : start)),
  ];
}
