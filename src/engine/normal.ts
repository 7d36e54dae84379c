// The standard normal distribution, from a table: the search asks millions of times a second.

const REACH = 9;
const STEPS_PER_UNIT = 128;
const STEP = 1 / STEPS_PER_UNIT;

export function density(z: number): number {
  return Math.exp(-0.5 * z * z) / Math.sqrt(2 * Math.PI);
}

const densities = Float64Array.from({ length: REACH * STEPS_PER_UNIT + 1 }, (_, i) =>
  density(i * STEP),
);

/** Summed by Simpson's rule from the far end, which keeps small tails precise. */
const tails = new Float64Array(densities.length);
for (let i = tails.length - 2; i >= 0; i--) {
  const slice = densities[i] + 4 * density((i + 0.5) * STEP) + densities[i + 1];
  tails[i] = tails[i + 1] + (slice * STEP) / 6;
}

/** The chance of a draw above `z`. */
export function tail(z: number): number {
  const far = Math.abs(z);
  let beyond = 0;
  if (far < REACH) {
    const i = Math.round(far * STEPS_PER_UNIT);
    const offset = far - i * STEP;
    beyond = tails[i] - densities[i] * offset * (1 - 0.5 * i * STEP * offset);
  }
  return z < 0 ? 1 - beyond : beyond;
}

/** The least `z` whose tail is at most `chance`, for chances up to a half. */
export function tailPoint(chance: number): number {
  if (chance >= 0.5) return 0;
  let [low, high] = [0, tails.length - 1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (tails[middle] > chance) low = middle;
    else high = middle;
  }
  // The tail is convex, so the chord errs to the safe side, by less than 0.0001.
  return (low + (tails[low] - chance) / (tails[low] - tails[high])) * STEP;
}

/** The chance that a draw with this deviation uses up `margin`. */
export function chanceOfShortfall(margin: number, deviation: number): number {
  if (deviation > 0) return tail(margin / deviation);
  return margin < -1e-7 ? 1 : 0;
}
