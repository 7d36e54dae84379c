import { type Charger, type Location, PLACE_KINDS, type Problem } from '../../model/problem.js';
import { Geometry } from '../geometry.js';

/** More than this many would make every arc's choice of chargers slow, and add nothing. */
const MOST_CHARGERS = 400;
const MOST_ANCHORS = 200;

/**
 * The chargers that planning considers: all available ones or, out of a long list, those nearest to
 * the work and to the ways there, with each anchor taking its next nearest in turn.
 */
export function nearbyChargers(problem: Problem): Charger[] {
  const available = problem.chargers.filter((charger) => charger.available);
  if (available.length <= MOST_CHARGERS || problem.travel.kind === 'matrix') return available;
  const anchors = anchorsOf(problem);
  const geometry = new Geometry([...available.map((charger) => charger.location), ...anchors]);
  const committed = new Set(problem.vehicles.map((vehicle) => vehicle.next?.ref));
  const chosen = new Set(available.filter((charger) => committed.has(charger.id)));
  const turns = Math.max(2, Math.floor(MOST_CHARGERS / anchors.length));
  for (let turn = 0; turn < turns; turn++) {
    anchors.forEach((_, anchor) => {
      let nearest: Charger | undefined;
      let least = Infinity;
      available.forEach((charger, i) => {
        // Dividing by the root of the power lets a fast charger be a little farther.
        const reach = geometry.meters(available.length + anchor, i) / Math.sqrt(charger.powerKw);
        if (reach < least && !chosen.has(charger)) [nearest, least] = [charger, reach];
      });
      if (nearest) chosen.add(nearest);
    });
  }
  return [...chosen];
}

/** An even sample of the starts and stops, and points on the way to each from the first. */
function anchorsOf({ depots, vehicles, orders }: Problem): Location[] {
  const places = [
    ...depots.map((depot) => depot.location),
    ...vehicles.flatMap(({ start }) => (typeof start === 'string' ? [] : [start])),
    ...orders.flatMap((order) => PLACE_KINDS.flatMap((kind) => order[kind]?.location ?? [])),
  ];
  const stride = Math.ceil((1.5 * places.length) / MOST_ANCHORS);
  const sample = places.filter((_, i) => i % stride === 0);
  const onTheWay = Array.from({ length: MOST_ANCHORS - sample.length }, (_, i) =>
    between(places[0], sample[i % sample.length], ((i + 1) * 0.618) % 1),
  );
  return sample.length > 0 ? [...sample, ...onTheWay] : [];
}

function between(from: Location, to: Location, share: number): Location {
  const mix = (a?: number, b?: number) =>
    a === undefined || b === undefined ? undefined : a + share * (b - a);
  return {
    lat: mix(from.lat, to.lat),
    lon: mix(from.lon, to.lon),
    x: mix(from.x, to.x),
    y: mix(from.y, to.y),
  };
}
