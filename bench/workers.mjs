// Ticks of a large day, alone and with workers: what each gains, and how long it takes.
// It starts redis-server and the workers on this machine, so give it a core for each.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { availableParallelism } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { auditPlan } from '../dist/audit/audit-plan.js';
import { parseProblem } from '../dist/model/parse-problem.js';
import { RELEASE } from '../dist/server/release.js';
import { generateDay } from '../dist/simulator/generators/day.js';
import { RemoteWorkers } from '../dist/workers/remote/remote-workers.js';
import { sharedPool } from '../dist/workers/remote/shared-pool.js';
import { createThreadPool } from '../dist/workers/thread-pool.js';

const MAIN = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));
const DEFAULTS = { orders: '2000', workers: '1', ticks: '8', seconds: '2' };
const { values } = parseArgs({
  options: Object.fromEntries(
    Object.entries(DEFAULTS).map(([name, value]) => [name, { type: 'string', default: value }]),
  ),
});
const size = Object.fromEntries(Object.entries(values).map(([name, text]) => [name, Number(text)]));

// A signal would end the process without the handlers that clean up.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

async function launch(program, args) {
  const child = spawn(program, args, { stdio: 'ignore' });
  process.on('exit', () => child.kill('SIGKILL'));
  await once(child, 'spawn');
}

async function startRedis() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  await launch('redis-server', ['--bind', '127.0.0.1', '--port', String(port), '--save', '']);
  return `redis://127.0.0.1:${port}`;
}

async function tickThrough(name, pool, problem, first) {
  let plan = first;
  const began = performance.now();
  for (let seed = 1; seed <= size.ticks; seed++)
    plan = await pool.solve({ problem, start: plan, seed, timeLimitSeconds: size.seconds });
  const seconds = (performance.now() - began) / 1000 / size.ticks;
  const gain = 100 * (1 - plan.summary.cost / first.summary.cost);
  const { ok } = auditPlan(problem, plan);
  console.log(
    `${name}: ${gain.toFixed(2)} % cheaper, ${plan.unassigned.length} unassigned, ` +
      `${seconds.toFixed(2)} s a tick, ${ok ? 'valid' : 'INVALID'}`,
  );
  return ok;
}

if (availableParallelism() <= size.workers)
  console.log('The daemon and its workers share cores here, so workers can only slow it down.');
const url = await startRedis();
for (let i = 0; i < size.workers; i++)
  await launch(process.execPath, [MAIN, 'worker', '--redis', url, '--threads', '1']);
const logger = { info() {}, debug() {}, warn() {} };
const workers = new RemoteWorkers({ url, prefix: 'voltroute', release: RELEASE, logger });
const local = createThreadPool({ threads: 1 });

const vehicles = Math.ceil(size.orders / 16);
const problem = parseProblem(
  generateDay({ vehicles, orders: size.orders, seed: 1, date: '2027-01-11' }),
);
const first = await local.solve({ problem, goal: 'repair', timeLimitSeconds: 60 });
for (let tries = 0; workers.free() < size.workers; tries++) {
  if (tries === 100) throw new Error('the workers did not come');
  await sleep(100);
}

console.log(
  `${size.ticks} ticks of ${size.seconds} s on ${size.orders} orders, ` +
    `from a first plan with ${first.unassigned.length} unassigned`,
);
const alone = await tickThrough('alone', local, problem, first);
const helped = await tickThrough('with workers', sharedPool(local, workers), problem, first);
console.log('jobs:', workers.status().jobs);
process.exit(alone && helped ? 0 : 1);
