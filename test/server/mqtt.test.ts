import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { connectAsync } from 'mqtt';
import { expect, onTestFinished, test } from 'vitest';
import { FLEET, freePort, order, runDaemon, until } from './harness.js';

const env = { PATH: `${process.env.PATH}:/usr/sbin` };
const hasNoBroker = !process.env.CI && spawnSync('mosquitto', ['-h'], { env }).error;

/** Without a configuration, mosquitto listens on loopback only. */
function startBroker(port) {
  const broker = spawn('mosquitto', ['-p', String(port)], { env, stdio: 'ignore' });
  const ended = once(broker, 'close');
  const stop = async () => {
    broker.kill();
    await ended;
  };
  onTestFinished(stop);
  return stop;
}

async function vehicleOn(url, level) {
  const client = await until(() => connectAsync(url, { reconnectPeriod: 0 }, false));
  onTestFinished(() => client.endAsync(true));
  const topic = `voltroute/vehicles/${level}`;
  const frames: any[] = [];
  client.on('error', () => {});
  client.on('message', (_topic, bytes) => frames.push(JSON.parse(bytes.toString())));
  await client.subscribeAsync([`${topic}/route`, `${topic}/answers`], { qos: 1 });
  return {
    send: (frame) => client.publishAsync(`${topic}/messages`, JSON.stringify(frame), { qos: 1 }),
    frame: (check) => until(() => frames.find(check)),
  };
}

const serves = (id) => (frame) => frame.route?.stops.some(({ ref }) => ref === id);

test.skipIf(hasNoBroker)('messages go both ways, and go on after the broker restarts', async () => {
  const port = await freePort();
  const url = `mqtt://127.0.0.1:${port}`;
  const fleet = { ...FLEET, vehicles: [{ ...FLEET.vehicles[0], id: 'van/1+' }] };
  const { api } = await runDaemon({ fleet, mqtt: { url } });
  const stopBroker = startBroker(port);
  const van = await vehicleOn(url, 'van%2F1%2B');
  await api.upsertOrders([order('o1')]);
  await van.frame(serves('o1'));

  await van.send({ soc: 88 });
  await van.send({ soc: 'full' });
  await van.send({ type: 'stop', id: 'm1', kind: 'load', ref: 'north', status: 'done' });
  await van.frame(({ type, id }) => type === 'ack' && id === 'm1');
  await van.frame(({ error }) => error?.path === 'soc');
  expect(await api.vehicle('van/1+')).toMatchObject({ soc: 88, onboard: ['o1'] });

  await stopBroker();
  await api.upsertOrders([order('o2')]);
  startBroker(port);
  const again = await vehicleOn(url, 'van%2F1%2B');
  await again.frame(serves('o2'));
  await again.send({ soc: 87 });
  await until(async () => (await api.vehicle('van/1+')).soc === 87);
});

test.skipIf(hasNoBroker)(
  'a report that is made while the daemon is down counts when it is back',
  async () => {
    const port = await freePort();
    const url = `mqtt://127.0.0.1:${port}`;
    startBroker(port);
    const van = await vehicleOn(url, 'van-1');
    const first = await runDaemon({ mqtt: { url } });
    await first.api.upsertOrders([order('o1')]);
    await van.frame(serves('o1'));
    await first.close();

    await van.send({ type: 'stop', id: 'm1', kind: 'load', ref: 'north', status: 'done' });
    const second = await runDaemon({ fleet: null, db: first.db, mqtt: { url } });
    await van.frame(({ type }) => type === 'ack');
    expect((await second.api.order('o1')).status).toBe('onboard');
  },
);
