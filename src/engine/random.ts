/** A seeded stream of random numbers (Marsaglia's 32-bit xorshift, scrambled by a multiplication). */
export class Random {
  // In a typed array, since V8 would box a 32-bit field on some builds.
  private readonly state = new Int32Array(1);

  constructor(seed: number) {
    this.state[0] = Math.imul(seed ^ 0x5bd1e995, 0x9e3779b1) || 1;
    for (let i = 0; i < 8; i++) this.next();
  }

  /** In (0, 1). */
  next(): number {
    let x = this.state[0];
    x ^= x << 13;
    x ^= x >>> 17;
    x ^= x << 5;
    this.state[0] = x;
    return (Math.imul(x, 0x2c1b3c6d) >>> 0) / 2 ** 32;
  }

  /** A whole number from 0 to `count` - 1. */
  below(count: number): number {
    return (this.next() * count) | 0;
  }

  shuffle(items: Int32Array | number[], count = items.length): void {
    for (let i = count - 1; i > 0; i--) {
      const other = this.below(i + 1);
      const item = items[i];
      items[i] = items[other];
      items[other] = item;
    }
  }
}
