import type { Location, MatrixTravel, StraightTravel, Travel } from '../model/problem.js';

export const EARTH_RADIUS_METERS = 6_371_008.8;
export const RADIANS_PER_DEGREE = Math.PI / 180;

/** The mean drive between two locations, before congestion. Infinite where there is no road. */
export interface Arc {
  meters: number;
  seconds: number;
  /** These three are present where the matrix states them. */
  kwh?: number;
  kwhDeviation?: number;
  secondsDeviation?: number;
}

export function arcBetween(travel: Travel, from: Location, to: Location): Arc {
  return travel.kind === 'matrix' ? matrixArc(travel, from, to) : straightArc(travel, from, to);
}

/** Along the great circle, or in the plane. NaN unless both have the same kind of coordinates. */
export function straightMeters(from: Location, to: Location): number {
  if (from.lat === undefined) {
    return Math.hypot((to.x ?? NaN) - (from.x ?? NaN), (to.y ?? NaN) - (from.y ?? NaN));
  }
  const fromLat = from.lat * RADIANS_PER_DEGREE;
  const toLat = (to.lat ?? NaN) * RADIANS_PER_DEGREE;
  const eastward = ((to.lon ?? NaN) - (from.lon ?? NaN)) * RADIANS_PER_DEGREE;
  const haversine =
    Math.sin((toLat - fromLat) / 2) ** 2 +
    Math.cos(fromLat) * Math.cos(toLat) * Math.sin(eastward / 2) ** 2;
  return 2 * EARTH_RADIUS_METERS * Math.asin(Math.sqrt(Math.min(1, haversine)));
}

function straightArc(travel: StraightTravel, from: Location, to: Location): Arc {
  const meters = round(straightMeters(from, to) * travel.detourFactor, travel.rounding);
  return { meters, seconds: meters / (travel.speedKmh / 3.6) };
}

function round(meters: number, rounding: StraightTravel['rounding']): number {
  if (rounding === 'whole') return Math.floor(meters + 0.5);
  // Without the nudge, a length that is a whole number of tenths can come out one tenth short.
  if (rounding === 'tenths') return Math.floor(meters * 10 + 1e-9) / 10;
  return meters;
}

function matrixArc(travel: MatrixTravel, from: Location, to: Location): Arc {
  const cell = (from.index ?? NaN) * travel.size + (to.index ?? NaN);
  const arc = {
    meters: travel.distances[cell] ?? Infinity,
    seconds: travel.durations[cell] ?? Infinity,
    kwh: travel.energies?.[cell],
    kwhDeviation: travel.energyDeviations?.[cell],
    secondsDeviation: travel.durationDeviations?.[cell],
  };
  return Object.values(arc).includes(Infinity) ? { meters: Infinity, seconds: Infinity } : arc;
}
