import type { Piscina } from 'piscina';
import type { Audit } from '../../audit/audit.js';
import type { RobustnessRequest } from '../../model/commands.js';
import { DayReader } from '../../model/day-reader.js';
import { resolveProblem } from '../../model/parse-problem.js';
import { secondsOf } from '../../model/time.js';
import type { Context } from '../context.js';
import { planAt, snapshotAt } from './history.js';
import type { RobustnessTask } from './robustness-worker.js';

// By way of the package's root, so that it is the built file also where this one runs from source.
const WORKER_FILE = new URL('../../../dist/live/queries/robustness-worker.js', import.meta.url);
const DEFAULT_RUNS = 1000;
const IDLE_MS = 60_000;

/** Runs the audit's Monte-Carlo on one thread of its own, which exists only while it is asked. */
export class Robustness {
  private thread?: Promise<Piscina<RobustnessTask, Audit>>;

  constructor(private readonly context: Context) {}

  async drive({ version, runs = DEFAULT_RUNS, ...whatIf }: RobustnessRequest): Promise<Audit> {
    const { state, roads, settings, logger } = this.context;
    const plan = planAt(this.context, version ?? state.plan?.version ?? 1);
    const json = snapshotAt(this.context, plan.version);
    const reader = new DayReader(plan.day, json.timeZone ?? 'UTC');
    const snapshot = resolveProblem(json, secondsOf(json.startAt ?? 0), reader);
    const onRoads = await roads?.resolve(snapshot, { waitSeconds: settings.solveSeconds });
    this.thread ??= import('piscina').then(({ Piscina }) => {
      const limits = { minThreads: 0, maxThreads: 1, idleTimeout: IDLE_MS };
      const thread = new Piscina({ filename: WORKER_FILE.href, execArgv: [], ...limits });
      return thread.on('error', (err) => logger.error({ err }, 'the Monte-Carlo thread died'));
    });
    const options = { runs, seed: settings.seed, whatIf };
    return (await this.thread).run({ problem: onRoads?.problem ?? snapshot, plan, options });
  }

  async close(): Promise<void> {
    await (await this.thread)?.destroy();
  }
}
