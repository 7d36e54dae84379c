import { DEPOT, type Roadmap } from '../papers/roadmap.js';
import { Walker } from '../papers/walker.js';

/** Makes a valid walk of points in the order given, by adding visits to the depot and to chargers. */
export type Repair = (map: Roadmap, points: number[]) => number[];

/** Separate sequential fixing: first the loads, and then the battery. */
export const fixSeparately: Repair = (map, points) => {
  const loaded: number[] = [];
  let load = 0;
  for (const point of [...points, DEPOT]) {
    load += map.demand[point];
    if (point !== DEPOT && load > map.capacity) loaded.push(DEPOT);
    if (point === DEPOT || load > map.capacity) load = map.demand[point];
    loaded.push(point);
  }
  const walker = new Walker(map);
  for (const point of loaded) {
    if (!walker.canReach(point)) while (!walker.isBeside(point)) walker.approach(point);
    walker.drive(point);
  }
  return walker.walk;
};

/** The relaxed form of Zhang, Gajpal and Appadoo's repair: a depot that is passed for its charge also reloads. */
export const fixTogether: Repair = (map, points) => {
  const walker = new Walker(map);
  for (const point of [...points, DEPOT]) {
    if (!walker.canCarry(point)) walker.reach(DEPOT);
    walker.reach(point);
  }
  return walker.walk;
};
