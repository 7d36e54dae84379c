import type { Budget } from '../budget.js';

/** A step is about one arc looked up; an iteration of the default solver takes as long as this many. */
const STEPS_PER_ITERATION = 2000;
const STEPS_BETWEEN_LOOKS = 5000;

/** A share of what is left of a budget, for work that comes in small steps instead of iterations. */
export class Allowance {
  private readonly lastSecond: number;
  private readonly lastIteration: number;
  private steps = 0;
  private usedUp = false;

  constructor(
    private readonly budget: Budget,
    share: number,
  ) {
    const { iterations, limits } = budget;
    this.lastSecond = budget.elapsed() + share * budget.secondsLeft();
    this.lastIteration = iterations + share * (limits.iterations - iterations);
    this.look();
  }

  get over(): boolean {
    return this.usedUp;
  }

  spend(steps: number): void {
    this.steps += steps;
    if (this.steps >= STEPS_BETWEEN_LOOKS) this.look();
  }

  private look(): void {
    const { budget } = this;
    const iterations = Math.floor(this.steps / STEPS_PER_ITERATION);
    this.steps -= iterations * STEPS_PER_ITERATION;
    if (!this.usedUp) budget.iterations += iterations;
    this.usedUp =
      budget.iterations >= this.lastIteration ||
      budget.elapsed() >= this.lastSecond ||
      budget.limits.stopped();
  }
}
