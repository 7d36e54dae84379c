import type { Fault } from './errors.js';
import { localTime, TIME_OF_DAY } from './local-time.js';
import type { Interval } from './problem.js';

const DAY_SECONDS = 86_400;

/** Turns written times into epoch seconds for one day, and collects what is wrong with them. */
export class DayReader {
  readonly faults: Fault[] = [];
  private readonly known = new Map<string, { seconds: number; skipped: boolean }>();

  /** `skippedTimes` says what becomes of a local time that the spring clock change leaves out. */
  constructor(
    private readonly day: string,
    private readonly timeZone: string,
    private readonly skippedTimes: 'refuse' | 'move-on' = 'refuse',
  ) {}

  time(text: string, path: string): number {
    if (!TIME_OF_DAY.test(text)) return Date.parse(text) / 1000;
    const local = this.known.get(text) ?? localTime(this.day, text, this.timeZone);
    this.known.set(text, local);
    if (local.skipped && this.skippedTimes === 'refuse') {
      const message = `${text} does not exist on ${this.day} in ${this.timeZone}, where the clocks go forward; write it with an offset`;
      this.faults.push({ code: 'invalid-value', message, path });
    }
    return local.seconds;
  }

  interval([fromText, toText]: [string, string], path: string): Interval {
    const interval: Interval = [this.time(fromText, path), this.time(toText, path)];
    if (interval[1] < interval[0]) {
      const message = `it ends (${toText}) before it begins (${fromText})`;
      this.faults.push({ code: 'invalid-value', message, path });
    }
    return interval;
  }

  /** Like `interval`, but local times such as 22:00 to 06:00 run over midnight. */
  shift([fromText, toText]: [string, string], path: string): Interval {
    const local = TIME_OF_DAY.test(fromText) && TIME_OF_DAY.test(toText);
    const from = this.time(fromText, path);
    if (!local || this.time(toText, path) >= from) return this.interval([fromText, toText], path);
    const nextDay = new Date(Date.parse(this.day) + DAY_SECONDS * 1000).toISOString().slice(0, 10);
    return [from, localTime(nextDay, toText, this.timeZone).seconds];
  }

  /** Sorted, with those that overlap joined. */
  windows(texts: [string, string][] = [], path: string): Interval[] {
    const sorted = texts.map((pair, i) => this.interval(pair, `${path}[${i}]`));
    const joined: Interval[] = [];
    for (const window of sorted.sort((a, b) => a[0] - b[0])) {
      const last = joined.at(-1);
      if (last && window[0] <= last[1]) last[1] = Math.max(last[1], window[1]);
      else joined.push(window);
    }
    return joined;
  }
}
