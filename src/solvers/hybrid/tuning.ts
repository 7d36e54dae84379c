import { readParameters } from '../parameters.js';

const DEFAULTS = {
  /** The mean number of stops that one ruin removes, and the most from one route. */
  removed: 12,
  longestString: 15,
  /** The first temperature, in costs of the way to a task's fifth nearest neighbour. */
  heat: 1.6,
  /** The first temperature divided by the last. */
  cooling: 16,
  /** The share of steps that exchange whole routes or their tails. */
  exchanges: 0.02,
  /** The most of the budget that goes into doing with fewer vehicles. */
  fleetShare: 0.5,
};

export type Tuning = typeof DEFAULTS;

export function readTuning(parameters: Record<string, string | number>): Tuning {
  return readParameters(DEFAULTS, parameters);
}
