import type { Location, Problem } from '../../model/problem.js';
import { type Arc, arcBetween } from '../../travel/arcs.js';
import { placeKey } from '../geometry.js';
import { Random } from '../random.js';
import { deviate, type Truth } from './truth.js';

/** An arc as it is on the day, before congestion. Whoever drives it meets the same draws. */
export interface TrueArc extends Pick<Arc, 'meters' | 'seconds' | 'kwh'> {
  /** Added to 1 and the vehicle's shared draw, it multiplies the mean energy. */
  energyDraw: number;
}

export function trueArc(problem: Problem, truth: Truth, from: Location, to: Location): TrueArc {
  const { meters, seconds, kwh, kwhDeviation, secondsDeviation } = arcBetween(
    problem.travel,
    from,
    to,
  );
  if (seconds === Infinity) return { meters, seconds, energyDraw: 0 };
  const random = new Random('arc', truth.seed, placeKey(from), placeKey(to));
  const { time, energy } = problem.uncertainty;
  const delay = (secondsDeviation ?? time * seconds) * deviate(random, truth.kind);
  const energyShare = kwh && kwhDeviation !== undefined ? kwhDeviation / kwh : energy;
  const energyDraw = energyShare * deviate(random, truth.kind);
  return { meters, seconds: Math.max(0, seconds + delay), kwh, energyDraw };
}
