// From urgent news to the new route on the vehicle's socket, while ticks are being solved:
// `node bench/live-urgent.mjs [--vehicles 100] [--orders 2000] [--events 100]`.
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { WebSocket } from 'ws';
import { planDay, report, scratchDatabase, serve } from './served.mjs';

const DEFAULTS = { vehicles: 100, orders: 2000, events: 100 };
const MOST_WAIT_MS = 20_000;

const options = Object.fromEntries(Object.keys(DEFAULTS).map((name) => [name, { type: 'string' }]));
const given = Object.entries(parseArgs({ options }).values).map(([name, text]) => [
  name,
  Number(text),
]);
const { vehicles, orders, events } = { ...DEFAULTS, ...Object.fromEntries(given) };

const daemon = await serve(scratchDatabase());
const fleet = await planDay(daemon.api, { vehicles, orders });
const vans = await Promise.all(fleet.vehicles.map(({ id }) => connect(id)));
for (const van of vans) send(van, { type: 'stop', id: 'load', kind: 'load', status: 'done' });
await sleep(5000);

const deliveriesOf = (van) => van.route.stops.filter(({ kind }) => kind === 'delivery');
const has = (route, order) => route.stops.some(({ ref }) => ref === order);

/** Each gives the test by which the route that answers it is known. */
const NEWS = {
  'a battery drops'(van) {
    const soc = Math.max(20, van.route.stops[0].soc - 30);
    send(van, { type: 'telemetry', soc });
    return (route) => route.stops[0].soc <= soc;
  },
  'an order is cancelled'(van) {
    const { ref } = deliveriesOf(van).at(-1);
    void daemon.api.cancelOrder(ref);
    return (route) => !has(route, ref);
  },
  'an order is added'(van, number) {
    const { lat, lon } = deliveriesOf(van)[0].location;
    const id = `rush-${number}`;
    void daemon.api.upsertOrders([
      { id, priority: 9, visit: { location: { lat: lat + 0.002, lon } } },
    ]);
    return (route) => has(route, id);
  },
};

const kinds = Object.keys(NEWS);
const waits = new Map(kinds.map((kind) => [kind, []]));
const before = await daemon.metrics();
for (let number = 0; number < events; number++) {
  // Each repair is followed by a search, so the news comes while one is running.
  await sleep(100 + ((number * 370) % 900));
  const kind = kinds[number % kinds.length];
  const van = chooseVan(kind, number);
  const began = performance.now();
  await answered(kind === 'an order is added' ? vans : [van], NEWS[kind](van, number));
  waits.get(kind).push(performance.now() - began);
}
const cpu =
  (await daemon.metrics()).get('process_cpu_seconds_total') -
  before.get('process_cpu_seconds_total');

const quantile = (values, share) =>
  Math.round(values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1]);
console.log(
  `${vehicles} vehicles and ${orders} orders; the daemon used ${cpu.toFixed(0)} s of CPU.`,
);
for (const [kind, values] of waits) {
  console.log(`${kind}: median ${quantile(values, 0.5)} ms, at worst ${quantile(values, 1)} ms`);
}
const high = quantile([...waits.values()].flat(), 0.95);
report('urgent news to the route, in 95 of 100', `${high} ms`, '500 ms', high <= 500);
for (const { socket } of vans) socket.terminate();
await daemon.stop();

async function connect(id) {
  const address = `${daemon.url.replace('http', 'ws')}/v1/vehicles/${id}/socket`;
  const van = { socket: new WebSocket(address, { headers: daemon.headers }) };
  van.socket.on('message', (bytes) => {
    const { route } = JSON.parse(bytes);
    if (!route) return;
    van.route = route;
    van.onRoute?.(route);
  });
  await once(van.socket, 'message');
  return van;
}

function send(van, frame) {
  van.socket.send(JSON.stringify(frame));
}

/** A drop in charge changes only a route that has little to spare. */
function chooseVan(kind, number) {
  const working = vans.filter((van) => deliveriesOf(van).length > 1);
  if (kind !== 'a battery drops') return working[(number * 7) % working.length];
  const spare = ({ route: { stops } }) => {
    const next = stops.find((stop) => stop.kind === 'charge') ?? stops.at(-1);
    return next.soc - Math.min(30, stops[0].soc - 20);
  };
  return working.reduce((least, van) => (spare(van) < spare(least) ? van : least));
}

function answered(listeners, isAnswer) {
  return new Promise((resolve) => {
    const timer = setTimeout(resolve, MOST_WAIT_MS);
    for (const van of vans) van.onRoute = undefined;
    for (const van of listeners) {
      van.onRoute = (route) => isAnswer(route) && resolve(clearTimeout(timer));
    }
  });
}
