import type { Location } from '../model/problem.js';

const METERS_PER_DEGREE = 111_195;

export function rounded(value: number, decimals: number): number {
  return Number(value.toFixed(decimals));
}

/** The point so many metres east and north of another, to about a tenth of a metre. */
export function moved({ lat, lon, x = 0, y = 0 }: Location, east: number, north: number): Location {
  if (lat === undefined || lon === undefined) return { x: x + east, y: y + north };
  const metersPerDegreeEast = METERS_PER_DEGREE * Math.cos((lat * Math.PI) / 180);
  return {
    lat: rounded(lat + north / METERS_PER_DEGREE, 6),
    lon: rounded(lon + east / metersPerDegreeEast, 6),
  };
}

export function movedAtAngle(from: Location, meters: number, radians: number): Location {
  return moved(from, meters * Math.cos(radians), meters * Math.sin(radians));
}

/** The point `share` of the way along. It has no matrix index, since it is no place of the matrix. */
export function pointBetween(from: Location, to: Location, share: number): Location {
  const along = (a = 0, b = a) => a + (b - a) * share;
  if (from.lat !== undefined) return { lat: along(from.lat, to.lat), lon: along(from.lon, to.lon) };
  return from.x === undefined ? {} : { x: along(from.x, to.x), y: along(from.y, to.y) };
}

/** Equal for two locations that are one place. */
export function placeKey({ index, lat, lon, x, y }: Location): string {
  return index === undefined ? `${lat ?? x} ${lon ?? y}` : `${index}`;
}
