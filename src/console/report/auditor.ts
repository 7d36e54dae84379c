import type { Audit, WhatIf } from '../../audit/audit.js';
import { RUNS } from '../views/robustness.js';
import type { AuditTask } from './audit-worker.js';
// oxlint-disable-next-line import/default -- vite makes the worker's class
import AuditWorker from './audit-worker.js?worker&inline';

/** Drives a packed report's plan on a thread, so that the page stays quick meanwhile. */
export function auditorOf(packed: string): (whatIf: WhatIf) => Promise<Audit> {
  return async (whatIf) => {
    const worker = new AuditWorker();
    try {
      return await new Promise<Audit>((resolve, reject) => {
        worker.onmessage = ({ data }: MessageEvent<Audit>) => resolve(data);
        worker.onerror = ({ message }) =>
          reject(new Error(`The plan could not be driven: ${message}`));
        worker.postMessage({ packed, options: { runs: RUNS, whatIf } } satisfies AuditTask);
      });
    } finally {
      worker.terminate();
    }
  };
}
