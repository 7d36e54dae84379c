// The console's targets: the size of its script, and its speed with a large fleet that moves.
// Usage: node bench/console.mjs [--vehicles 200] [--orders 4000] [--seconds 10]
import { readdirSync, readFileSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { parseArgs } from 'node:util';
import { gzipSync } from 'node:zlib';
import { startDaemon } from '../dist/cli/daemon.js';
import { DispatchClient } from '../dist/client/index.js';
import { ManualClock } from '../dist/live/clock.js';
import { generateDay } from '../dist/simulator/generators/day.js';
import { IN_MEMORY } from '../dist/store/database.js';
import { makeSecret } from '../dist/store/tokens.js';
import { launchChromium } from '../test/console/chromium.mjs';
import { report } from './served.mjs';

const ASSETS = new URL('../dist/console/assets/', import.meta.url);
const option = (fallback) => ({ type: 'string', default: String(fallback) });
const { values } = parseArgs({
  options: { vehicles: option(200), orders: option(4000), seconds: option(10) },
});
const [vehicles, orders, seconds] = [values.vehicles, values.orders, values.seconds].map(Number);

const VIEWS = {
  'the map': 'view=map',
  'one van': 'vehicle=van-1',
  'the timelines': 'view=timelines',
};
/** Some 20 m a second. */
const STEP_DEGREES = 0.00018;

const scripts = readdirSync(ASSETS).filter((name) => name.endsWith('.js'));
const kilobytes =
  gzipSync(Buffer.concat(scripts.map((name) => readFileSync(new URL(name, ASSETS))))).length / 1000;
report('script, with gzip', `${kilobytes.toFixed(0)} kB`, '250 kB', kilobytes <= 250);

// A stepped clock and a count of iterations give the page the same plan on any machine.
const { orders: work, ...fleet } = generateDay({ vehicles, orders, seed: 1, date: '2027-01-11' });
const clock = new ManualClock(Date.parse(fleet.startAt) / 1000);
const token = makeSecret();
const quiet = { log: { level: 'error' }, nightly: { enabled: false }, tickSeconds: 3600 };
const daemon = await startDaemon({
  clock,
  settings: { port: 0, db: IN_MEMORY, adminToken: token, iterations: 1, ...quiet },
});
const api = new DispatchClient({ url: daemon.url, token });
await api.putFleet(fleet);
await api.upsertOrders(work);
await daemon.live.settled();
const browser = await launchChromium();
const page = await browser.newPage({ viewport: { width: 1920, height: 1080 } });
page.setDefaultTimeout(120_000);

const first = await traced(firstView);
report(
  `first full view of ${vehicles} vans and ${(await api.status()).orders.planned} planned orders`,
  `${(first.result / 1000).toFixed(2)} s, of which the page's thread worked ${(first.cpuMs / 1000).toFixed(2)} s`,
  '2 s',
  first.result <= 2000,
);
for (const [name, fragment] of Object.entries(VIEWS)) {
  await page.evaluate((it) => (location.hash = it), fragment);
  const { result: versions, longestMs, longestCpuMs } = await traced(stream);
  report(
    `longest task in ${name}, over ${versions} new versions`,
    `${longestMs.toFixed(0)} ms, and ${longestCpuMs.toFixed(0)} ms by processor time`,
    '100 ms',
    longestMs <= 100,
  );
}
await browser.close();
await daemon.close();

/** From the start of the navigation, with an empty cache, until the frame that has the plan. */
async function firstView() {
  await page.goto(`${daemon.url}/#token=${token}`, { waitUntil: 'commit' });
  return page.evaluate(async () => {
    const frame = () => new Promise(requestAnimationFrame);
    const isFull = () =>
      ['.map-layer', '.vehicle-row', '.figure:nth-child(6)'].every((it) =>
        document.querySelector(it),
      );
    while (!isFull()) await frame();
    // The map draws a layer, or 800 orders of one, in each frame.
    for (let i = 0; i < 10; i++) await frame();
    return performance.now();
  });
}

/** Each second every van moves and uses charge, and every other second an order is cancelled. */
async function stream() {
  const before = (await api.status()).version;
  const { items: vans } = await api.vehicles();
  const { items: planned } = await api.orders({ status: 'planned', limit: seconds });
  for (let second = 1; second <= seconds; second++) {
    const frames = vans.map(({ id, location: { lat, lon }, soc }, i) => ({
      type: 'telemetry',
      vehicle: id,
      lat: lat + second * STEP_DEGREES * Math.sin(i),
      lon: lon + second * STEP_DEGREES * Math.cos(i),
      soc: soc - second * 0.01,
    }));
    await Promise.all([
      api.sendBatch(frames),
      second % 2 && api.cancelOrder(planned.pop().id),
      sleep(1000),
    ]);
    clock.advance(1);
  }
  await daemon.live.settled();
  return (await api.status()).version - before;
}

/** The tasks of the page's thread during some work. Processor time leaves out a busy machine's waits. */
async function traced(work) {
  await browser.startTracing(page, { categories: ['toplevel', 'blink.user_timing'] });
  const result = await work();
  // The browser's own pages are in the trace too, so the mark tells which thread is this page's.
  await page.evaluate(() => performance.mark('traced'));
  const { traceEvents } = JSON.parse(await browser.stopTracing());
  const mark = traceEvents.find(({ name }) => name === 'traced');
  const tasks = traceEvents.filter(
    ({ name, pid, tid }) =>
      name === 'ThreadControllerImpl::RunTask' && pid === mark.pid && tid === mark.tid,
  );
  if (tasks.length === 0) throw new Error('the trace holds no task of the page');
  const milliseconds = (key) => tasks.map((task) => (task[key] ?? 0) / 1000);
  return {
    result,
    cpuMs: milliseconds('tdur').reduce((sum, it) => sum + it, 0),
    longestMs: Math.max(...milliseconds('dur')),
    longestCpuMs: Math.max(...milliseconds('tdur')),
  };
}
