import { join } from 'node:path';
import { expect, test } from 'vitest';
import { DEPOT, FLEET, order, runCommand, scratchFolder, serve, until } from './harness.js';

const has = (route, kind) => route.stops.some((stop) => stop.kind === kind);

test('a fall in charge sends a loaded van to a charger, and a restart keeps the history', async () => {
  const db = join(scratchFolder(), 'fleet.db');
  const first = await serve(db);
  await first.api.putFleet(FLEET);
  const van = await first.connect('/v1/vehicles/van-1/socket');
  const dispatcher = await first.connect('/v1/dispatch/socket');
  await first.api.upsertOrders([order('o1')]);
  const morning = await van.frame('route', ({ route }) => has(route, 'delivery'));
  expect(has(morning.route, 'charge')).toBe(false);

  van.send({ type: 'stop', id: 'm1', kind: 'load', ref: 'north', orders: ['o1'], status: 'done' });
  await van.frame('ack', ({ id }) => id === 'm1');
  van.send({ type: 'telemetry', at: new Date().toISOString(), ...DEPOT, soc: 22 });

  const { version, route } = await van.frame('route', ({ route }) => has(route, 'charge'));
  const { plan } = await dispatcher.frame('plan', ({ plan }) => plan.version === version);
  expect(
    has(
      plan.routes.find(({ vehicle }) => vehicle === 'van-1'),
      'charge',
    ),
  ).toBe(true);
  expect(plan.causes.map(({ code }) => code)).toContain('battery');
  expect(has(route, 'delivery')).toBe(true);
  expect(route.completionProbability).toBeGreaterThanOrEqual(0.999);

  const { items: history } = await first.api.history();
  first.child.kill('SIGTERM');
  expect(await van.closed).toBe(1001);
  expect((await first.ended).status).toBe(0);

  const second = await serve(db);
  expect((await second.api.history()).items.slice(-history.length)).toEqual(history);
  expect(await second.api.plan(version)).toEqual(plan);
  expect(await second.api.order('o1')).toMatchObject({ status: 'onboard', vehicle: 'van-1' });
  expect((await second.api.vehicle('van-1')).soc).toBeCloseTo(22, 0);

  await second.api.upsertOrders([order('o2', { skills: ['two'] })]);
  await until(async () => (await second.api.order('o2')).status === 'planned');
  expect((await second.api.plan()).version).toBeGreaterThan(history[0].version);
});

test('with no token set, one is made, shown once and never logged', async () => {
  const db = join(scratchFolder(), 'fleet.db');
  const first = await serve(db, { env: { VOLTROUTE_LOG_LEVEL: 'debug' } });
  const [token] = await until(() => /vr_[\w-]+/.exec(first.output.stdout));
  expect(first.url).toMatch(/^http:\/\/127\.0\.0\.1:/);
  expect((await first.call('GET /v1/fleet', { token: null })).status).toBe(401);
  expect((await first.call('GET /v1/fleet', { token })).body.vehicles).toEqual([]);
  await first.call(`GET /v1/trackers/osmand?id=x&token=${token}`, { token: null });
  first.child.kill('SIGTERM');
  const { stderr } = await first.ended;
  expect(stderr).toContain('/v1/trackers/osmand');
  expect(stderr).not.toContain(token);

  const second = await serve(db, { env: {} });
  expect((await second.call('GET /v1/fleet', { token })).status).toBe(200);
  expect(second.output.stdout).not.toContain('vr_');
});

test('a second daemon, a taken port and a wrong setting are each named at the start', async () => {
  const folder = scratchFolder();
  const db = join(folder, 'fleet.db');
  const { port } = new URL((await serve(db)).url);
  const [sameFile, samePort, wrongTick] = await Promise.all([
    runCommand(['serve', '--port', '0', '--db', db]).ended,
    runCommand(['serve', '--port', port, '--db', join(folder, 'other.db')]).ended,
    runCommand(['serve', '--tick', 'soon'], { cwd: folder }).ended,
  ]);
  expect(sameFile).toMatchObject({ status: 1, stderr: expect.stringContaining(`${db} is in use`) });
  expect(samePort).toMatchObject({ status: 1, stderr: expect.stringContaining('port is taken') });
  expect(wrongTick).toMatchObject({ status: 2, stderr: expect.stringContaining('--tick') });
});
