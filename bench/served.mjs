// The built daemon in a process of its own, on loopback, for the benchmarks that call it.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { DispatchClient } from '../dist/client/index.js';
import { generateDay } from '../dist/simulator/generators/day.js';
import { makeSecret } from '../dist/store/tokens.js';

const MAIN = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));
const ORDERS_A_VEHICLE = 16;

// A signal would end the process without the handlers that clean up.
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit(1));

export function scratchDatabase() {
  const folder = mkdtempSync(join(tmpdir(), 'voltroute-bench-'));
  process.on('exit', () => rmSync(folder, { recursive: true, force: true }));
  return join(folder, 'fleet.db');
}

export async function serve(db) {
  const token = makeSecret();
  const child = spawn(process.execPath, [MAIN, 'serve', '--port', '0', '--db', db], {
    stdio: ['ignore', 'pipe', 'inherit'],
    env: {
      VOLTROUTE_LOG_LEVEL: 'error',
      VOLTROUTE_NIGHTLY_ENABLED: 'false',
      ...process.env,
      VOLTROUTE_HOST: '127.0.0.1',
      VOLTROUTE_ADMIN_TOKEN: token,
    },
  });
  process.on('exit', () => child.kill('SIGKILL'));
  const [url] = /http\S+/.exec((await once(child.stdout, 'data')).join());
  const headers = { authorization: `Bearer ${token}` };
  return {
    url,
    headers,
    api: new DispatchClient({ url, token }),
    /** By name and labels. Reading them starts the event loop's figures afresh. */
    async metrics() {
      const text = await (await fetch(`${url}/metrics`, { headers })).text();
      const lines = text.matchAll(/^(\w.*) (\S+)$/gm);
      return new Map([...lines].map(([, name, value]) => [name, Number(value)]));
    },
    async stop() {
      child.kill();
      await once(child, 'exit');
    },
  };
}

/**
 * Gives the daemon a generated day whose shift begins now, and waits for its first plan. Vehicles
 * beyond those that the orders need stand by at the same depots.
 */
export async function planDay(api, size) {
  const needed = Math.min(size.vehicles, Math.ceil(size.orders / ORDERS_A_VEHICLE));
  const day = generateDay({ vehicles: needed, orders: size.orders, seed: 1 });
  const { orders, startAt: _, ...fleet } = beginningNow(day);
  fleet.vehicles = Array.from({ length: size.vehicles }, (_, i) => ({
    ...fleet.vehicles[i % needed],
    id: `van-${i + 1}`,
  }));
  // Every vehicle has its plug for the night, as in the day's own fleet.
  for (const { charging } of fleet.depots) {
    charging.plugs *= Math.ceil(size.vehicles / needed);
    charging.gridLimitKw *= Math.ceil(size.vehicles / needed);
  }
  await api.putFleet(fleet);
  await api.upsertOrders(orders);
  while ((await api.status()).orders.planned === 0) {
    const failure = (await api.alerts()).items.find(({ code }) => code === 'planning-failed');
    if (failure) throw new Error(failure.message);
    await sleep(500);
  }
  return fleet;
}

function beginningNow(day) {
  const ahead = Date.now() - Date.parse(`1970-01-01T${day.startAt}Z`);
  const isLocalTime = (key, value) => key !== 'from' && /^\d\d:\d\d$/.test(value);
  const moved = (key, value) =>
    typeof value === 'string' && isLocalTime(key, value)
      ? new Date(Date.parse(`1970-01-01T${value}Z`) + ahead).toISOString()
      : value;
  return JSON.parse(JSON.stringify(day), moved);
}

export function report(what, figure, target, isMet) {
  console.log(`${what}: ${figure} (target: ${target})${isMet ? '' : '  MISSED'}`);
  if (!isMet) process.exitCode = 1;
}
