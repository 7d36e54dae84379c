import { type Cancel, type Clock, quickenedClock } from '../../live/clock.js';

/** A quickened clock that stands until it is released, so that a slow machine misses none of the day. */
export class HeldClock implements Clock {
  private running?: Clock;

  constructor(
    private readonly startAt: number,
    readonly speed: number,
  ) {}

  release(): void {
    this.running = quickenedClock(this.startAt, this.speed);
  }

  now(): number {
    return this.running?.now() ?? this.startAt;
  }

  every(seconds: number, task: () => void): Cancel {
    return quickenedClock(this.startAt, this.speed).every(seconds, task);
  }
}
