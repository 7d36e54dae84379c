import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'bullmq';
import { Redis } from 'ioredis';
import { describe, expect, it, onTestFinished } from 'vitest';
import { parseProblem } from '../../src/model/parse-problem.js';
import { RELEASE } from '../../src/server/release.js';
import { generateDay } from '../../src/simulator/generators/day.js';
import { namesOf } from '../../src/workers/remote/protocol.js';
import { RemoteWorkers } from '../../src/workers/remote/remote-workers.js';
import {
  ADMIN,
  DEPOT,
  FLEET,
  freePort,
  order,
  runCommand,
  scratchFolder,
  serve,
  until,
} from '../server/harness.js';

const hasNoRedis = !process.env.CI && spawnSync('redis-server', ['--version']).error;
if (hasNoRedis) console.warn('The tests of workers are skipped: redis-server is not installed.');

const PASSWORD = 'not-for-the-log';
const names = namesOf({ prefix: 'voltroute', release: RELEASE });

async function redisServer() {
  const port = await freePort();
  const flags = { port, bind: '127.0.0.1', requirepass: PASSWORD, save: '', dir: scratchFolder() };
  const args = Object.entries(flags).flatMap(([name, value]) => [`--${name}`, String(value)]);
  const start = () => {
    const server = spawn('redis-server', args, { stdio: 'ignore' });
    const ended = once(server, 'close');
    const kill = async () => {
      server.kill('SIGKILL');
      await ended;
    };
    onTestFinished(kill);
    return kill;
  };
  return { url: `redis://:${PASSWORD}@127.0.0.1:${port}`, start };
}

function startWorker(url) {
  const env = { VOLTROUTE_REDIS_URL: url, VOLTROUTE_LOG_LEVEL: 'debug' };
  const worker = runCommand(['worker', '--threads', '1'], { env });
  return { ...worker, searches: () => countOf('"searching"', worker) };
}

const countOf = (text, { output }) => output.stderr.split(text).length - 1;

function meet(url, release = RELEASE) {
  const warnings: string[] = [];
  const logger: any = { info() {}, debug() {}, warn: (...said) => warnings.push(said.at(-1)) };
  const workers = new RemoteWorkers({ url, prefix: 'voltroute', release, logger });
  onTestFinished(() => workers.close());
  return { workers, warnings };
}

function clientOf(url) {
  const redis = new Redis(url, { maxRetriesPerRequest: null }).on('error', () => {});
  onTestFinished(() => redis.disconnect());
  return redis;
}

const small = parseProblem(generateDay({ vehicles: 3, orders: 30, seed: 1, date: '2027-01-11' }));
const never = new AbortController().signal;

describe.skipIf(hasNoRedis)('a worker', () => {
  it('gets a matrix with its missing roads, and leaves nothing behind in Redis', async () => {
    const { url, start } = await redisServer();
    start();
    startWorker(url);
    const { workers } = meet(url);
    const table = [
      [0, 900, null],
      [900, 0, null],
      [null, null, 0],
    ];
    const problem = parseProblem({
      depots: [{ id: 'depot', location: { index: 0 } }],
      vehicleTypes: [{ id: 'van', capacity: [1] }],
      vehicles: [{ id: 'van', type: 'van', start: 'depot' }],
      orders: ['near', 'island'].map((id, i) => ({ id, visit: { location: { index: i + 1 } } })),
      travel: { kind: 'matrix', distances: table, durations: table },
    });
    await until(() => workers.free() === 1);
    const [proposal] = await workers.search(
      { problem, iterations: 10, timeLimitSeconds: 600 },
      [1],
      never,
    );
    expect(proposal.unassigned).toEqual([{ order: 'island' }]);
    expect(proposal.routes[0].stops).toContainEqual({ kind: 'visit', ref: 'near' });
    const redis = clientOf(url);
    await until(async () => (await redis.keys('*-*-*-*-*')).length === 0);
  });

  it('stops a search that is no longer wanted, and stops on a signal in the middle of one', async () => {
    const { url, start } = await redisServer();
    start();
    const worker = startWorker(url);
    const { workers } = meet(url);
    const hour = { problem: small, timeLimitSeconds: 3600 };
    const news = new AbortController();
    await until(() => workers.free() === 1);
    const dropped = workers.search(hour, [1, 2], news.signal);
    await until(() => workers.free() === 0 && worker.searches() === 1);
    news.abort();
    expect(await dropped).toEqual([]);
    await until(() => workers.free() === 1);
    expect(workers.status().jobs).toMatchObject({ dropped: 2, lost: 0 });

    void workers.search(hour, [3], never);
    await until(() => worker.searches() === 2);
    worker.child.kill('SIGTERM');
    expect((await worker.ended).status).toBe(0);
    await until(() => workers.status().workers === 0);
  });

  it('that hangs is waited for only until the time limit, and is used again when it wakes', async () => {
    const { url, start } = await redisServer();
    start();
    const { child } = startWorker(url);
    const { workers, warnings } = meet(url);
    await until(() => workers.free() === 1);
    child.kill('SIGSTOP');
    expect(await workers.search({ problem: small, timeLimitSeconds: 0.2 }, [1, 2], never)).toEqual(
      [],
    );
    expect(workers.status().jobs.lost).toBe(2);
    expect(warnings.filter((text) => text.includes('no answer came in time'))).toHaveLength(1);
    await until(() => workers.status().workers === 0);
    child.kill('SIGCONT');
    await until(() => workers.free() === 1);
  });

  it('gives a search up when Redis dies, as does the daemon, and both come back with it', async () => {
    const { url, start } = await redisServer();
    const killRedis = start();
    const worker = startWorker(url);
    const { workers } = meet(url);
    const hour = { problem: small, timeLimitSeconds: 3600 };
    await until(() => workers.free() === 1);
    const lost = workers.search(hour, [1], never);
    await until(() => worker.searches() === 1);
    await killRedis();
    expect(await lost).toEqual([]);
    expect(workers.status()).toMatchObject({ connected: false, workers: 0, jobs: { lost: 1 } });
    start();
    await until(() => workers.free() === 1);
    expect(await workers.search({ ...hour, iterations: 10 }, [1], never)).toHaveLength(1);
  });

  it('passes over the jobs of a daemon that is gone', async () => {
    const { url, start } = await redisServer();
    start();
    const gone = meet(url).workers;
    const redis = clientOf(url);
    await until(() => gone.status().connected);
    void gone.search({ problem: small, timeLimitSeconds: 3600 }, [1], never);
    await until(() => redis.llen(`voltroute:${names.queue}:wait`));
    await gone.close();
    const [request] = await redis.keys(names.request('*'));
    expect(await redis.pttl(request)).toBeGreaterThan(0);
    await redis.pexpire(request, 1);

    const worker = startWorker(url);
    await until(async () => (await redis.keys('*-*-*-*-*')).length === 0);
    expect(worker.searches()).toBe(0);
  });

  it('of another release gets no jobs', async () => {
    const { url, start } = await redisServer();
    start();
    startWorker(url);
    const { workers, warnings } = meet(url, '99.0.0');
    await until(() => warnings.includes(`a worker gets no jobs: it has release ${RELEASE}`));
    expect(workers.free()).toBe(0);
  });

  it('whose answer is no plan is not believed', async () => {
    const { url, start } = await redisServer();
    start();
    const connection = clientOf(url);
    const answer = ({ data }) =>
      connection.publish(
        names.answers(data.daemon),
        JSON.stringify({ job: data.id, proposal: { routes: 7 } }),
      );
    const broken = new Worker(names.queue, answer, { connection, prefix: 'voltroute' });
    broken.on('error', () => {});
    onTestFinished(() => broken.close(true));
    const { workers } = meet(url);
    await until(() => workers.status().connected);
    await until(async () => (await connection.pubsub('CHANNELS', names.answers('*'))).length);
    expect(await workers.search({ problem: small, timeLimitSeconds: 600 }, [1], never)).toEqual([]);
    expect(workers.status().jobs.refused).toBe(1);
  });

  it('with a wrong password says so once, without the password, and can be stopped', async () => {
    const { url, start } = await redisServer();
    start();
    const redis = clientOf(url);
    await redis.ping();
    const worker = startWorker(url.replace(PASSWORD, `${PASSWORD}-either`));
    await until(async () => /total_connections_received:\d\d/.test(await redis.info('stats')));
    worker.child.kill('SIGTERM');
    const { status, stdout, stderr } = await worker.ended;
    expect(status).toBe(0);
    expect(stderr.match(/no link to Redis.*/g)).toEqual([expect.stringContaining('WRONGPASS')]);
    expect(stdout + stderr).not.toContain(PASSWORD);
  });
});

it('a worker without an address says what it needs', async () => {
  const { status, stderr } = await runCommand(['worker'], { cwd: scratchFolder() }).ended;
  expect(status).toBe(2);
  expect(stderr).toContain('VOLTROUTE_REDIS_URL');
});

describe.skipIf(hasNoRedis)('a daemon with workers', () => {
  const visit = (i) => ({
    id: `visit-${i}`,
    visit: {
      location: { lat: DEPOT.lat + Math.sin(i) / 20, lon: DEPOT.lon + Math.cos(i * i) / 20 },
    },
  });

  it('plans urgent news when a worker or Redis dies in a search, and is helped again later', async () => {
    const redis = await redisServer();
    const daemon = await serve(join(scratchFolder(), 'fleet.db'), {
      env: {
        VOLTROUTE_ADMIN_TOKEN: ADMIN,
        VOLTROUTE_REDIS_URL: redis.url,
        VOLTROUTE_THREADS: '1',
        // Only the searches that the test asks for, so that none cuts another short.
        VOLTROUTE_SEARCH_EVERY_SECONDS: '86400',
      },
    });
    const { api, call } = daemon;
    const metric = async (name) => {
      const lines = (await call('GET /metrics')).body.split('\n');
      return Number(lines.find((line) => line.startsWith(`voltroute_${name} `)).split(' ')[1]);
    };
    const jobs = (outcome) => metric(`worker_jobs_total{outcome="${outcome}"}`);
    const plansUrgently = async (id) => {
      await api.upsertOrders([order(id, { skills: [] })]);
      await until(async () => (await api.order(id)).status === 'planned');
    };
    const duringSearchOf = async (worker, mishap) => {
      await until(async () => (await metric('workers')) === 1);
      const before = worker.searches();
      let aftermath: Promise<void> | undefined;
      worker.child.stderr.on('data', function strike() {
        if (worker.searches() === before) return;
        worker.child.stderr.off('data', strike);
        aftermath = mishap();
      });
      while (worker.searches() === before) await api.replan();
      await aftermath;
    };

    const vehicles = Array.from({ length: 16 }, (_, i) => ({
      ...FLEET.vehicles[0],
      id: `van-${i}`,
      maxStops: 25,
    }));
    await api.putFleet({ ...FLEET, vehicles });
    await api.upsertOrders(Array.from({ length: 320 }, (_, i) => visit(i)));
    await plansUrgently('before-redis');
    expect(await metric('redis_connected')).toBe(0);

    const killRedis = redis.start();
    const doomed = startWorker(redis.url);
    await duringSearchOf(doomed, () => {
      doomed.child.kill('SIGKILL');
      return plansUrgently('without-worker');
    });
    await until(async () => (await metric('workers')) === 0);

    const worker = startWorker(redis.url);
    await duringSearchOf(worker, async () => {
      await killRedis();
      await plansUrgently('without-redis');
    });
    expect(await metric('redis_connected')).toBe(0);

    const answered = await jobs('answered');
    redis.start();
    await until(async () => (await metric('workers')) === 1);
    while ((await jobs('answered')) === answered) await api.replan();

    expect(countOf('no link to Redis', daemon)).toBe(2);
    expect(countOf('a tick failed', daemon)).toBe(0);
    expect(daemon.output.stderr + worker.output.stderr).not.toContain(PASSWORD);
    daemon.child.kill('SIGTERM');
    expect((await daemon.ended).status).toBe(0);
  }, 180_000);
});
