import { VoltrouteError } from '../model/errors.js';

const FIRST_PAUSE_SECONDS = 5;
const LONGEST_PAUSE_SECONDS = 60;

/** Leaves a failing router alone for a while, and for longer after each failure in a row. */
export class RouterHealth {
  /** What went wrong last, until the router works again. */
  failure?: string;
  private failures = 0;
  private retryAt = -Infinity;

  constructor(private readonly now: () => number) {}

  get mayAsk(): boolean {
    return this.now() >= this.retryAt;
  }

  worked(): void {
    this.failure = undefined;
    this.failures = 0;
    this.retryAt = -Infinity;
  }

  /** Throws again what is not the router's fault. */
  failed(error: unknown): void {
    if (!(error instanceof VoltrouteError)) throw error;
    const pause = Math.min(LONGEST_PAUSE_SECONDS, FIRST_PAUSE_SECONDS * 2 ** this.failures);
    this.failure = error.message;
    this.failures += 1;
    this.retryAt = this.now() + pause;
  }
}
