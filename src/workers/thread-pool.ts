import { MessageChannel } from 'node:worker_threads';
import { Piscina } from 'piscina';
import { InputError, VoltrouteError } from '../model/errors.js';
import type { Plan } from '../model/plan.js';
import {
  type SolveControls,
  type SolveRequest,
  type SolverPool,
  timeLimitOf,
} from '../model/solving.js';
import { type Assignment, epochMilliseconds, type Outcome } from './assignment.js';
import { seatTeam } from './shared-team.js';

/** Beyond `threads`, so that an urgent repair never waits for a search, a what-if or the nightly run. */
const SPARE_THREADS = 3;
const IDLE_MILLISECONDS = 600_000;
/** A solver counts as hung this long after its time limit, or after it was told to stop. */
const PATIENCE_SECONDS = 15;

/** Solves on worker threads. `threads` is the most that one search uses. */
export function createThreadPool({ threads = 1 }: { threads?: number } = {}): SolverPool {
  const piscina = new Piscina<Assignment, Outcome>({
    // The compiled file, whether this module runs from `dist` or, in tests, from `src`.
    filename: new URL('../../dist/workers/worker.js', import.meta.url).href,
    minThreads: threads,
    maxThreads: threads + SPARE_THREADS,
    idleTimeout: IDLE_MILLISECONDS,
  });
  // A thread that dies between jobs is replaced; unheard, its error would end the process.
  piscina.on('error', () => {});
  let running = 0;

  async function run(assignment: Assignment, signal: AbortSignal): Promise<Outcome> {
    const transferList = assignment.progress ? [assignment.progress] : [];
    running++;
    try {
      return await piscina.run(assignment, { signal, transferList });
    } finally {
      running--;
    }
  }

  async function solve(
    request: SolveRequest,
    { signal, onProgress }: SolveControls = {},
  ): Promise<Plan> {
    const watchdog = new Watchdog(timeLimitOf(request), signal);
    const channel = onProgress && new MessageChannel();
    if (onProgress) channel?.port1.on('message', onProgress);
    const shared = { request, askedAt: epochMilliseconds(), stop: watchdog.stop };
    const size = Math.min(teamSizeFor(request, threads), Math.max(1, threads + 1 - running));
    const [seat, ...otherSeats] = size > 1 ? seatTeam(size, messageRoom(request)) : [];
    // What goes wrong on another thread goes wrong on the first one too, or only costs its help.
    const helpers = Promise.allSettled(
      otherSeats.map((other) => run({ ...shared, seat: other }, watchdog.hung)),
    );
    try {
      const outcome = await run({ ...shared, seat, progress: channel?.port2 }, watchdog.hung);
      if ('plan' in outcome) return outcome.plan;
      throw new InputError(outcome.faults[0], outcome.faults.slice(1));
    } catch (error) {
      if (!watchdog.hung.aborted) throw error;
      const message = `the solver did not answer within ${PATIENCE_SECONDS} s of its time limit`;
      throw new VoltrouteError({ code: 'solver-failed', message });
    } finally {
      channel?.port1.close();
      Atomics.store(watchdog.stop, 0, 1);
      void helpers.then(() => watchdog.dismiss());
    }
  }

  return { solve, close: () => piscina.destroy() };
}

function teamSizeFor(
  { threads: wanted, solver = 'hybrid', goal = 'improve' }: SolveRequest,
  most: number,
): number {
  return solver === 'hybrid' && goal === 'improve' ? Math.min(wanted ?? most, most) : 1;
}

/** Enough for every stop with a load and a charge, and for each vehicle's own figures. */
function messageRoom({ problem }: SolveRequest): number {
  return 20 * problem.orders.length + 40 * problem.vehicles.length + 100;
}

/** Passes the caller's signal on to the threads, and notices when they do not answer. */
class Watchdog {
  readonly stop = new Int32Array(new SharedArrayBuffer(4));
  private readonly controller = new AbortController();
  readonly hung = this.controller.signal;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    seconds: number,
    private readonly signal: AbortSignal | undefined,
  ) {
    this.expectWithin(seconds);
    if (signal?.aborted) this.onAbort();
    else signal?.addEventListener('abort', this.onAbort);
  }

  dismiss(): void {
    clearTimeout(this.timer);
    this.signal?.removeEventListener('abort', this.onAbort);
  }

  private readonly onAbort = () => {
    Atomics.store(this.stop, 0, 1);
    this.expectWithin(0);
  };

  private expectWithin(seconds: number): void {
    clearTimeout(this.timer);
    const milliseconds = (seconds + PATIENCE_SECONDS) * 1000;
    if (milliseconds < 2 ** 31)
      this.timer = setTimeout(() => this.controller.abort(), milliseconds).unref();
  }
}
