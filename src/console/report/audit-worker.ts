import type { AuditOptions } from '../../audit/audit.js';
import { auditPlan } from '../../audit/audit-plan.js';
import { unpackReport } from '../../model/report.js';

export interface AuditTask {
  packed: string;
  options: AuditOptions;
}

addEventListener('message', ({ data }: MessageEvent<AuditTask>) => {
  const { problem, plan } = unpackReport(data.packed);
  postMessage(auditPlan(problem, plan, data.options));
});
