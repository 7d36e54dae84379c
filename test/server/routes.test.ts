import { execFileSync, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { request } from 'node:http';
import { get } from 'node:https';
import { join } from 'node:path';
import { json } from 'node:stream/consumers';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { parseProblem } from '../../src/model/parse-problem.js';
import * as answers from '../../src/server/answers.js';
import { roadMeters, startOsrm } from '../travel/mock-osrm.js';
import { ADMIN, DEPOT, FLEET, order, runDaemon, scratchFolder, until } from './harness.js';

async function plannedDay(settings?) {
  const daemon = await runDaemon(settings);
  const windows = [[new Date().toISOString(), new Date(Date.now() + 7_200_000).toISOString()]];
  const timed = order('o1', { delivery: { ...order('').delivery, windows } });
  await daemon.api.upsertOrders([timed, order('a/b ü?'), order('heavy', { size: [999] })]);
  await daemon.live.settled();
  return daemon;
}

test('a daemon without a fleet answers, and says what is missing', async () => {
  const { call } = await runDaemon({ fleet: null });
  expect((await call('GET /readyz', { token: null })).status).toBe(200);
  expect((await call('GET /v1/plans')).body).toEqual({ items: [] });
  expect((await call('GET /v1/plans/latest')).status).toBe(404);
  expect((await call('POST /v1/orders', { body: [order('o1')] })).status).toBe(200);
  const refusal = await call('POST /v1/plans/tomorrow');
  expect(refusal).toMatchObject({ status: 409, body: { error: { code: 'no-fleet' } } });
});

test('each answer has the shape that the API describes', async () => {
  const { api, call } = await plannedDay();
  await api.sendBatch([
    { vehicle: 'van-1', type: 'telemetry', ...DEPOT, soc: 89 },
    { vehicle: 'van-1', type: 'stop', id: 'm1', kind: 'load', ref: 'north', status: 'done' },
  ]);
  const { pageOf } = answers;
  const { items: alerts } = await api.alerts();
  const described: [any, any][] = [
    [answers.session, await api.session()],
    [answers.status, await api.replan()],
    [answers.planVersion, await api.plan()],
    [pageOf(answers.versionSummary), await api.history({ vehicle: 'van-1', limit: 1 })],
    [pageOf(answers.vehicleState), await api.vehicles()],
    [answers.vehicleDetail, await api.patchVehicle('van-1', { locked: true })],
    [answers.routeFrame, (await call('GET /v1/vehicles/van-1/route')).body],
    [pageOf(answers.reading), await api.readings('van-1')],
    [pageOf(answers.finishedStop), await api.finishedStops()],
    [pageOf(answers.orderState), await api.orders()],
    [answers.orderState, await api.order('a/b ü?')],
    [pageOf(answers.chargerState), await api.chargers()],
    [answers.chargerState, await api.charger('c1')],
    [answers.alert, await api.acknowledgeAlert(alerts[0].id)],
    [pageOf(answers.action), await api.actions()],
    [answers.preview, await api.preview({ orders: [order('o3', { skills: [] })] })],
    [answers.audit, await api.robustness({ runs: 10 })],
    [answers.roadLine, await api.line('latest', 'van-1')],
    [answers.nightPlan, await api.planTomorrow()],
  ];
  for (const [schema, answer] of described) expect(schema.safeParse(answer).error).toBeUndefined();
});

test("a dispatcher's commands take effect", async () => {
  const { api } = await plannedDay();
  await api.upsertOrders([order('free', { skills: [] })]);
  await api.pinOrder('free', 'van-2');
  await until(async () => (await api.order('free')).vehicle === 'van-2');
  expect((await api.cancelOrder('o1')).status).toBe('cancelled');
  expect((await api.setPaused(true)).paused).toBe(true);
  expect((await api.patchCharger('c1', { available: false })).available).toBe(false);
  await api.putCongestion([{ from: '07:00', to: '09:00', timeFactor: 2 }]);
  expect(await api.fleet({ brief: true })).not.toHaveProperty('chargers');
  expect((await api.fleet()).congestion).toHaveLength(1);
  expect((await api.removeVehicle('van-2')).vehicles).toBe(1);
});

test('a version can be taken away as a problem, as GeoJSON and as run sheets', async () => {
  const { api } = await plannedDay();
  expect(parseProblem(await api.snapshot('latest')).orders).toHaveLength(3);
  const { features } = JSON.parse(await api.geoJson('latest'));
  expect(features[0].geometry.coordinates[0]).toEqual([DEPOT.lon, DEPOT.lat]);
  expect(await api.runSheet('latest', 'van-1')).toMatch(
    /^\uFEFFstop,[^]*,o1,.*,\d\d:\d\d-\d\d:\d\d,/,
  );
});

test.each([
  ['POST /v1/orders', '[{"id": ', 400, 'malformed-request', undefined],
  ['POST /v1/orders', { id: 'o1' }, 400, 'invalid-value', ''],
  [
    'POST /v1/orders',
    [order('new'), order('bad', { size: [null] })],
    400,
    'invalid-value',
    '[1].size[0]',
  ],
  ['POST /v1/orders', [order('new', { skils: [] })], 400, 'unknown-key', '[0].skils'],
  ['POST /v1/orders?dryrun=true', [order('new')], 400, 'unknown-key', 'dryrun'],
  ['POST /v1/orders', '['.repeat(10_000), 413, 'limit-exceeded', undefined],
  ['PUT /v1/fleet', { ...FLEET, orders: [order('new')] }, 400, 'invalid-value', 'orders'],
  ['PUT /v1/fleet', ' '.repeat(1_100_000), 413, 'limit-exceeded', undefined],
  ['PATCH /v1/vehicles/van-1', { soc: null }, 400, 'invalid-value', 'soc'],
  ['POST /v1/preview', { orders: Array(60_000).fill(0) }, 413, 'limit-exceeded', undefined],
  ['PUT /v1/fleet', { ...FLEET, depots: Array(90_000).fill(0) }, 400, 'invalid-value', 'depots[0]'],
  ['PATCH /v1/vehicles/van-9', {}, 404, 'unknown-vehicle', undefined],
  ['GET /v1/orders/%E0%A4%A', undefined, 400, 'malformed-request', undefined],
  ['GET /v1/plans/first', undefined, 404, 'unknown-version', undefined],
  ['GET /v1/dispatch/socket', undefined, 426, 'upgrade-required', undefined],
  ['GET /v2/plans', undefined, 404, 'unknown-route', undefined],
])(
  'bad request %# to %s gets a coded error and changes nothing',
  async (route, body, status, code, path) => {
    const { call, api } = await runDaemon({ limits: { bodyBytes: 1_000_000 } });
    const answer = await call(route, { body });
    expect(answer).toMatchObject({ status, body: { error: { code, ...(path && { path }) } } });
    expect((await api.orders()).items).toEqual([]);
    expect(await api.fleet()).toEqual(FLEET);
  },
);

test('no JSON makes a route fail', async () => {
  const { call } = await plannedDay();
  const routes = [
    'PATCH /v1/status',
    ...['fleet', 'congestion', 'orders/o1/pin'].map((name) => `PUT /v1/${name}`),
    ...['orders', 'preview', 'telemetry', 'trackers/osmand'].map((name) => `POST /v1/${name}`),
    ...['vehicles/van-1', 'chargers/c1'].map((name) => `PATCH /v1/${name}`),
  ];
  const key = fc.constantFrom(
    'id',
    'type',
    'vehicle',
    'soc',
    'location',
    'orders',
    'timestamp',
    'start',
  );
  const plausible = fc.dictionary(
    key,
    fc.oneof(fc.jsonValue(), fc.constantFrom('van-1', 'o1', 50)),
  );
  const bodies = fc.oneof(fc.jsonValue(), plausible, fc.array(plausible));
  const isAnswered = async (route, body) =>
    (await call(route, { body: JSON.stringify(body) })).status < 500;
  await fc.assert(fc.asyncProperty(fc.constantFrom(...routes), bodies, isAnswered), {
    seed: 1,
    numRuns: 300,
  });
});

test('an offer to upgrade to HTTP/2, as Java makes by default, is passed over', async () => {
  const { url } = await runDaemon();
  const headers = { authorization: `Bearer ${ADMIN}`, connection: 'Upgrade', upgrade: 'h2c' };
  const sent = request(`${url}/v1/status`, { method: 'PATCH', headers, agent: false });
  const [response] = await once(sent.end('{"paused": true}'), 'response');
  expect(await json(response)).toMatchObject({ paused: true });
});

test('with a road router, plans and lines follow the roads', async () => {
  const osrm = await startOsrm();
  onTestFinished(() => osrm.close());
  const { api } = await runDaemon({ roads: { kind: 'osrm', url: osrm.url } });
  await api.upsertOrders([order('o1')]);
  const there = order('o1').delivery.location;
  await until(async () => {
    await api.replan();
    const { distanceMeters } = (await api.vehicle('van-1')).route;
    return Math.abs(distanceMeters - 2 * roadMeters(DEPOT, there)) < 10;
  });
  expect((await api.session()).roads).toBe(true);
  expect((await api.line('latest', 'van-1')).legs.flat()).toContainEqual([7, 51.001]);
  expect(await api.geoJson('latest')).toContain('[7,51.001]');
});

test('a caller that sends too fast is refused, and the others are not', async () => {
  const daemon = await runDaemon({ limits: { requestsPerSecond: 2 } });
  const token = daemon.token('viewer');
  const refusal = await until(async () => {
    const burst = await Promise.all([1, 2, 3].map(() => daemon.call('GET /v1/status', { token })));
    return burst.find(({ status }) => status === 429);
  });
  expect(refusal.body.error.code).toBe('rate-limited');
  expect((await daemon.call('GET /v1/status')).status).toBe(200);
});

test('the metrics tell of ticks, urgent news, telemetry, sockets, risk and storage', async () => {
  const daemon = await plannedDay();
  const van = await daemon.connect('/v1/vehicles/van-1/socket');
  van.send({ type: 'telemetry', soc: 89 });
  van.send({ type: 'ping' });
  await van.frame('pong');
  const { body } = await daemon.call('GET /metrics');
  for (const name of [
    'tick_seconds_count{goal="repair",outcome="published"}',
    'urgent_seconds_count',
    'telemetry_total{outcome="accepted"}',
    'sockets{kind="vehicle"}',
    'lowest_completion_probability',
    'database_bytes',
  ]) {
    const line = body.split('\n').find((it) => it.startsWith(`voltroute_${name} `));
    expect(Number(line?.split(' ')[1]), name).toBeGreaterThan(0);
  }
});

test("a demo's actions are listed and can be run", async () => {
  const button = { id: 'drain', label: 'Drain a van' };
  const { api } = await runDaemon({ demoActions: [{ ...button, run: () => 'van-1 is draining' }] });
  expect((await api.session()).demoActions).toEqual([button]);
  expect(await api.runDemoAction('drain')).toEqual({ message: 'van-1 is draining' });
  await expect(api.runDemoAction('other')).rejects.toMatchObject({ status: 404 });
});

test.skipIf(spawnSync('openssl', ['version']).error)(
  'with a certificate it speaks TLS',
  async () => {
    const folder = scratchFolder();
    const tls = { certFile: join(folder, 'cert.pem'), keyFile: join(folder, 'key.pem') };
    const flags =
      'req -x509 -nodes -newkey rsa:2048 -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
    execFileSync('openssl', [...flags.split(' '), '-keyout', tls.keyFile, '-out', tls.certFile], {
      stdio: 'ignore',
    });
    const daemon = await runDaemon({ tls });
    const ca = readFileSync(tls.certFile);
    const [response] = await once(get(`${daemon.url}/healthz`, { ca, agent: false }), 'response');
    expect(response.resume().statusCode).toBe(200);
    await (await daemon.connect('/v1/vehicles/van-1/socket', { ca })).frame('route');
    await expect(runDaemon({ tls: { ...tls, keyFile: tls.certFile } })).rejects.toMatchObject({
      code: 'invalid-setting',
    });
  },
);
