/** A random quantity, taken to be normal. */
export interface Normal {
  mean: number;
  variance: number;
}

const FAR_TAIL = 8;

const density = (z: number) => Math.exp((-z * z) / 2) / Math.sqrt(2 * Math.PI);

/** The chance that a standard normal draw is below `z`, by its power series. */
function chanceBelow(z: number): number {
  if (Math.abs(z) > FAR_TAIL) return z > 0 ? 1 : 0;
  let sum = 0;
  for (let term = z, n = 3; sum + term !== sum; term *= (z * z) / n, n += 2) sum += term;
  return 0.5 + sum * density(z);
}

/** How many standard deviations above the mean a quantile lies. */
export function deviationsFor(probability: number): number {
  let z = 0;
  for (let step = FAR_TAIL / 2; step > 1e-12; step /= 2) {
    z += chanceBelow(z) < probability ? step : -step;
  }
  return z;
}

export function quantile({ mean, variance }: Normal, deviations: number): number {
  return mean + deviations * Math.sqrt(variance);
}

export function sum(a: Normal, b: Normal): Normal {
  return { mean: a.mean + b.mean, variance: a.variance + b.variance };
}

/** The mean and variance of the greater of a normal quantity and a floor. */
export function atLeast(value: Normal, floor: number): Normal {
  const deviation = Math.sqrt(value.variance);
  const z = (value.mean - floor) / deviation;
  if (!(Math.abs(z) < FAR_TAIL)) return value.mean > floor ? value : { mean: floor, variance: 0 };
  const above = chanceBelow(z);
  const first = z * above + density(z);
  const second = (z * z + 1) * above + z * density(z);
  return {
    mean: floor + deviation * first,
    variance: value.variance * Math.max(0, second - first * first),
  };
}

/** Standard normal draws from a seed: Marsaglia's polar method over his xorshift128. */
export function seededDraws(seed: number, stream: number): () => number {
  let [a, b, c, d] = [seed | 0, stream | 0, 521_288_629, 88_675_123];
  let spare = NaN;
  const signedUniform = () => {
    const mixed = a ^ (a << 11);
    a = b;
    b = c;
    c = d;
    d = d ^ (d >>> 19) ^ mixed ^ (mixed >>> 8);
    return d / 2 ** 31;
  };
  // Neighbouring seeds give related numbers at first.
  for (let i = 0; i < 64; i++) signedUniform();
  return () => {
    const kept = spare;
    spare = NaN;
    if (!Number.isNaN(kept)) return kept;
    for (;;) {
      const x = signedUniform();
      const y = signedUniform();
      const square = x * x + y * y;
      if (square >= 1 || square === 0) continue;
      const scale = Math.sqrt((-2 * Math.log(square)) / square);
      spare = y * scale;
      return x * scale;
    }
  };
}
