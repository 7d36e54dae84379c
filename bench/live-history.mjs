// What a harsh simulated day leaves in the database: `node bench/live-history.mjs [--vehicles 100]`.
import { dirname, join } from 'node:path';
import { parseArgs } from 'node:util';
import simulateDay from '../dist/cli/simulate/day.js';
import { parseProblem } from '../dist/model/parse-problem.js';
import { generateDay } from '../dist/simulator/generators/day.js';
import { openDatabase } from '../dist/store/database.js';
import { report, scratchDatabase } from './served.mjs';

const { values } = parseArgs({ options: { vehicles: { type: 'string', default: '100' } } });
const keep = dirname(scratchDatabase());
const effort = { tickSeconds: 5, searchSeconds: 0, iterations: 200, morningIterations: 5000 };
const vehicles = Number(values.vehicles);
const fleet = parseProblem(
  generateDay({ vehicles, orders: 20 * vehicles, seed: 1, date: '2027-01-11' }),
);
const task = { fleet, vehicles, truth: 'harsh', seed: 1, policy: 'product' };
const { outcome, warnings } = await simulateDay({ ...task, effort, keep });

const database = openDatabase(join(keep, 'harsh-1-product.db'));
const megabytes = (tables) =>
  database
    .prepare(
      `SELECT sum(pgsize) / 1e6 FROM dbstat JOIN sqlite_schema USING (name)
       WHERE tbl_name IN (SELECT value FROM json_each(?))`,
    )
    .pluck()
    .get(JSON.stringify(tables));
const versions = Number(database.prepare('SELECT count(*) FROM plan_versions').pluck().get());
const history = megabytes(['plan_versions', 'plan_parts', 'route_changes', 'order_moves']);
console.log(`${vehicles} vehicles, ${outcome.orders} orders, ${warnings.length} failed ticks.`);
console.log(
  `${versions} versions of ${((history * 1000) / versions).toFixed(1)} kB, with their snapshots.`,
);
console.log(`Telemetry takes ${megabytes(['readings']).toFixed(1)} MB more.`);
report('plan history', `${history.toFixed(1)} MB`, '50 MB', history <= 50);
database.close();
