// Times what a tick spends on roads for 100 vans and 2,000 orders, against a router that answers at
// once from another thread. Usage: node bench/roads.mjs
import { once } from 'node:events';
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { monitorEventLoopDelay } from 'node:perf_hooks';
import { setTimeout } from 'node:timers/promises';
import { isMainThread, parentPort, Worker, workerData } from 'node:worker_threads';
import { parseProblem } from '../dist/model/parse-problem.js';
import { generateDay } from '../dist/simulator/generators/day.js';
import { openDatabase } from '../dist/store/database.js';
import { createRoadCache } from '../dist/store/road-cache.js';
import { createRoads } from '../dist/travel/roads.js';

async function serveTables(requests) {
  const server = createServer((request, response) => {
    Atomics.add(requests, 0, 1);
    const { pathname, searchParams } = new URL(request.url, 'http://localhost');
    const pairs = pathname.split('/').at(-1).split(';');
    const [sources, targets] = ['sources', 'destinations'].map((key) =>
      searchParams
        .get(key)
        .split(';')
        .map((i) => pairs[i].split(',').map(Number)),
    );
    const table = (scale) =>
      sources.map(([a, b]) =>
        targets.map(([c, d]) => Math.round(scale * Math.hypot(a - c, b - d))),
      );
    const destinations = targets.map((location) => ({ location }));
    const answer = { code: 'Ok', distances: table(1.2e5), durations: table(1e4), destinations };
    response.end(JSON.stringify(answer));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  parentPort.postMessage(`http://127.0.0.1:${server.address().port}`);
}

async function measure() {
  const requests = new Int32Array(new SharedArrayBuffer(4));
  const router = new Worker(new URL(import.meta.url), { workerData: requests });
  const [url] = await once(router, 'message');
  const folder = mkdtempSync(join(tmpdir(), 'voltroute-bench-'));
  const database = openDatabase(join(folder, 'fleet.db'));
  const open = () => createRoads({ kind: 'osrm', url }, { cache: createRoadCache(database) });

  const day = parseProblem(generateDay({ vehicles: 100, orders: 2000, seed: 1 }));
  const { lat, lon } = day.depots[0].location;
  const moved = (vehicle, i) => ({ ...vehicle, start: { lat: lat + i / 1000, lon } });
  const underway = { ...day, vehicles: day.vehicles.map(moved) };
  const added = { ...day.orders[0], id: 'new', delivery: { location: { lat, lon: lon + 0.1 } } };
  const roads = open();
  const rows = [];
  for (const [tick, problem, source = roads] of [
    ['the first', day],
    ['nothing new', day],
    ['every van moved', underway],
    ['one new order', { ...underway, orders: [...day.orders, added] }],
    ['after a restart', day, open()],
  ]) {
    const delay = monitorEventLoopDelay({ resolution: 1 });
    delay.enable();
    await setTimeout(5);
    const began = performance.now();
    await source.resolve(problem);
    const ms = Math.round(performance.now() - began);
    const longestBlockMs = Math.round(delay.max / 1e6);
    delay.disable();
    rows.push({ tick, ms, longestBlockMs, requests: Atomics.exchange(requests, 0, 0) });
  }
  database.close();
  console.table(rows);
  console.log(`cache: ${Math.round(statSync(join(folder, 'fleet.db')).size / 1e6)} MB`);
  rmSync(folder, { recursive: true });
  await router.terminate();
}

await (isMainThread ? measure() : serveTables(workerData));
