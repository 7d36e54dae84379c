import cron from 'node-cron';

export type Cancel = () => void;

/** The fleet's time, in epoch seconds. */
export interface Clock {
  now(): number;
  /** Fleet seconds in a real second. */
  readonly speed: number;
  every(seconds: number, task: () => void): Cancel;
  /** Calls at a local time each day. A clock without it leaves daily work to the next tick. */
  daily?(timeOfDay: string, timeZone: string, task: () => void): Cancel;
}

const CRON_TOLERANCE_MS = 60_000;

function everyRealSeconds(seconds: number, task: () => void): Cancel {
  const timer = setInterval(task, seconds * 1000);
  return () => clearInterval(timer);
}

export const systemClock: Clock = {
  now: () => Date.now() / 1000,
  speed: 1,
  every: everyRealSeconds,
  daily(timeOfDay, timezone, task) {
    const [hours = 0, minutes = 0, seconds = 0] = timeOfDay.split(':').map(Number);
    const job = cron.schedule(`${seconds} ${minutes} ${hours % 24} * * *`, task, {
      timezone,
      missedExecutionTolerance: CRON_TOLERANCE_MS,
    });
    return () => void job.destroy();
  },
};

/** Starts at `startAt` and runs `speed` times as fast as real time. */
export function quickenedClock(startAt: number, speed: number): Clock {
  const began = performance.now();
  return {
    now: () => startAt + ((performance.now() - began) / 1000) * speed,
    speed,
    every: (seconds, task) => everyRealSeconds(seconds / speed, task),
  };
}

/** Stands still until it is moved, and uses no real timer. */
export class ManualClock implements Clock {
  readonly speed = 1;
  private readonly timers = new Set<{ due: number; seconds: number; task: () => void }>();

  constructor(private time: number) {}

  now(): number {
    return this.time;
  }

  every(seconds: number, task: () => void): Cancel {
    const timer = { due: this.time + seconds, seconds, task };
    this.timers.add(timer);
    return () => void this.timers.delete(timer);
  }

  /** Each timer that has come due is called once, however far the clock has moved. */
  advanceTo(time: number): void {
    this.time = time;
    for (const timer of this.timers) {
      if (timer.due > time) continue;
      timer.due += (Math.floor((time - timer.due) / timer.seconds) + 1) * timer.seconds;
      timer.task();
    }
  }

  advance(seconds: number): void {
    this.advanceTo(this.time + seconds);
  }
}
