import type { Fault } from './errors.js';
import { type Location, PLACE_KINDS, type Problem } from './problem.js';

interface Located {
  location: Location;
  owner: string;
  path: string;
}

// In degrees: a point is taken for swapped when that moves it from very far to near.
const NEAR = 3;
const VERY_FAR = 10;

/** Locations that are incomplete, of the wrong kind for the problem, or probably swapped. */
export function locationFaults(problem: Problem): Fault[] {
  const all = locationsOf(problem);
  const bases = all.filter(({ path }) => /^(depots|vehicles)/.test(path)).slice(0, 200);
  const onGlobe = all[0]?.location.lat !== undefined;
  return all.flatMap(({ location, owner, path }): Fault[] => {
    const cause = shapeFault(location, problem, onGlobe);
    if (cause) return [{ code: 'invalid-location', message: `${owner}: ${cause}`, path }];
    if (!looksSwapped(location, bases)) return [];
    const message = `${owner} at lat ${location.lat}, lon ${location.lon} is far from the fleet; "lat" and "lon" seem to be swapped`;
    return [{ code: 'swapped-coordinates', message, path }];
  });
}

function locationsOf({ depots, vehicles, chargers, orders }: Problem): Located[] {
  const all: Located[] = [];
  const add = (location: Location, noun: string, id: string, path: string) =>
    all.push({ location, owner: `${noun} "${id}"`, path });
  depots.forEach(({ id, location }, i) => add(location, 'depot', id, `depots[${i}].location`));
  vehicles.forEach(({ id, start }, i) => {
    if (typeof start !== 'string') add(start, 'vehicle', id, `vehicles[${i}].start`);
  });
  chargers.forEach(({ id, location }, i) =>
    add(location, 'charger', id, `chargers[${i}].location`),
  );
  orders.forEach((order, i) => {
    for (const kind of PLACE_KINDS) {
      const place = order[kind];
      if (place) add(place.location, 'order', order.id, `orders[${i}].${kind}.location`);
    }
  });
  return all;
}

function shapeFault(location: Location, { travel }: Problem, onGlobe: boolean): string | undefined {
  const { lat, lon, x, y, index } = location;
  if ((lat === undefined) !== (lon === undefined)) return '"lat" and "lon" come together';
  if ((x === undefined) !== (y === undefined)) return '"x" and "y" come together';
  if (lat !== undefined && x !== undefined) return 'give "lat" and "lon", or "x" and "y", not both';
  if (travel.kind === 'matrix') {
    if (index === undefined) return 'travel by matrix needs an "index" in every location';
    return index < travel.size ? undefined : `index ${index} is outside the ${travel.size} rows`;
  }
  if (lat === undefined && x === undefined) return 'it needs "lat" and "lon", or "x" and "y"';
  if ((lat !== undefined) === onGlobe) return undefined;
  return `the other locations are given as ${onGlobe ? '"lat" and "lon"' : '"x" and "y"'}`;
}

function looksSwapped({ lat, lon }: Location, bases: Located[]): boolean {
  if (lat === undefined || lon === undefined) return false;
  const degreesFromFleet = (a: number, b: number) =>
    bases.reduce((least, { location }) => {
      const degrees = Math.hypot((location.lat ?? Infinity) - a, (location.lon ?? Infinity) - b);
      return Math.min(least, degrees);
    }, Infinity);
  return degreesFromFleet(lon, lat) < NEAR && degreesFromFleet(lat, lon) > VERY_FAR;
}
