import { planToGeoJson } from '../../formats/writers/geojson.js';
import { runSheet } from '../../formats/writers/run-sheet.js';
import type { LiveFleet } from '../../live/live-fleet.js';
import { DayReader } from '../../model/day-reader.js';
import { InputError } from '../../model/errors.js';
import type { PlanVersion } from '../../model/live-state.js';
import { resolveOrder } from '../../model/parse-problem.js';
import type { Route } from '../../model/plan.js';
import type { Location } from '../../model/problem.js';
import type { RoadLine, Roads } from '../../model/roads.js';
import { requireOwnWork, VIEWERS } from '../access.js';
import * as answers from '../answers.js';
import { type Endpoint, endpoint } from '../endpoint.js';
import type { Services } from '../services.js';
import { planNamed } from './plans.js';

export function exportRoutes({ live, roads }: Services): Endpoint[] {
  return [
    endpoint({
      route: 'GET /v1/plans/{version}/geojson',
      summary: 'A version as GeoJSON, along the roads where a router is set',
      roles: VIEWERS,
      answer: 'application/geo+json',
      async handle({ params }) {
        const plan = planNamed(live, params.version);
        return JSON.stringify(planToGeoJson(plan, roads && (await waysOf(plan, roads))));
      },
    }),
    endpoint({
      route: 'GET /v1/plans/{version}/routes/{vehicle}/line',
      summary: "One route's legs for a map, straight where no router is set",
      roles: [...VIEWERS, 'vehicle'],
      answer: answers.roadLine,
      handle({ params, caller }) {
        requireOwnWork(caller, params.vehicle);
        const locations = locationsOf(routeOf(planNamed(live, params.version), params.vehicle));
        return roads?.line(locations) ?? straightLine(locations);
      },
    }),
    endpoint({
      route: 'GET /v1/plans/{version}/routes/{vehicle}/run-sheet',
      summary: "One driver's stops as CSV",
      roles: [...VIEWERS, 'vehicle'],
      answer: 'text/csv; charset=utf-8',
      handle({ params, caller }) {
        requireOwnWork(caller, params.vehicle);
        const plan = planNamed(live, params.version);
        return runSheet(routeOf(plan, params.vehicle), ordersOf(live, plan));
      },
    }),
  ];
}

function routeOf({ routes, version }: PlanVersion, vehicle: string): Route {
  const route = routes.find((it) => it.vehicle === vehicle);
  if (route) return route;
  const message = `version ${version} has no route for "${vehicle}"`;
  throw new InputError({ code: 'unknown-vehicle', message });
}

function locationsOf({ stops }: Route): Location[] {
  return stops.map((stop) => stop.location);
}

async function waysOf({ routes }: PlanVersion, roads: Roads): Promise<Map<string, Location[]>> {
  const ways = new Map<string, Location[]>();
  for (const route of routes) {
    const { legs } = await roads.line(locationsOf(route));
    ways.set(
      route.vehicle,
      legs.flat().map(([lon, lat]) => ({ lat, lon })),
    );
  }
  return ways;
}

function straightLine(locations: Location[]): RoadLine {
  const points = locations.map(({ lat, lon }): [number, number][] =>
    lat === undefined || lon === undefined ? [] : [[lon, lat]],
  );
  return { legs: points.slice(1).map((to, i) => [...(points[i] ?? []), ...to]) };
}

/** The orders as that version knew them, for their windows. */
function ordersOf(live: LiveFleet, { version, day }: PlanVersion) {
  const { orders = [], timeZone = 'UTC' } = live.snapshot(version);
  const reader = new DayReader(day, timeZone);
  return { timeZone, orders: orders.map((order) => resolveOrder(order, 0, reader, 'orders')) };
}
