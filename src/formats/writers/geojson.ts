import type { Plan, Route } from '../../model/plan.js';
import type { Location } from '../../model/problem.js';

type Position = [lon: number, lat: number];

export interface Feature {
  type: 'Feature';
  geometry:
    | { type: 'Point'; coordinates: Position }
    | { type: 'LineString'; coordinates: Position[] };
  properties: Record<string, unknown>;
}

export interface FeatureCollection {
  type: 'FeatureCollection';
  features: Feature[];
}

/**
 * A line for each route and a point for each stop. `lines` gives a vehicle's way along the roads;
 * without it the line runs straight. Locations without `lat` and `lon` are left out.
 */
export function planToGeoJson(plan: Plan, lines?: Map<string, Location[]>): FeatureCollection {
  const features = plan.routes.flatMap((route) => [
    ...routeFeature(route, lines?.get(route.vehicle)),
    ...stopFeatures(route),
  ]);
  return { type: 'FeatureCollection', features };
}

function routeFeature({ stops, ...figures }: Route, line?: Location[]): Feature[] {
  const coordinates = (line ?? stops.map((stop) => stop.location)).flatMap(positionOf);
  if (coordinates.length < 2) return [];
  const properties = { kind: 'route', ...figures };
  return [{ type: 'Feature', geometry: { type: 'LineString', coordinates }, properties }];
}

function stopFeatures({ vehicle, stops }: Route): Feature[] {
  return stops.flatMap(({ location, ...stop }, sequence) =>
    positionOf(location).map(
      (coordinates): Feature => ({
        type: 'Feature',
        geometry: { type: 'Point', coordinates },
        properties: { vehicle, sequence, ...stop },
      }),
    ),
  );
}

function positionOf({ lat, lon }: Location): Position[] {
  return lat === undefined || lon === undefined ? [] : [[lon, lat]];
}
