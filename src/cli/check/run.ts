import { auditPlan } from '../../audit/audit-plan.js';
import { EXIT_STATUS } from '../exit-status.js';
import { loadPlan } from '../load-plan.js';
import { withProblem } from '../load-problem.js';
import type { ProblemFlags } from '../problem-flags.js';
import { describeAudit } from './audit-report.js';

export interface CheckFlags extends ProblemFlags {
  runs: number;
  seed?: number;
  json?: boolean;
}

/** Returns the exit status. */
export function runCheck(file: string, planFile: string, flags: CheckFlags): Promise<number> {
  return withProblem(file, flags, async ({ problem }) => {
    const plan = await loadPlan(planFile, problem);
    const audit = auditPlan(problem, plan, { runs: flags.runs, seed: flags.seed });
    console.log(flags.json ? JSON.stringify(audit) : describeAudit(problem, audit));
    return audit.ok ? EXIT_STATUS.done : EXIT_STATUS.failed;
  });
}
