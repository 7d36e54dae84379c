// Keeps one live fleet running through simulated days and nights, and prints its memory each evening.
// Usage: node --expose-gc bench/week.mjs [DAYS] [VANS]
import { mkdtempSync, rmSync, statSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inputsOf } from '../dist/cli/simulate/live-day.js';
import { ManualClock } from '../dist/live/clock.js';
import { DEFAULT_LIVE_SETTINGS } from '../dist/live/settings.js';
import { startLiveFleet } from '../dist/live/start.js';
import { parseProblem } from '../dist/model/parse-problem.js';
import { problemToJson } from '../dist/model/problem-json.js';
import { dayOf } from '../dist/model/time.js';
import { driveDay } from '../dist/simulator/drive-day.js';
import { generateDay } from '../dist/simulator/generators/day.js';
import { Relay } from '../dist/simulator/relay.js';
import { drawTruth } from '../dist/simulator/truth/truth.js';
import { World } from '../dist/simulator/world/world.js';
import { openDatabase } from '../dist/store/database.js';
import { createInlinePool } from '../dist/workers/inline-pool.js';

const [days = 7, vehicles = 12] = process.argv.slice(2).map(Number);
const FIRST_NOON = Date.parse('2027-01-11T12:00:00+01:00') / 1000;
const TICK_SECONDS = 600;
const BY = { by: 'bench' };
if (!globalThis.gc) throw new Error('run it as: node --expose-gc bench/week.mjs');

const { orders, ...fleet } = generateDay({ vehicles, seed: 1 });

/** The same addresses each day, under new ids and with another truth. */
function worldOf(day) {
  const renamed = orders.map((order) => ({ ...order, id: `${order.id}/${day}` }));
  const problem = parseProblem({ ...fleet, orders: renamed }, FIRST_NOON + (day - 1) * 86_400);
  return new World(problem, drawTruth(problem, 'modelled', day));
}

const folder = mkdtempSync(join(tmpdir(), 'voltroute-week-'));
const file = join(folder, 'week.db');
const database = openDatabase(file);
const clock = new ManualClock(worldOf(1).now - 3600);
const logger = { debug() {}, info() {}, warn() {}, error: console.error };
const settings = {
  ...DEFAULT_LIVE_SETTINGS,
  tickSeconds: TICK_SECONDS,
  searchEverySeconds: 3600,
  iterations: 100,
};
const live = startLiveFleet({ database, clock, pool: createInlinePool(), logger, settings });

async function passDay(day) {
  const world = worldOf(day);
  const relay = new Relay(world.problem, inputsOf(live));
  const date = dayOf(world.now, fleet.timeZone);
  await live.upsertOrders(problemToJson(world.problem).orders, { ...BY, day: date });
  while (clock.now() < world.now) {
    clock.advanceTo(Math.min(world.now, clock.now() + TICK_SECONDS));
    await live.settled();
  }
  for (const id of world.drivers.keys()) world.follow(live.route(id).route);
  const routes = live.routes$.subscribe(({ route }) => world.follow(route));
  await driveDay(world, async (news) => {
    clock.advanceTo(world.now);
    for (const item of news) await relay.pass(item);
    await live.settled();
  });
  routes.unsubscribe();
  return world.book.served.size;
}

const megabytes = (bytes) => Number((bytes / 1e6).toFixed(1));
const rows = {};
try {
  live.putFleet({ ...fleet, startAt: undefined }, BY);
  for (let day = 1; day <= days; day++) {
    const served = await passDay(day);
    globalThis.gc();
    const { heapUsed, rss } = process.memoryUsage();
    database.pragma('wal_checkpoint(TRUNCATE)');
    rows[`day ${day}`] = {
      served,
      version: live.status().version,
      'heap MB': megabytes(heapUsed),
      'process MB': megabytes(rss),
      'database MB': megabytes(statSync(file).size),
    };
  }
  console.table(rows);
} finally {
  await live.close();
  database.close();
  rmSync(folder, { recursive: true });
}
