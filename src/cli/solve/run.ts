import { basename } from 'node:path';
import type { Plan } from '../../model/plan.js';
import type { StatedPlan } from '../../model/plan-schema.js';
import type { Problem } from '../../model/problem.js';
import {
  type SolveOptions,
  type SolveRequest,
  type SolverPool,
  timeLimitOf,
} from '../../model/solving.js';
import { createThreadPool } from '../../workers/thread-pool.js';
import { defaultThreads } from '../default-threads.js';
import { EXIT_STATUS } from '../exit-status.js';
import type { ProblemFlags } from '../problem-flags.js';
import type { OutputFlags } from './outputs.js';
import { progressLine } from './progress.js';

export interface SolveFlags
  extends ProblemFlags,
    OutputFlags,
    Pick<SolveOptions, 'solver' | 'iterations' | 'seed' | 'threads'> {
  timeLimit?: number;
  set?: SolveOptions['parameters'];
  start?: string;
}

/** The search gets this much even where reading has used up the limit. */
const LEAST_SECONDS = 0.01;

export async function runSolve(file: string, flags: SolveFlags): Promise<void> {
  const threads = flags.threads ?? threadsFor(flags);
  // The workers boot while the readers load and the file is read.
  const pool = createThreadPool({ threads });
  try {
    const [{ withProblem }, { prepareOutputs, writeOutputs }] = await Promise.all([
      import('../load-problem.js'),
      import('./outputs.js'),
    ]);
    await withProblem(file, flags, async ({ problem, roads, explain }) => {
      const start = await loadStart(flags.start, problem);
      prepareOutputs(problem, flags);
      const { solver, iterations, seed, set: parameters } = flags;
      const request = { problem, start, solver, iterations, seed, parameters, threads };
      const plan = await search(pool, { ...request, timeLimitSeconds: secondsLeft(flags) });
      await writeOutputs({ name: basename(file), problem, plan: explain(plan), roads }, flags);
    });
  } finally {
    await pool.close();
  }
}

/** With a count of iterations the plan must not depend on the machine. */
function threadsFor({ iterations }: SolveFlags): number {
  return iterations === undefined ? defaultThreads() : 1;
}

function secondsLeft({ timeLimit, iterations }: SolveFlags): number | undefined {
  const limit = timeLimitOf({ timeLimitSeconds: timeLimit, iterations });
  return limit < Infinity ? Math.max(limit - process.uptime(), LEAST_SECONDS) : undefined;
}

async function loadStart(
  file: string | undefined,
  problem: Problem,
): Promise<StatedPlan | undefined> {
  if (file === undefined) return undefined;
  const { loadPlan } = await import('../load-plan.js');
  return loadPlan(file, problem);
}

/** The first Ctrl-C ends the search with its best plan; a second one ends the process. */
async function search(pool: SolverPool, request: SolveRequest): Promise<Plan> {
  const interruption = new AbortController();
  const interrupt = () => {
    if (interruption.signal.aborted) process.exit(EXIT_STATUS.interrupted);
    interruption.abort();
  };
  const progress = process.stderr.isTTY ? progressLine(request.problem) : undefined;
  process.on('SIGINT', interrupt);
  try {
    return await pool.solve(request, { signal: interruption.signal, onProgress: progress?.show });
  } finally {
    progress?.clear();
  }
}
