import { setImmediate } from 'node:timers/promises';
import type { Cause, CauseCode } from '../../model/live-state.js';
import type { Alerts } from '../alerts/alerts.js';
import type { Context } from '../context.js';
import type { SolveOutcome } from '../live-fleet.js';
import { checkBattery } from '../telemetry/intake.js';
import { reviseBeliefs } from '../telemetry/learning.js';
import { withNews } from './causes.js';
import { runStep, type Step } from './planner.js';

/** After these, a repair that is under way is still right as far as it goes. */
const ADDS_ONLY = new Set<CauseCode>(['order-added', 'battery', 'requested']);
const IMPROVEMENT: Cause = { code: 'improvement', message: 'a better plan was found' };
/** A search that news cuts short gets less time, so that the next fits between two pieces of news. */
const LEAST_EFFORT = 1 / 8;

/**
 * Runs the ticks, one at a time. A tick repairs the plan and publishes, then improves it for as long
 * as something has changed or the last search still gained. News interrupts the search.
 */
export class Ticker {
  private news: Cause[] = [];
  private newsSince?: number;
  private due = false;
  private overdue = false;
  private requested?: 'repair' | 'improve';
  private worthImproving = false;
  private effort = 1;
  private searches = 0;
  private searchedAt = -Infinity;
  private closed = false;
  private step?: { goal: Step['goal']; stale: AbortController };
  private running?: Promise<void>;
  private waitingForTick: (() => void)[] = [];

  constructor(
    private readonly context: Context,
    private readonly alerts: Alerts,
  ) {}

  hear(cause: Cause): void {
    this.news = withNews(this.news, cause);
    this.newsSince ??= performance.now();
    this.worthImproving = true;
    const harmless = ADDS_ONLY.has(cause.code) || (this.overdue && cause.code === 'stop-skipped');
    if (this.step?.goal === 'improve' || !harmless) this.step?.stale.abort();
    this.tick();
  }

  /** Vehicles have moved on, so another plan may now be the best. */
  noteProgress(): void {
    this.worthImproving = true;
  }

  /** Runs a tick even while paused, and resolves at its end. */
  request(goal: 'repair' | 'improve', cause: Cause): Promise<void> {
    if (this.requested !== 'improve') this.requested = goal;
    const over = new Promise<void>((resolve) => this.waitingForTick.push(resolve));
    this.hear(cause);
    return over;
  }

  tick(): void {
    this.due = true;
    this.running ??= this.run();
  }

  async settled(): Promise<void> {
    while (this.running) await this.running;
  }

  async close(): Promise<void> {
    this.closed = true;
    this.step?.stale.abort();
    await this.settled();
  }

  private async run(): Promise<void> {
    do {
      // Lets a burst of news and its acknowledgements pass first.
      await setImmediate();
      this.due = false;
      const waiting = this.waitingForTick.splice(0);
      const isOver = this.closed || (await this.runTick());
      if (isOver) for (const resolve of waiting) resolve();
      else this.waitingForTick.push(...waiting);
    } while (this.due);
    this.running = undefined;
  }

  /** False where the repair went stale, and is due again. */
  private async runTick(): Promise<boolean> {
    const { state, events$ } = this.context;
    const { news, newsSince, requested } = this;
    if (state.facts.fleetSince === undefined) return true;
    if (state.facts.paused && !requested) {
      this.newsSince = undefined;
      if (state.plan) await this.runStep('retime', []);
      return true;
    }
    this.news = [];
    this.newsSince = this.requested = undefined;
    const outcome = await this.runStep('repair', news);
    this.overdue = outcome === 'stale';
    if (outcome === 'stale' || outcome === 'failed') {
      this.news = this.news.reduce(withNews, news);
      if (outcome === 'failed') return true;
      this.newsSince = newsSince ?? this.newsSince;
      this.requested ??= requested;
      this.due = true;
      return false;
    }
    if (outcome === 'published') this.worthImproving = true;
    if (newsSince !== undefined) {
      events$.next({ type: 'urgent', seconds: (performance.now() - newsSince) / 1000 });
    }
    const asked = news.filter(({ code }) => code === 'requested');
    if (requested === 'improve') await this.improve(asked);
    else if (!requested && this.isSearchDue()) await this.improve([]);
    return true;
  }

  private isSearchDue(): boolean {
    const { clock, settings, state } = this.context;
    const rested = Math.abs(clock.now() - this.searchedAt) >= settings.searchEverySeconds;
    return rested && this.worthImproving && this.news.length === 0 && !state.facts.paused;
  }

  private async improve(asked: Cause[]): Promise<void> {
    if (this.closed) return;
    this.searchedAt = this.context.clock.now();
    this.worthImproving = false;
    const outcome = await this.runStep('improve', [...asked, IMPROVEMENT]);
    if (outcome !== 'unchanged') this.worthImproving = true;
    this.effort = Math.min(
      1,
      Math.max(LEAST_EFFORT, this.effort * (outcome === 'stale' ? 0.5 : 2)),
    );
  }

  private async runStep(goal: Step['goal'], news: Cause[]): Promise<SolveOutcome> {
    const { context, alerts } = this;
    const began = performance.now();
    const stale = new AbortController();
    const search = goal === 'improve';
    const seed = context.settings.seed + (search ? ++this.searches : 0);
    const effort = search ? this.effort : 1;
    this.step = { goal, stale };
    let outcome: SolveOutcome;
    try {
      if (context.settings.learning && !search) reviseBeliefs(context.state);
      const step = { goal, news, effort, seed, overdue: this.overdue, signal: stale.signal };
      outcome = await runStep(context, alerts, step);
    } catch (error) {
      outcome = stale.signal.aborted ? 'stale' : 'failed';
      if (outcome === 'failed') this.fail(goal, error);
    }
    this.step = undefined;
    context.events$.next({
      type: 'solve',
      goal,
      outcome,
      seconds: (performance.now() - began) / 1000,
    });
    // A charge that fell during the solve was measured against the alarm of the plan before.
    for (const vehicle of context.state.alarmSoc.keys()) checkBattery(context, vehicle);
    return outcome;
  }

  private fail(goal: Step['goal'], error: unknown): void {
    this.context.logger.error({ err: error, goal }, 'a tick failed; the last good plan stands');
    // A failed search costs nobody anything.
    if (goal !== 'improve') this.alerts.afterFailure(error);
  }
}
