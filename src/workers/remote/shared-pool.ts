import type { Plan } from '../../model/plan.js';
import type { StatedPlan } from '../../model/plan-schema.js';
import { isPlaceKind } from '../../model/problem.js';
import {
  type SolveControls,
  type SolveRequest,
  type SolverPool,
  timeLimitOf,
} from '../../model/solving.js';
import { bestPlan } from './best-plan.js';
import { cropMatrix } from './crop-matrix.js';
import { cutIntoParts, type Part, withPart } from './parts.js';
import type { Proposal } from './protocol.js';

/** Other machines that search. */
export interface Workers {
  free(): number;
  /** One search for each seed. Gives those that were answered in time, and never rejects. */
  search(request: SolveRequest, seeds: number[], signal: AbortSignal): Promise<Proposal[]>;
}

/** A shorter search or a smaller part gains less than it costs to send and to merge. */
const LEAST_SECONDS = 0.5;
const LEAST_ORDERS_A_PART = 150;
/** The rest of the time limit is for taking the answers in. */
const SEARCH_SHARE = 0.9;
/** What the daemon adds to the time limit to make up for a part that was lost. */
const MAKE_UP_SHARE = 0.5;
/** Keeps the workers' seeds apart from those of the next ticks. */
const SEED_STEP = 1_000_003;

/**
 * Shares searches with whichever workers are free. All else stays on `local`, which also searches
 * along and writes every plan that is returned. Closing it closes neither.
 */
export function sharedPool(local: SolverPool, workers: Workers): SolverPool {
  async function solve(request: SolveRequest, controls: SolveControls = {}): Promise<Plan> {
    const free = isWorthSharing(request) ? workers.free() : 0;
    const { problem, start, seed = 1 } = request;
    const count = Math.min(free + 1, Math.floor(problem.orders.length / LEAST_ORDERS_A_PART));
    const isRunning = start !== undefined && servesMost(start, request);
    if (free === 0 || (isRunning && count < 2)) return local.solve(request, controls);

    // Bulk goods on board belong to no one route, so such a plan cannot be cut.
    const parts =
      isRunning && problem.goods !== 'bulk' ? cutIntoParts(problem, start, count, seed) : [];
    const search = new SharedSearch(local, workers, request, controls);
    try {
      return await (start && parts.length > 1 ? search.inParts(start, parts) : search.race(free));
    } finally {
      search.end();
    }
  }
  return { solve, close: () => Promise.resolve() };
}

/** A count of iterations promises the same plan every time, whoever is there to help. */
function isWorthSharing(request: SolveRequest): boolean {
  const { goal = 'improve', iterations, problem } = request;
  const searches = goal === 'improve' && problem.orders.length > 0;
  return searches && iterations === undefined && timeLimitOf(request) >= LEAST_SECONDS;
}

function servesMost({ routes }: StatedPlan, { problem }: SolveRequest): boolean {
  const stops = routes.flatMap((route) => route.stops).filter(({ kind }) => isPlaceKind(kind));
  return 2 * new Set(stops.map(({ ref }) => ref)).size >= problem.orders.length;
}

class SharedSearch {
  private readonly began = performance.now();
  private readonly over = new AbortController();

  constructor(
    private readonly local: SolverPool,
    private readonly workers: Workers,
    private readonly request: SolveRequest,
    private readonly controls: SolveControls,
  ) {
    if (controls.signal?.aborted) this.end();
    else controls.signal?.addEventListener('abort', this.end);
  }

  readonly end = (): void => {
    this.controls.signal?.removeEventListener('abort', this.end);
    this.over.abort();
  };

  /** Everyone searches the whole problem from a seed of their own. */
  async race(helpers: number): Promise<Plan> {
    const { request } = this;
    const seeds = Array.from({ length: helpers }, (_, i) => this.seedOf(i));
    const [proposals, own] = await Promise.all([
      this.ask(request, seeds),
      this.local.solve(request, this.controls),
    ]);
    if (proposals.length === 0 || this.over.signal.aborted) return own;
    const best = bestPlan<Plan | Proposal>(request, [own, ...proposals]);
    if (best === own) return own;
    const checked = await this.solveHere({ goal: 'repair', start: { routes: best.routes } });
    return bestPlan(request, [own, { ...checked, search: best.search }]);
  }

  /** Everyone improves one part. The parts may have taken the same plug, which a repair sorts out. */
  async inParts(start: StatedPlan, [ownPart, ...others]: Part[]): Promise<Plan> {
    const asked = Promise.all(others.map((part, i) => this.ask(part, [this.seedOf(i)])));
    const before = await this.solveHere({ goal: 'repair' });
    const own = await this.solveHere({ ...ownPart, timeLimitSeconds: this.secondsLeft() });
    const proposals = (await asked).map((answers) => answers.at(0));
    if (this.over.signal.aborted) return before;

    const merged = proposals.reduce(
      (plan, proposal, i) => (proposal ? withPart(plan, others[i], proposal.routes) : plan),
      withPart(start, ownPart, own.routes),
    );
    const makeUp = { timeLimitSeconds: MAKE_UP_SHARE * timeLimitOf(this.request) };
    const after = await this.solveHere({
      start: merged,
      ...(proposals.includes(undefined) ? makeUp : { goal: 'repair' }),
    });
    const iterations = [own, ...proposals].reduce(
      (sum, it) => sum + (it?.search?.iterations ?? 0),
      0,
    );
    const search = own.search && { ...own.search, iterations };
    return bestPlan(this.request, [before, { ...after, search }]);
  }

  private async ask(task: Pick<SolveRequest, 'problem' | 'start'>, seeds: number[]) {
    const problem = await cropMatrix(task.problem);
    if (!problem) return [];
    const timeLimitSeconds = this.secondsLeft();
    const request = { ...this.request, problem, start: task.start, timeLimitSeconds };
    return this.workers.search(request, seeds, this.over.signal);
  }

  private solveHere(changes: Partial<SolveRequest>): Promise<Plan> {
    return this.local.solve({ ...this.request, ...changes }, { signal: this.controls.signal });
  }

  private secondsLeft(): number {
    const spent = (performance.now() - this.began) / 1000;
    return Math.max(0.01, SEARCH_SHARE * timeLimitOf(this.request) - spent);
  }

  private seedOf(helper: number): number {
    return (this.request.seed ?? 1) + SEED_STEP * (helper + 1);
  }
}
