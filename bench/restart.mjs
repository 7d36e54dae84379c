// How soon a daemon with a long history serves its plan again: `node bench/restart.mjs [--days 30]`.
import { statSync } from 'node:fs';
import { parseArgs } from 'node:util';
import { openDatabase } from '../dist/store/database.js';
import { planDay, report, scratchDatabase, serve } from './served.mjs';

const FLEET = { vehicles: 100, orders: 2000 };
const PLAN_BYTES_A_DAY = 50e6;
const READINGS_A_SHIFT = 1080;
const DAY_SECONDS = 86_400;
const REPEATS = 3;

const days = Number(
  parseArgs({ options: { days: { type: 'string', default: '30' } } }).values.days,
);
const db = scratchDatabase();
const first = await serve(db);
await planDay(first.api, FLEET);
await first.stop();
addHistory();

const times = [];
while (times.length < REPEATS) {
  const began = performance.now();
  const daemon = await serve(db);
  await daemon.api.plan();
  times.push((performance.now() - began) / 1000);
  await daemon.stop();
}
const megabytes = Math.round(statSync(db).size / 1e6);
console.log(
  `${FLEET.vehicles} vehicles, ${FLEET.orders} orders a day, ${days} days in ${megabytes} MB.`,
);
const slowest = Math.max(...times);
report(
  `the slowest of ${REPEATS} starts, up to the plan`,
  `${slowest.toFixed(2)} s`,
  '2 s',
  slowest <= 2,
);

/** Copies today's rows into each earlier day, unthinned. Their versions count down from 0. */
function addHistory() {
  const database = openDatabase(db);
  database.pragma('synchronous = OFF');
  const plan = database.prepare('SELECT * FROM plan_versions ORDER BY version DESC').get();
  const copies = Math.ceil(PLAN_BYTES_A_DAY / (plan.summary.length + plan.body.length));
  const counting = (limit) =>
    `WITH RECURSIVE n(i) AS (SELECT 0 UNION ALL SELECT i + 1 FROM n LIMIT ${limit})`;
  for (let back = 1; back <= days; back++) {
    const at = plan.created_at - back * DAY_SECONDS;
    const day = new Date(at * 1000).toISOString().slice(0, 10);
    database.exec(`
      ${counting(copies)} INSERT INTO plan_versions (version, day, created_at, last_stop_id, summary, body)
        SELECT ${(1 - back) * copies} - i, '${day}', ${at} - i, 0, summary, body
        FROM n, plan_versions WHERE version = ${plan.version};
      ${counting(READINGS_A_SHIFT)} INSERT INTO readings (vehicle, at, lat, lon, soc)
        SELECT id, ${at} + 30 * i, 50.5, 6.5, 50.5 FROM vehicles, n;
      INSERT INTO orders (id, closed_at, record)
        SELECT id || ' of ${day}', ${at}, record FROM orders WHERE closed_at IS NULL;
    `);
  }
  database.close();
}
