import type { Plan } from './plan.js';
import type { Location, Problem } from './problem.js';

export const ROUTER_KINDS = ['osrm', 'valhalla'] as const;

export interface RoadSettings {
  kind: (typeof ROUTER_KINDS)[number];
  /** Such as `http://localhost:5000`. */
  url: string;
  /** OSRM's profile or Valhalla's costing. Default `driving` or `auto`. */
  profile?: string;
  /** A point farther than this from a road cannot be routed. Default 500. */
  maxSnapMeters?: number;
  /** For one request. Default 10. */
  timeoutSeconds?: number;
  /** The most sources times targets in one request. Default: the router's own default limit. */
  maxPairs?: number;
}

/** Gives problems the distances and durations of a road router. */
export interface Roads {
  /**
   * Never rejects for the router's sake. What has not arrived after `waitSeconds` (default: no limit)
   * is estimated, and goes on loading for the next call. A problem that has a matrix, or no `lat` and
   * `lon`, comes back as it is.
   */
  resolve(problem: Problem, options?: { waitSeconds?: number }): Promise<RoadProblem>;
  /** The way through the locations in order. Legs that the router cannot give are straight. */
  line(locations: Location[]): Promise<RoadLine>;
  close(): Promise<void>;
}

export interface RoadProblem {
  /** With travel by matrix, and with wider uncertainty as far as that is estimated. */
  problem: Problem;
  /** The share of arcs that are scaled straight lines, 0 to 1. */
  estimatedShare: number;
  /** Why the router is not answering. Absent while it is. */
  outage?: string;
  /** Gives the orders that lie off the road that cause, as the `detail` of their reason. */
  explain(plan: Plan): Plan;
}

export interface RoadLine {
  /** One for each pair of neighbouring locations, as GeoJSON positions. */
  legs: [lon: number, lat: number][][];
}

/** The arcs from some points to others, row by row. Infinity: no road. */
export interface RoadTile {
  /** Each is `lon,lat`, to five decimals. */
  sources: string[];
  targets: string[];
  meters: Float32Array;
  seconds: Float32Array;
}

/** Keeps a router's answers over restarts. `router` tells one router and profile from another. */
export interface RoadCache {
  /** The tiles that have any of the points as a source or a target. */
  tilesOf(router: string, points: string[]): Iterable<RoadTile>;
  saveTile(router: string, tile: RoadTile): void;
  /** As a polyline of six decimals. */
  lineOf(router: string, source: string, target: string): string | undefined;
  saveLine(router: string, source: string, target: string, polyline: string): void;
}
