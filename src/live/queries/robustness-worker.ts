import type { Audit, AuditOptions } from '../../audit/audit.js';
import { auditPlan } from '../../audit/audit-plan.js';
import type { Plan } from '../../model/plan.js';
import type { Problem } from '../../model/problem.js';

export interface RobustnessTask {
  problem: Problem;
  plan: Plan;
  options: AuditOptions;
}

export default function drive({ problem, plan, options }: RobustnessTask): Audit {
  return auditPlan(problem, plan, options);
}
