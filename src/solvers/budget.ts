/** A first plan that was cut short is worth little, so making one may overrun by this much. */
export const GRACE_SECONDS = 0.1;

export interface BudgetLimits {
  seconds: number;
  iterations: number;
  /** A clock in seconds. */
  now(): number;
  /** True once the caller wants an answer. */
  stopped(): boolean;
}

/** How much searching is left, by time or by iterations, whichever runs out first. */
export class Budget {
  iterations = 0;
  private readonly began: number;
  private seconds: number;

  constructor(readonly limits: BudgetLimits) {
    this.began = limits.now();
    this.seconds = limits.seconds;
  }

  /** Whether only iterations count, so that a seed gives the same plan every time. */
  get repeatable(): boolean {
    return this.limits.seconds === Infinity;
  }

  elapsed(): number {
    return this.limits.now() - this.began;
  }

  secondsLeft(): number {
    return Math.max(0, this.seconds - this.elapsed());
  }

  /** The share that is spent: 1 or more when it is time to stop. */
  spent(): number {
    const { iterations } = this.limits;
    if (this.iterations >= iterations || this.limits.stopped()) return 1;
    return Math.max(this.iterations / iterations, this.elapsed() / this.seconds);
  }

  /** For work that makes no iterations, such as a first plan, and may overrun by `graceSeconds`. */
  outOfTime(graceSeconds = 0): boolean {
    return this.elapsed() >= this.seconds + graceSeconds;
  }

  /** Keeps time back for what follows the search. */
  reserve(seconds: number): void {
    this.seconds = Math.max(1e-6, this.seconds - seconds);
  }
}
