const GOLDEN_GAMMA = 0x9e3779b9;

function scramble(value: number): number {
  let mixed = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
  return (mixed ^ (mixed >>> 15)) >>> 0;
}

/**
 * A stream of draws named by its keys, such as a seed, a vehicle and an arc. The same keys give the
 * same draws whatever was drawn elsewhere, so different policies meet the same day.
 */
export class Random {
  private state = 0;

  constructor(...keys: (string | number)[]) {
    const name = keys.join('\n');
    for (let i = 0; i < name.length; i++) {
      this.state = scramble(this.state + GOLDEN_GAMMA + name.charCodeAt(i));
    }
  }

  /** Above 0 and below 1. */
  share(): number {
    this.state = (this.state + GOLDEN_GAMMA) >>> 0;
    return (scramble(this.state) + 0.5) / 2 ** 32;
  }

  between(low: number, high: number): number {
    return low + (high - low) * this.share();
  }

  /** Both ends included. */
  integer(low: number, high: number): number {
    return Math.floor(this.between(low, high + 1));
  }

  chance(probability: number): boolean {
    return this.share() < probability;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.integer(0, items.length - 1)];
  }

  normal(): number {
    return Math.sqrt(-2 * Math.log(this.share())) * Math.cos(2 * Math.PI * this.share());
  }

  /** Student's t, scaled to a deviation of 1: like `normal`, with far more extreme draws. */
  heavyTailed(degreesOfFreedom: number): number {
    let squares = 0;
    for (let i = 0; i < degreesOfFreedom; i++) squares += this.normal() ** 2;
    return this.normal() * Math.sqrt((degreesOfFreedom - 2) / squares);
  }
}
