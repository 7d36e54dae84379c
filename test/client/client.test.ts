import { once } from 'node:events';
import { connect, createServer, type Socket } from 'node:net';
import { expect, onTestFinished, test } from 'vitest';
import { DispatchClient, VehicleClient } from '../../src/client/index.js';
import { ADMIN, freePort, order, runDaemon, until } from '../server/harness.js';

const LOAD = { kind: 'load', ref: 'north', status: 'done' } as const;
const DELIVERY = { kind: 'delivery', ref: 'o1', status: 'done' } as const;

function vanAt(url, options = {}) {
  const seen = { links: [] as string[], errors: [] as string[], routes: [] as any[] };
  const van = new VehicleClient({
    url,
    token: ADMIN,
    vehicle: 'van-1',
    retrySeconds: 0.01,
    onLink: (state) => seen.links.push(state),
    onError: ({ code }) => seen.errors.push(code),
    onRoute: (route) => seen.routes.push(route),
    ...options,
  });
  onTestFinished(() => van.close());
  return { van, ...seen };
}

async function plannedDay(settings?) {
  const daemon = await runDaemon(settings);
  await daemon.api.upsertOrders([order('o1')]);
  await daemon.live.settled();
  return daemon;
}

/** A relay on loopback that stands for a mobile network. */
async function networkTo(url) {
  const answers = new Set<Socket>();
  const network = { url: '', isUp: true, loseAnswers, cut };
  const relay = createServer((near) => {
    if (!network.isUp) return void near.destroy();
    const far = connect(Number(new URL(url).port), '127.0.0.1');
    answers.add(far);
    near.pipe(far).pipe(near);
    near.on('error', () => {}).on('close', () => far.destroy());
    far.on('error', () => {}).on('close', () => near.destroy());
  }).listen(0, '127.0.0.1');
  function loseAnswers() {
    for (const far of answers) far.unpipe();
  }
  function cut() {
    network.isUp = false;
    for (const far of answers) far.destroy();
  }
  await once(relay, 'listening');
  onTestFinished(() => {
    cut();
    relay.close();
  });
  network.url = `http://127.0.0.1:${(relay.address() as { port: number }).port}`;
  return network;
}

test('reports made while the daemon is down arrive in order, with the newest reading', async () => {
  const port = await freePort();
  const first = await plannedDay({ port });
  const { van, links, routes } = vanAt(first.url);
  await until(() => routes.length > 0);
  await first.close();
  await until(() => links.includes('down'));

  van.telemetry({ soc: 89 });
  van.telemetry({ soc: 88 });
  const reports = [van.reportStop(LOAD), van.reportStop(DELIVERY)];
  expect(van.unacknowledged).toMatchObject([LOAD, DELIVERY]);
  const { api } = await runDaemon({ port, db: first.db, fleet: null });
  await Promise.all(reports);
  expect(van.unacknowledged).toEqual([]);
  expect((await api.order('o1')).status).toBe('done');
  expect((await api.readings('van-1')).items.map(({ soc }) => soc)).not.toContain(89);
  expect(links).toEqual(['open', 'down', 'open']);
});

test('a link that falls silent is replaced, and a report whose answer was lost counts once', async () => {
  const daemon = await plannedDay();
  const network = await networkTo(daemon.url);
  const { van, links, routes } = vanAt(network.url, { heartbeatSeconds: 0.2 });
  await until(() => routes.length > 0);
  network.loseAnswers();
  await van.reportStop(LOAD);
  expect(links).toContain('down');
  expect((await daemon.api.finishedStops()).items).toHaveLength(1);
});

test('a refused report is rejected, and the next goes on', async () => {
  const { van } = vanAt((await plannedDay()).url);
  const refused = van.reportStop({ ...DELIVERY, ref: 'nothing' });
  const huge = van.reportStop({ ...LOAD, note: 'x'.repeat(300_000) });
  const next = van.reportStop(LOAD);
  await expect(refused).rejects.toMatchObject({ code: 'unknown-order' });
  await expect(huge).rejects.toMatchObject({ code: 'limit-exceeded' });
  await expect(next).resolves.toBeUndefined();
});

test('a wrong token, a revoked one and an unknown vehicle end the link with the cause', async () => {
  const daemon = await runDaemon();
  const wrong = vanAt(daemon.url, { token: 'wrong' });
  await expect(wrong.van.reportStop(LOAD)).rejects.toMatchObject({ code: 'unauthorized' });
  const unknown = vanAt(daemon.url, { vehicle: 'van-9' });
  const revoked = vanAt(daemon.url, { token: daemon.token('vehicle', 'van-1') });
  await until(() => revoked.routes.length > 0);
  daemon.revoke('van-1');
  await until(() => [unknown, revoked].every(({ links }) => links.at(-1) === 'closed'));
  expect([unknown.errors, revoked.errors]).toEqual([['unknown-vehicle'], ['unauthorized']]);
});

test('a dispatcher sees each version once, through a dropped link', async () => {
  const daemon = await plannedDay();
  const network = await networkTo(daemon.url);
  const versions: number[] = [];
  const watch = new DispatchClient({ url: network.url, token: ADMIN }).watch({
    retrySeconds: 0.01,
    onPlan: ({ version }) => versions.push(version),
  });
  onTestFinished(() => watch.close());
  const first = await until(() => versions[0]);
  network.cut();
  for (const id of ['o2', 'o3']) {
    await daemon.api.upsertOrders([order(id)]);
    await daemon.live.settled();
  }
  network.isUp = true;
  const newest = daemon.live.status().version;
  await until(() => versions.includes(newest));
  expect(versions).toEqual(Array.from({ length: newest - first + 1 }, (_, i) => first + i));
  expect(versions.length).toBeGreaterThan(2);
});

test('a daemon that is not there gives a coded error', async () => {
  const api = new DispatchClient({ url: `http://127.0.0.1:${await freePort()}`, token: ADMIN });
  await expect(api.status()).rejects.toMatchObject({ code: 'connection-failed', status: 0 });
});
