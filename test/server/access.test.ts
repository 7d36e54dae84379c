import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { ADMIN, order, runCommand, runDaemon } from './harness.js';

const EVERYONE = 'admin dispatcher viewer vehicle stranger gateway';
const VIEW = 'admin dispatcher viewer';
const ACT = 'admin dispatcher';
const REPORT = 'admin vehicle gateway';

/** Who gets in. `vehicle` is the token of van-1, whose work is asked for, and `stranger` that of van-2. */
const ACCESS = {
  'GET /healthz': `${EVERYONE} nobody`,
  'GET /readyz': `${EVERYONE} nobody`,
  'GET /metrics': VIEW,
  'GET /openapi.json': EVERYONE,
  'GET /v1/session': EVERYONE,
  'POST /v1/demo/{action}': ACT,
  'GET /v1/status': VIEW,
  'PATCH /v1/status': ACT,
  'POST /v1/replan': ACT,
  'POST /v1/preview': ACT,
  'POST /v1/robustness': VIEW,
  'GET /v1/alerts': VIEW,
  'POST /v1/alerts/{id}/acknowledge': ACT,
  'GET /v1/actions': VIEW,
  'GET /v1/fleet': VIEW,
  'PUT /v1/fleet': 'admin',
  'PUT /v1/congestion': ACT,
  'GET /v1/chargers': VIEW,
  'POST /v1/chargers': ACT,
  'GET /v1/chargers/{id}': VIEW,
  'PATCH /v1/chargers/{id}': ACT,
  'GET /v1/plans': VIEW,
  'GET /v1/plans/latest': VIEW,
  'GET /v1/plans/tomorrow': VIEW,
  'POST /v1/plans/tomorrow': ACT,
  'GET /v1/plans/{version}': VIEW,
  'GET /v1/plans/{version}/snapshot': VIEW,
  'GET /v1/plans/{version}/geojson': VIEW,
  'GET /v1/plans/{version}/routes/{vehicle}/line': `${VIEW} vehicle`,
  'GET /v1/plans/{version}/routes/{vehicle}/run-sheet': `${VIEW} vehicle`,
  'POST /v1/telemetry': REPORT,
  'GET /v1/trackers/osmand': REPORT,
  'POST /v1/trackers/osmand': REPORT,
  'POST /v1/trackers/traccar': REPORT,
  'GET /v1/dispatch/socket': VIEW,
  'GET /v1/vehicles/{id}/socket': REPORT,
  'GET /v1/stops': VIEW,
  'GET /v1/orders': VIEW,
  'POST /v1/orders': ACT,
  'GET /v1/orders/{id}': `${VIEW} vehicle`,
  'PUT /v1/orders/{id}/pin': ACT,
  'DELETE /v1/orders/{id}': ACT,
  'GET /v1/vehicles': VIEW,
  'POST /v1/vehicles': ACT,
  'GET /v1/vehicles/{id}': `${VIEW} vehicle`,
  'GET /v1/vehicles/{id}/route': `${VIEW} vehicle gateway`,
  'GET /v1/vehicles/{id}/readings': VIEW,
  'PATCH /v1/vehicles/{id}': ACT,
  'DELETE /v1/vehicles/{id}': 'admin',
};

function exampleOf(route) {
  return route
    .replace('orders/{id}', 'orders/o1')
    .replace('chargers/{id}', 'chargers/c1')
    .replace('{version}', 'latest')
    .replace(/\{\w+\}/, 'van-1');
}

async function statusOf(daemon, route, token) {
  const example = exampleOf(route);
  if (route.endsWith('/socket')) {
    const statusIn = (error) => Number(/\d{3}/.exec(error.message));
    return daemon.connect(example.slice(4), { token }).then(() => 101, statusIn);
  }
  if (route === 'GET /v1/trackers/osmand')
    return (await daemon.call(`${route}?id=van-1`, { token })).status;
  const isReport = /trackers|telemetry/.test(route);
  const body = isReport ? [{ id: 'van-1', vehicle: 'van-1', soc: 90 }] : undefined;
  return (await daemon.call(example, { token, body })).status;
}

test('every route and socket lets in its roles and no other', async () => {
  const daemon = await runDaemon();
  await daemon.api.upsertOrders([order('o1')]);
  await daemon.live.settled();
  const { paths } = (await daemon.call('GET /openapi.json')).body;
  const routes = Object.keys(paths).flatMap((path) =>
    Object.keys(paths[path]).map((method) => `${method.toUpperCase()} ${path}`),
  );
  expect(routes.sort()).toEqual(Object.keys(ACCESS).sort());

  const tokens = {
    nobody: null,
    mistyped: `${ADMIN}x`,
    vehicle: daemon.token('vehicle', 'van-1'),
    stranger: daemon.token('vehicle', 'van-2'),
    gateway: daemon.token('gateway'),
    viewer: daemon.token('viewer'),
    dispatcher: daemon.token('dispatcher'),
    admin: ADMIN,
  };
  for (const [route, allowed] of Object.entries(ACCESS)) {
    for (const [who, token] of Object.entries(tokens)) {
      const status = await statusOf(daemon, route, token);
      const isAnonymous = who === 'nobody' || who === 'mistyped';
      const outcome = status === 401 || status === 403 || status >= 500 ? status : 'let in';
      const isAllowed = allowed.split(' ').includes(isAnonymous ? 'nobody' : who);
      expect(outcome, `${route} by ${who}`).toBe(isAllowed ? 'let in' : isAnonymous ? 401 : 403);
    }
  }
});

test('the manual lists every route', () => {
  const manual = readFileSync(new URL('../../docs/api.md', import.meta.url), 'utf8');
  expect(Object.keys(ACCESS).filter((route) => !manual.includes(`\`${route}\``))).toEqual([]);
});

test('tokens are made, listed and revoked by command beside the daemon, which closes their sockets', async () => {
  const daemon = await runDaemon();
  const run = (line) => runCommand(['token', ...line.split(' '), '--db', daemon.db]).ended;
  const token = (await run('create cab --role vehicle --vehicle van-1')).stdout.trim();
  const van = await daemon.connect('/v1/vehicles/van-1/socket', { token });
  const other = await daemon.connect('/v1/vehicles/van-1/socket');

  expect((await run('revoke cab')).status).toBe(0);
  expect(await van.closed).toBe(4401);
  expect(other.socket.readyState).toBe(other.socket.OPEN);
  expect((await daemon.call('GET /v1/session', { token })).status).toBe(401);

  const [list, again, unscoped] = await Promise.all(
    ['list', 'create cab --role viewer', 'create van --role vehicle'].map(run),
  );
  expect(list.stdout).toMatch(/revoked\ncab +vehicle +van-1 /);
  expect([again.status, unscoped.status]).toEqual([2, 2]);
  for (const file of [daemon.db, `${daemon.db}-wal`]) {
    expect(readFileSync(file).includes(token)).toBe(false);
  }
});

test("a change is recorded with its token's name", async () => {
  const daemon = await runDaemon();
  const token = daemon.token('dispatcher');
  await daemon.call('PATCH /v1/chargers/c1', { token, body: { available: false } });
  expect((await daemon.api.actions()).items[0]).toMatchObject({ by: 'dispatcher', subject: 'c1' });
});

test("a vehicle cannot report another's stop", async () => {
  const daemon = await runDaemon();
  await daemon.api.upsertOrders([order('o1')]);
  await daemon.live.settled();
  const token = daemon.token('vehicle', 'van-2');
  const van = await daemon.connect('/v1/vehicles/van-2/socket', { token });
  van.send({ type: 'stop', id: 'm1', kind: 'delivery', ref: 'o1', status: 'done' });
  expect(await van.frame('error')).toMatchObject({ id: 'm1', error: { code: 'not-your-stop' } });
  expect((await daemon.api.order('o1')).status).toBe('planned');
});

test('nothing that a browser sends by itself signs in, and no other site may read or frame an answer', async () => {
  const daemon = await runDaemon({ map: { tileUrl: 'http://127.0.0.1:1/{z}/{x}/{y}.png' } });
  const { headers } = await daemon.call('GET /v1/session');
  expect(headers.get('set-cookie')).toBeNull();
  expect(headers.get('access-control-allow-origin')).toBeNull();
  const policy = headers.get('content-security-policy');
  expect(policy).toMatch(/default-src 'none'; script-src 'self';.*frame-ancestors 'none'/);
  expect(policy).toContain("img-src 'self' data: blob: http://127.0.0.1:1;");

  const ambient = { token: null, headers: { cookie: `token=${ADMIN}` } };
  expect((await daemon.call(`POST /v1/replan?token=${ADMIN}`, ambient)).status).toBe(401);
  await expect(daemon.connect('/v1/dispatch/socket', ambient)).rejects.toThrow('401');
});
