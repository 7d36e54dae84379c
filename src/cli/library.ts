import type { Audit, AuditOptions } from '../audit/audit.js';
import { auditPlan } from '../audit/audit-plan.js';
import { parseProblem } from '../model/parse-problem.js';
import type { Plan } from '../model/plan.js';
import { parsePlan, type StatedPlan } from '../model/plan-schema.js';
import type { Problem } from '../model/problem.js';
import type { ProblemInput } from '../model/problem-schema.js';
import type { SolveControls, SolveOptions } from '../model/solving.js';
import { createThreadPool } from '../workers/thread-pool.js';

export type CheckOptions = AuditOptions;

const DEFAULT_RUNS = 10_000;

/** Plans once, on worker threads. It takes the product's JSON, or what `readProblem` gave. */
export async function solve(
  input: ProblemInput | Problem,
  { signal, onProgress, ...options }: SolveOptions & SolveControls = {},
): Promise<Plan> {
  const problem = problemOf(input);
  const start = options.start && parsePlan(options.start);
  const pool = createThreadPool({ threads: options.threads });
  try {
    return await pool.solve({ ...options, problem, start }, { signal, onProgress });
  } finally {
    await pool.close();
  }
}

/** Audits any plan, and drives each route 10,000 times unless `runs` says otherwise. */
export function check(
  input: ProblemInput | Problem,
  plan: StatedPlan,
  options: CheckOptions = {},
): Audit {
  return auditPlan(problemOf(input), parsePlan(plan), {
    ...options,
    runs: options.runs ?? DEFAULT_RUNS,
  });
}

function problemOf(input: ProblemInput | Problem): Problem {
  return isRead(input) ? input : parseProblem(input);
}

/** JSON states its times as text, and seldom every default. */
function isRead(input: ProblemInput | Problem): input is Problem {
  return (
    typeof input?.startAt === 'number' &&
    input.congestion !== undefined &&
    input.costs?.change !== undefined
  );
}
