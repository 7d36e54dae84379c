import type { Location } from '../../model/problem.js';

const EARTH_RADIUS_KM = 6371.0088;
const RADIANS = Math.PI / 180;

export type Area = (location: Location) => boolean;

/** A circle `LAT,LON,KM` or a box `SOUTH,WEST,NORTH,EAST`. Undefined: it is neither. */
export function parseArea(text: string): Area | undefined {
  const figures = text.split(',').map((part) => (part.trim() ? Number(part) : Number.NaN));
  const [a = 0, b = 0, c = 0, d = 0] = figures;
  if (!figures.every(Number.isFinite) || Math.abs(a) > 90 || Math.abs(b) > 180) return undefined;
  if (figures.length === 3 && c > 0) return circle(a, b, c);
  return figures.length === 4 && a < c ? box(a, b, c, d) : undefined;
}

function circle(centerLat: number, centerLon: number, radiusKm: number): Area {
  const leastCosine = Math.cos(Math.min(radiusKm / EARTH_RADIUS_KM, Math.PI));
  const [sine, cosine] = [Math.sin(centerLat * RADIANS), Math.cos(centerLat * RADIANS)];
  return ({ lat = Number.NaN, lon = Number.NaN }) =>
    sine * Math.sin(lat * RADIANS) +
      cosine * Math.cos(lat * RADIANS) * Math.cos((lon - centerLon) * RADIANS) >=
    leastCosine;
}

/** With `west` above `east` it spans the date line. */
function box(south: number, west: number, north: number, east: number): Area {
  return ({ lat = Number.NaN, lon = Number.NaN }) =>
    lat >= south &&
    lat <= north &&
    (west <= east ? lon >= west && lon <= east : lon >= west || lon <= east);
}
