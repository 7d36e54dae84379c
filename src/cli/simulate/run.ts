import { Piscina } from 'piscina';
import { POLICIES, type Policy } from '../../simulator/policies.js';
import type { TruthKind } from '../../simulator/truth/truth.js';
import { defaultThreads } from '../default-threads.js';
import { makeFolder } from '../files.js';
import simulateDay, { type DayResult, type DayTask } from './day.js';
import { type FleetFlags, loadFleet } from './load-fleet.js';
import { describeReport, reportOf } from './report.js';

export interface SimulateFlags extends FleetFlags {
  truth: TruthKind;
  days: number;
  seed: number;
  policies?: Policy[];
  tick: number;
  searchEvery: number;
  iterations: number;
  morningIterations: number;
  threads?: number;
  unservedPrice?: number;
  json?: boolean;
  keep?: string;
}

const USUAL_VEHICLES = 12;

export async function runSimulate(file: string | undefined, flags: SimulateFlags): Promise<void> {
  const { truth, unservedPrice, keep, iterations, morningIterations } = flags;
  const fleet = await loadFleet(file, flags);
  if (keep !== undefined) makeFolder(keep);
  const effort = {
    tickSeconds: flags.tick,
    searchSeconds: flags.searchEvery,
    iterations,
    morningIterations,
  };
  const day = {
    fleet,
    vehicles: flags.vehicles ?? USUAL_VEHICLES,
    truth,
    effort,
    unservedPrice,
    keep,
  };
  const seeds = Array.from({ length: flags.days }, (_, i) => flags.seed + i);
  const tasks = seeds.flatMap((seed) =>
    (flags.policies ?? POLICIES).map((policy) => ({ ...day, seed, policy })),
  );
  const threads = flags.threads ?? defaultThreads();
  const report = reportOf(truth, await runAll(tasks, Math.min(threads, tasks.length)));
  console.log(flags.json ? JSON.stringify(report, null, 2) : describeReport(report));
}

/** The results are in the order of the tasks, and do not depend on the number of threads. */
async function runAll(tasks: DayTask[], threads: number): Promise<DayResult[]> {
  const filename = new URL('./day.js', import.meta.url).href;
  const pool =
    threads > 1 ? new Piscina<DayTask, DayResult>({ filename, maxThreads: threads }) : undefined;
  const results: DayResult[] = [];
  const queue = tasks.entries();
  let done = 0;
  const work = async () => {
    for (const [i, task] of queue) {
      showProgress(`Driving: ${Math.floor((100 * done) / tasks.length)} %`);
      results[i] = await (pool ? pool.run(task) : simulateDay(task));
      done++;
    }
  };
  try {
    await Promise.all(Array.from({ length: threads }, work));
    return results;
  } finally {
    showProgress('');
    await pool?.destroy();
  }
}

function showProgress(text: string): void {
  if (process.stderr.isTTY) process.stderr.write(`\r\u001B[K${text}`);
}
