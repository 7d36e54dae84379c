import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { DepotChargingRequest, DepotSchedule } from '../model/depot-charging.js';

// By way of the package's root, so that it is the built file also where this one runs from source.
const WORKER_FILE = new URL('../../dist/workers/depot-charging-worker.js', import.meta.url);

/**
 * The cheapest charging that has every vehicle ready under its depot's plugs, grid limit and tariff.
 * It runs on a thread of its own, since HiGHS blocks and never gives its memory back.
 */
export async function scheduleDepotCharging(
  request: DepotChargingRequest,
  { signal }: { signal?: AbortSignal } = {},
): Promise<DepotSchedule> {
  const worker = new Worker(WORKER_FILE, { workerData: request, execArgv: [] });
  try {
    const [schedule] = await once(worker, 'message', { signal });
    return schedule as DepotSchedule;
  } finally {
    await worker.terminate();
  }
}
