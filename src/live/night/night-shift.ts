import type { NightPlan } from '../../model/live-state.js';
import { localTime } from '../../model/local-time.js';
import { dayOf } from '../../model/time.js';
import type { Cancel } from '../clock.js';
import type { Context } from '../context.js';
import { addDays } from '../state/calendar.js';
import { isThinningDue, thinHistory } from './thinning.js';
import { planDay } from './tomorrow.js';

const RETRY_SECONDS = 900;

/** The work that is done once a day: the nightly run, and thinning the history. */
export class NightShift {
  private readonly closing = new AbortController();
  private queue: Promise<unknown> = Promise.resolve();
  private jobs = 0;
  private notBefore = 0;
  private schedule?: { timeZone: string; cancel?: Cancel };

  constructor(private readonly context: Context) {}

  /**
   * Starts what is due. The clock calls this at the nightly time, and every tick does too, which
   * catches up on a run that was missed while the daemon was down or that a clock change skipped.
   */
  check(): void {
    this.keepSchedule();
    if (this.jobs > 0 || this.context.clock.now() < this.notBefore) return;
    const day = this.dueDay();
    const failed = (what: string) => (error: unknown) => {
      if (this.closing.signal.aborted) return;
      this.notBefore = this.context.clock.now() + RETRY_SECONDS;
      this.context.logger.error({ err: error }, `${what} failed, and will be tried again`);
    };
    if (day) this.plan(day).catch(failed('the nightly run'));
    if (!isThinningDue(this.context)) return;
    this.enqueue(() => thinHistory(this.context, this.closing.signal)).catch(failed('thinning'));
  }

  planTomorrow(): Promise<NightPlan> {
    return this.plan(this.context.state.today.nextDay);
  }

  async settled(): Promise<void> {
    while (this.jobs > 0) await this.queue;
  }

  async close(): Promise<void> {
    this.closing.abort();
    this.schedule?.cancel?.();
    await this.settled();
  }

  private keepSchedule(): void {
    const { state, settings, clock } = this.context;
    const { timeZone } = state.today.problem;
    if (!settings.nightly.enabled || this.schedule?.timeZone === timeZone) return;
    this.schedule?.cancel?.();
    const cancel = clock.daily?.(settings.nightly.at, timeZone, () => this.check());
    this.schedule = { timeZone, cancel };
  }

  /** The day that the last nightly time called for a plan of, unless it has had one since. */
  private dueDay(): string | undefined {
    const { state, settings, clock } = this.context;
    const { enabled, at } = settings.nightly;
    const { timeZone } = state.today.problem;
    const { fleetSince = Infinity, day: planned } = state.facts;
    if (!enabled) return undefined;
    const now = clock.now();
    const today = dayOf(now, timeZone);
    const date = localTime(today, at, timeZone).seconds <= now ? today : addDays(today, -1);
    const dueAt = localTime(date, at, timeZone).seconds;
    const day = Number.parseInt(at, 10) >= 12 ? addDays(date, 1) : date;
    const made = state.nights.some(
      (it) => it.day === day && Date.parse(it.createdAt) / 1000 >= dueAt,
    );
    return fleetSince < dueAt && day >= planned && !made ? day : undefined;
  }

  private plan(day: string): Promise<NightPlan> {
    const { state, store, logger, events$, news$ } = this.context;
    return this.enqueue(async () => {
      const began = performance.now();
      let outcome: 'planned' | 'failed' = 'failed';
      try {
        const night = await planDay(this.context, day, this.closing.signal);
        store.nights.put(night);
        state.nights = store.nights.from(state.facts.day);
        outcome = 'planned';
        logger.info({ day, unassigned: night.plan.unassigned.length }, `planned ${day}`);
        if (day === state.facts.day)
          news$.next({ code: 'new-day', message: `${day} has its plan` });
        return night;
      } finally {
        events$.next({ type: 'nightly', outcome, seconds: (performance.now() - began) / 1000 });
      }
    });
  }

  private enqueue<Result>(job: () => Promise<Result>): Promise<Result> {
    this.jobs++;
    const result = this.queue.then(job).finally(() => this.jobs--);
    this.queue = result.catch(() => undefined);
    return result;
  }
}
