import type { Location } from '../model/problem.js';

const EARTH_RADIUS_METERS = 6_371_008.8;
const RADIANS = Math.PI / 180;

/** Straight-line metres between numbered locations, on a plane or on the globe. */
export class Geometry {
  /** Three coordinates a location. On the globe they are on the unit sphere. */
  private readonly points: Float64Array;
  private readonly onGlobe: boolean;

  constructor(locations: Location[]) {
    this.onGlobe = locations.some((location) => location.lat !== undefined);
    this.points = new Float64Array(3 * locations.length);
    locations.forEach(
      ({ lat = Number.NaN, lon = Number.NaN, x = Number.NaN, y = Number.NaN }, i) => {
        const ring = Math.cos(lat * RADIANS);
        this.points[3 * i] = this.onGlobe ? ring * Math.cos(lon * RADIANS) : x;
        this.points[3 * i + 1] = this.onGlobe ? ring * Math.sin(lon * RADIANS) : y;
        this.points[3 * i + 2] = this.onGlobe ? Math.sin(lat * RADIANS) : 0;
      },
    );
  }

  /** NaN where a location has only a matrix index. */
  meters(from: number, to: number): number {
    const { points } = this;
    const dx = points[3 * from] - points[3 * to];
    const dy = points[3 * from + 1] - points[3 * to + 1];
    const dz = points[3 * from + 2] - points[3 * to + 2];
    const chord = Math.sqrt(dx * dx + dy * dy + dz * dz);
    return this.onGlobe ? EARTH_RADIUS_METERS * angleOf(chord) : chord;
  }

  /** Two coordinates on a plane, in no unit. The globe is seen from above the first location. */
  flatten(location: number): [number, number] {
    const [x, y, z] = this.points.subarray(3 * location);
    if (!this.onGlobe) return [x, y];
    const [aboveX, aboveY, aboveZ] = this.points;
    const east = aboveX * y - aboveY * x;
    const north = (1 - aboveZ * aboveZ) * z - aboveZ * (aboveX * x + aboveY * y);
    return [east, north];
  }
}

/** Within 300 km the arcsine's series is exact to a hundredth of a millimetre, and much faster. */
function angleOf(chord: number): number {
  if (chord > 0.05) return 2 * Math.asin(Math.min(1, chord / 2));
  const square = chord * chord;
  return chord * (1 + square * (1 / 24 + square * (3 / 640)));
}
