// A large fleet reports once a second while ticks run, and then reconnects all at once:
// `node bench/load.mjs [--seconds 600] [--vehicles 5000] [--dispatchers 50] [--orders 2000]`.
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { WebSocket } from 'ws';
import { planDay, report, scratchDatabase, serve } from './served.mjs';

const DEFAULTS = { seconds: 600, vehicles: 5000, dispatchers: 50, orders: 2000 };
const TURNS_A_SECOND = 20;
const MOST_WAIT_MS = 120_000;

const options = Object.fromEntries(Object.keys(DEFAULTS).map((name) => [name, { type: 'string' }]));
const given = Object.entries(parseArgs({ options }).values).map(([name, text]) => [
  name,
  Number(text),
]);
const { seconds, vehicles, dispatchers, orders } = { ...DEFAULTS, ...Object.fromEntries(given) };
setTimeout(
  () => {
    console.error('The run did not end in time.');
    process.exit(1);
  },
  seconds * 1000 + 2 * MOST_WAIT_MS,
).unref();

const daemon = await serve(scratchDatabase());
const fleet = await planDay(daemon.api, { vehicles, orders });
console.log(
  `${vehicles} vehicles, ${orders} orders and ${dispatchers} dispatchers, for ${seconds} s.`,
);
let vans = await connectVans();
const watchers = [];
while (watchers.length < dispatchers) watchers.push(await connect('/v1/dispatch/socket'));

const before = await daemon.metrics();
const sent = await drive();
const after = await daemon.metrics();
await Promise.all(vans.map(flush));
const taken = (await daemon.metrics()).get(
  'voltroute_messages_total{via="socket",outcome="taken"}',
);
const dropped = [...vans, ...watchers].filter((socket) => socket.readyState !== socket.OPEN);
const [usual, longest] = ['p99', 'max'].map((of) =>
  Math.round(after.get(`nodejs_eventloop_lag_${of}_seconds`) * 1000),
);
const grown = (pattern) =>
  [...after].reduce(
    (sum, [name, value]) => sum + (pattern.test(name) ? value - (before.get(name) ?? 0) : 0),
    0,
  );
report('reports lost', `${sent - taken} of ${sent}`, 'none', taken === sent);
report('sockets dropped', dropped.length, 'none', dropped.length === 0);
report(
  'event-loop delay in 99 of 100',
  `${usual} ms, at worst ${longest} ms`,
  'under 50 ms',
  usual < 50,
);
console.log(
  `${grown(/^voltroute_tick_seconds_count/)} solves, ${grown(/^voltroute_plan_version/)} versions,`,
  `${grown(/^process_cpu_seconds_total/).toFixed(0)} s of CPU,`,
  `${Math.round(after.get('process_resident_memory_bytes') / 2 ** 20)} MB.`,
);

for (const van of vans) van.terminate();
const began = performance.now();
vans = await connectVans();
const storm = (performance.now() - began) / 1000;
report('all reconnect and have their route', `${storm.toFixed(1)} s`, '10 s', storm <= 10);
await daemon.stop();

/** Resolves with the first frame, which for a vehicle is its route. */
async function connect(path) {
  const address = daemon.url.replace('http', 'ws') + path;
  const socket = new WebSocket(address, { headers: daemon.headers, skipUTF8Validation: true });
  await once(socket, 'message');
  return socket.on('error', () => {});
}

function connectVans() {
  return Promise.all(fleet.vehicles.map(({ id }) => connect(`/v1/vehicles/${id}/socket`)));
}

/** Each van circles near its depot, so that every report changes its state. */
async function drive() {
  const depots = new Map(fleet.depots.map(({ id, location }) => [id, location]));
  const start = performance.now();
  let count = 0;
  for (let turn = 0; turn < seconds * TURNS_A_SECOND; turn++) {
    const time = turn / TURNS_A_SECOND;
    await sleep(Math.max(0, start + time * 1000 - performance.now()));
    const at = new Date().toISOString();
    for (let i = turn % TURNS_A_SECOND; i < vans.length; i += TURNS_A_SECOND, count++) {
      const { start: depot, soc = 100 } = fleet.vehicles[i];
      const { lat, lon } = depots.get(depot);
      const place = {
        lat: lat + 0.002 * Math.sin(time / 30),
        lon: lon + 0.002 * (1 - Math.cos(time / 30)),
      };
      vans[i].send(JSON.stringify({ type: 'telemetry', at, ...place, soc: soc - time / 600 }));
    }
  }
  return count;
}

/** A socket's frames are answered in order, so the pong says that all before it were read. */
async function flush(van) {
  if (van.readyState !== van.OPEN) return;
  van.send('{"type":"ping"}');
  await new Promise((resolve) => {
    van.on('message', (bytes) => bytes.includes('"pong"') && resolve()).on('close', resolve);
  });
}
