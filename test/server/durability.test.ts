import { execFileSync, spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import fc from 'fast-check';
import Sqlite from 'better-sqlite3';
import { expect, test } from 'vitest';
import { VehicleClient } from '../../src/client/index.js';
import {
  ADMIN,
  DEPOT,
  FLEET,
  order,
  runCommand,
  runDaemon,
  scratchFolder,
  serve,
  until,
} from './harness.js';

const KILLS = Number(process.env.KILLS ?? 3);

function inDatabase(file, use) {
  const database = new Sqlite(file, { readonly: true });
  try {
    return use(database);
  } finally {
    database.close();
  }
}

/** Adds orders and reports them done until the daemon is gone. The first stays open, and calls for a plan. */
async function writeUntilKilled(daemon, round, acknowledged) {
  const van = new VehicleClient({ url: daemon.url, token: ADMIN, vehicle: 'van-1' });
  void daemon.ended.then(() => van.close());
  const visit = { location: DEPOT };
  try {
    for (let i = 0; ; i++) {
      const id = `${round}-${i}`;
      await daemon.api.upsertOrders([{ id, skills: ['one'], visit }]);
      acknowledged.orders.push(id);
      if (i < 2) continue;
      await van.reportStop({ kind: 'visit', ref: `${round}-${i - 1}`, status: 'done' });
      acknowledged.done.push(`${round}-${i - 1}`);
    }
  } catch (error) {
    expect(daemon.child.killed, String(error)).toBe(true);
  }
}

test(`killed at ${KILLS} random moments, it loses nothing that it acknowledged or sent`, {
  timeout: 60_000 * KILLS,
}, async () => {
  const db = join(scratchFolder(), 'fleet.db');
  const acknowledged = { orders: [], done: [] };
  const sent = new Map();
  const delays = fc.sample(fc.noBias(fc.integer({ min: 0, max: 400 })), {
    seed: 1,
    numRuns: KILLS,
  });
  for (const [round, delay] of delays.entries()) {
    const daemon = await serve(db);
    if (round === 0) await daemon.api.putFleet(FLEET);
    const { frames, frame, closed } = await daemon.connect('/v1/dispatch/socket');
    const { version } = await daemon.api.status();
    const writing = writeUntilKilled(daemon, round, acknowledged);
    await frame('plan', ({ plan }) => plan.version > version);
    await sleep(delay);
    daemon.child.kill('SIGKILL');
    await Promise.all([writing, closed, daemon.ended]);
    for (const { plan } of frames.filter(({ type }) => type === 'plan')) {
      expect(sent.get(plan.version) ?? plan, 'a version was reused').toEqual(plan);
      sent.set(plan.version, plan);
    }
    expect(inDatabase(db, (it) => it.pragma('integrity_check', { simple: true }))).toBe('ok');
  }

  const { live } = await runDaemon({ db, fleet: null });
  expect(acknowledged.done.length).toBeGreaterThan(0);
  for (const id of acknowledged.orders) expect(live.order(id).id).toBe(id);
  for (const id of acknowledged.done) expect(live.order(id).status).toBe('done');
  for (const [version, plan] of sent) expect(live.plan(version)).toEqual(plan);
});

// A limit on the size of its files refuses the daemon's writes as a full disk does, and needs no root.
test.skipIf(spawnSync('prlimit', ['--version']).error)(
  'without room it refuses writes, serves its plan, and recovers',
  async () => {
    const daemon = await serve(join(scratchFolder(), 'fleet.db'));
    const { api, call, child } = daemon;
    const limitFiles = (bytes) =>
      execFileSync('prlimit', [`--pid=${child.pid}`, `--fsize=${bytes}:`]);
    await api.putFleet(FLEET);
    await api.upsertOrders([order('o1')]);
    await api.replan();
    const plan = await api.plan();

    limitFiles(1);
    const refusal = await call('POST /v1/orders', { body: [order('o2')] });
    expect(refusal).toMatchObject({
      status: 503,
      body: { error: { code: 'database-unavailable' } },
    });
    const errors: string[] = [];
    const onError = ({ code }) => errors.push(code);
    const van = new VehicleClient({ url: daemon.url, token: ADMIN, vehicle: 'van-1', onError });
    const report = van.reportStop({ kind: 'load', ref: 'north', status: 'done' });
    await until(() => errors.includes('database-unavailable'));
    expect((await call('GET /v1/orders/o2')).status).toBe(404);
    expect((await api.order('o1')).status).toBe('planned');
    expect(await api.plan()).toEqual(plan);
    expect([(await call('GET /healthz')).status, (await call('GET /readyz')).status]).toEqual([
      200, 503,
    ]);

    limitFiles('unlimited');
    await report;
    van.close();
    await api.upsertOrders([order('o2')]);
    await until(async () => (await api.order('o2')).status === 'planned');
    expect((await api.order('o1')).status).toBe('onboard');
  },
);

test('a backup is made while the daemon runs, and a daemon takes up the day from it', async () => {
  const daemon = await runDaemon();
  await daemon.api.upsertOrders([order('o1')]);
  await daemon.live.settled();
  const token = daemon.token('viewer');
  const plan = await daemon.api.plan();
  const copy = join(scratchFolder(), 'copy.db');
  const backUp = (db) => runCommand(['backup', copy, '--db', db]).ended;
  expect(await backUp(`${daemon.db}.missing`)).toMatchObject({ status: 2 });
  expect(await backUp(daemon.db)).toMatchObject({ status: 0 });
  await daemon.api.cancelOrder('o1');
  expect(await backUp(daemon.db)).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('exists'),
  });

  const restored = await runDaemon({ db: copy, fleet: null });
  expect(await restored.api.plan(plan.version)).toEqual(plan);
  expect((await restored.call('GET /v1/orders/o1', { token })).body.status).toBe('planned');
});
