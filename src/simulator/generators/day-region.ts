import type { Location } from '../../model/problem.js';
import { moved, movedAtAngle } from '../geometry.js';
import type { Random } from '../random.js';

/** A depot with the land around it. */
export interface District {
  depot: string;
  center: Location;
  radiusMeters: number;
  towns: Location[];
}

const REGION_CENTER: Location = { lat: 51.31, lon: 9.48 };
const VEHICLES_PER_DEPOT = 20;
const GOLDEN_ANGLE = Math.PI * (3 - Math.sqrt(5));
const TOWNS_PER_DISTRICT = 5;
const TOWN_SPREAD_METERS = 1500;

/** The `index`th of `count` points spread evenly over a disc, as a sunflower sets its seeds. */
export function spreadPoint(center: Location, radius: number, index: number, count: number) {
  return movedAtAngle(center, radius * Math.sqrt((index + 0.5) / count), index * GOLDEN_ANGLE);
}

export function pointWithin(center: Location, radius: number, random: Random): Location {
  return movedAtAngle(center, radius * Math.sqrt(random.share()), random.between(0, 2 * Math.PI));
}

/** Overlapping districts, which widen with their orders up to what a van can cover in a shift. */
export function layOutDistricts(vehicles: number, orders: number, random: Random): District[] {
  const count = Math.max(2, Math.ceil(vehicles / VEHICLES_PER_DEPOT));
  const radiusMeters = Math.min(30_000, Math.max(12_000, 2000 * Math.sqrt(orders / count)));
  return Array.from({ length: count }, (_, i) => {
    const center = spreadPoint(REGION_CENTER, 0.7 * radiusMeters * Math.sqrt(count), i, count);
    const towns = Array.from({ length: TOWNS_PER_DISTRICT }, () =>
      pointWithin(center, 0.8 * radiusMeters, random),
    );
    return { depot: `depot-${i + 1}`, center, radiusMeters, towns };
  });
}

/** Two addresses in five lie in a town. */
export function drawAddress({ center, radiusMeters, towns }: District, random: Random): Location {
  if (!random.chance(0.4)) return pointWithin(center, radiusMeters, random);
  const [east, north] = [random.normal(), random.normal()];
  return moved(random.pick(towns), east * TOWN_SPREAD_METERS, north * TOWN_SPREAD_METERS);
}
