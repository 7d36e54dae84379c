import { expect, test } from 'vitest';
import { DEPOT, FLEET, order, runDaemon, until } from './harness.js';

const VAN = '/v1/vehicles/van-1/socket';
const DISPATCH = '/v1/dispatch/socket';

const ofType = (frames, type) => frames.filter((frame) => frame.type === type);

async function addOrder({ api, live }, id, more?) {
  await api.upsertOrders([order(id, more)]);
  await live.settled();
  return live.status().version;
}

test('a vehicle gets its route on connecting, and again only when its own changes', async () => {
  const daemon = await runDaemon();
  const first = await addOrder(daemon, 'o1');
  const van = await daemon.connect(VAN);
  await addOrder(daemon, 'other', { skills: ['two'] });
  const third = await addOrder(daemon, 'o2');
  await van.frame('route', ({ version }) => version === third);
  expect(van.frames.map(({ version }) => version)).toEqual([first, third]);
});

test('a bad frame gets a coded error, and the socket goes on', async () => {
  const daemon = await runDaemon({ limits: { frameBytes: 1000 } });
  const van = await daemon.connect(VAN);
  const stop = { type: 'stop', id: 'm1', kind: 'delivery', ref: 'nothing', status: 'done' };
  const bad = [
    '{',
    'null',
    { type: 'fly' },
    { type: 'telemetry', soc: 140 },
    ' '.repeat(2000),
    stop,
  ];
  for (const frame of bad) van.send(frame);
  van.send({ type: 'telemetry', ...DEPOT, soc: 88, tyres: 'fine' });
  van.send({ type: 'telemetry', soc: null });
  van.send({ type: 'ping' });
  await van.frame('pong');
  expect(ofType(van.frames, 'error')).toMatchObject([
    { error: { code: 'malformed-request' } },
    { error: { code: 'invalid-value' } },
    { error: { code: 'invalid-value', path: 'type' } },
    { error: { code: 'invalid-value', path: 'soc' } },
    { error: { code: 'limit-exceeded' } },
    { id: 'm1' },
  ]);
  expect((await daemon.api.vehicle('van-1')).soc).toBe(88);
});

test('a report that is sent again is acknowledged again, and changes nothing', async () => {
  const daemon = await runDaemon();
  await addOrder(daemon, 'o1');
  const van = await daemon.connect(VAN);
  const load = { type: 'stop', id: 'm1', kind: 'load', ref: 'north', status: 'done' };
  van.send({ ...load, orders: ['o1'] });
  van.send({ ...load, orders: [] });
  await until(() => ofType(van.frames, 'ack').length === 2);
  expect((await daemon.api.order('o1')).status).toBe('onboard');
});

test('a dispatcher gets what it missed in order, then the present state and the news', async () => {
  const daemon = await runDaemon();
  const seen = await addOrder(daemon, 'o1');
  await addOrder(daemon, 'o2');
  await addOrder(daemon, 'heavy', { size: [999] });
  const dispatcher = await daemon.connect(`${DISPATCH}?since=${seen}`);
  const newest = await addOrder(daemon, 'o3');
  await dispatcher.frame('plan', ({ plan }) => plan.version === newest);
  expect(ofType(dispatcher.frames, 'plan').map(({ plan }) => plan.version)).toEqual(
    Array.from({ length: newest - seen }, (_, i) => seen + 1 + i),
  );
  await dispatcher.frame('alert', ({ alert }) => alert.order === 'heavy');
  daemon.live.telemetry('van-2', { soc: 87 });
  await dispatcher.frame('fleet', ({ vehicles }) => vehicles.some(({ soc }) => soc === 87));
  await expect(daemon.connect(`${DISPATCH}?since=last`)).rejects.toThrow('400');
});

test('a link that no longer answers is closed', async () => {
  const daemon = await runDaemon({ limits: { pingSeconds: 0.05 } });
  const dead = await daemon.connect(VAN, { autoPong: false });
  expect(await dead.closed).toBe(1006);
});

test('T7: a dispatcher that never reads is dropped, and the others miss nothing', async () => {
  const vehicles = Array.from({ length: 600 }, (_, i) => ({
    ...FLEET.vehicles[0],
    id: `${i}`.padEnd(200, '.'),
  }));
  const daemon = await runDaemon({
    fleet: { ...FLEET, vehicles },
    limits: { unsentBytes: 2 ** 19 },
    iterations: 1,
  });
  (await daemon.connect(DISPATCH)).socket.pause();
  const reader = await daemon.connect(DISPATCH);
  let metrics = '';
  for (let i = 0; !metrics.includes('reason="too-slow"'); i++) {
    const version = await addOrder(daemon, `o${i}`);
    await reader.frame('plan', ({ plan }) => plan.version === version);
    metrics = (await daemon.call('GET /metrics')).body;
  }
  expect(metrics).toContain('voltroute_sockets_dropped_total{reason="too-slow"} 1');
  expect(reader.socket.readyState).toBe(reader.socket.OPEN);
});

test('a noisy vehicle is told and slowed, and none of its frames is lost', async () => {
  const daemon = await runDaemon({ limits: { framesPerSecond: 20 } });
  const noisy = await daemon.connect(VAN);
  await until(() => {
    for (let i = 0; i < 10; i++) noisy.send({ type: 'telemetry', soc: 89 });
    return noisy.frames.some(({ error }) => error?.code === 'rate-limited');
  });
  noisy.send({ type: 'telemetry', soc: 88 });
  await until(async () => (await daemon.api.vehicle('van-1')).soc === 88);
});

test('sockets past a limit, or for an unknown vehicle, are refused', async () => {
  const daemon = await runDaemon({ limits: { socketsPerVehicle: 1, dispatchSockets: 1 } });
  for (const path of [VAN, DISPATCH]) {
    const first = await daemon.connect(path);
    await expect(daemon.connect(path)).rejects.toThrow('429');
    first.socket.close();
    await until(() => daemon.connect(path));
  }
  await expect(daemon.connect('/v1/vehicles/van-9/socket')).rejects.toThrow('404');
  await expect(daemon.connect('/v1/status')).rejects.toThrow('404');
});

test('a vehicle that leaves the fleet loses its socket', async () => {
  const daemon = await runDaemon();
  const van = await daemon.connect(VAN);
  await daemon.api.removeVehicle('van-1');
  expect(await van.closed).toBe(4404);
});
