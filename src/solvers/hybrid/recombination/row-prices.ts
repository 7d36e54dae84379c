import { type Partitioning, reducedCost } from './columns.js';

const ROUNDS = 300;
/** A step aims at this share of the way to the cost limit. It grows with gains, and shrinks without. */
const STRIDE = { first: 0.1, most: 2, growth: 1.1, decay: 0.66, patience: 10 };
/** The weight of the latest subgradient in the direction. */
const BLEND = { least: 0.01, most: 0.1 };

/** Moves `prices` towards the linear relaxation's, by the volume algorithm (Barahona and Anbil, 2000). */
export function improvePrices(problem: Partitioning, prices: Float64Array): void {
  const trial = new Float64Array(prices.length);
  const shortfall = new Float64Array(prices.length);
  let bound = relax(problem, prices, shortfall);
  const direction = shortfall.slice();
  let stride = STRIDE.first;
  let idleRounds = 0;
  for (let round = 0; round < ROUNDS && bound < problem.costLimit; round++) {
    const squaredLength = dot(direction, direction);
    if (squaredLength === 0) break;
    const step = (stride * (problem.costLimit - bound)) / squaredLength;
    for (let row = 0; row < prices.length; row++) trial[row] = prices[row] + step * direction[row];
    const value = relax(problem, trial, shortfall);
    const agrees = dot(shortfall, direction) >= 0;
    blend(direction, shortfall);
    if (value > bound) {
      bound = value;
      prices.set(trial);
      idleRounds = 0;
      if (agrees) stride = Math.min(STRIDE.most, stride * STRIDE.growth);
    } else if (++idleRounds % STRIDE.patience === 0) stride *= STRIDE.decay;
  }
}

/** Takes every column that gains at these prices. Gives the bound that proves, and what each row then lacks. */
function relax(
  { columns, demands }: Partitioning,
  prices: Float64Array,
  shortfall: Float64Array,
): number {
  shortfall.set(demands);
  let bound = dot(prices, shortfall);
  for (const column of columns) {
    const reduced = reducedCost(column, prices);
    if (reduced >= 0) continue;
    bound += reduced;
    for (const row of column.rows) shortfall[row]--;
  }
  return bound;
}

/** Mixes in as much of `latest` as makes the direction shortest. */
function blend(direction: Float64Array, latest: Float64Array): void {
  const ahead = dot(direction, direction) - dot(direction, latest);
  const apart = ahead + dot(latest, latest) - dot(direction, latest);
  const weight = Math.max(BLEND.least, Math.min(BLEND.most, ahead / apart || 0));
  for (let row = 0; row < direction.length; row++)
    direction[row] += weight * (latest[row] - direction[row]);
}

function dot(one: Float64Array, other: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < one.length; i++) sum += one[i] * other[i];
  return sum;
}
