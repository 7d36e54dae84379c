import { copyFileSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ManualClock } from '../../src/live/clock.js';
import { parseProblem } from '../../src/model/parse-problem.js';
import { IN_MEMORY, openDatabase } from '../../src/store/database.js';
import { listMigrations } from '../../src/store/migrate.js';
import { runDaemon, scratchFolder } from '../server/harness.js';

const FOLDER = new URL('../fixtures/databases/', import.meta.url);
const KEPT = readdirSync(FOLDER);

function copyOf(name) {
  const db = join(scratchFolder(), name);
  copyFileSync(new URL(name, FOLDER), db);
  return db;
}

function tablesOf(path) {
  const database = openDatabase(path);
  const tables = database.prepare('SELECT name, sql FROM sqlite_schema ORDER BY name').all();
  database.close();
  return tables;
}

test("today's format is kept, by keep-format.mjs", () => {
  expect(KEPT).toContain(`format-${listMigrations().at(-1).format}.sqlite`);
});

test.each(KEPT)('%s is brought to the same tables as a new database', (name) => {
  expect(tablesOf(copyOf(name))).toEqual(tablesOf(IN_MEMORY));
});

test.each(KEPT)('a daemon takes up the day in %s', async (name) => {
  const clock = new ManualClock(Date.parse('2027-01-11T08:04:00Z') / 1000);
  const { api } = await runDaemon({ db: copyOf(name), fleet: null, clock });
  const { items: orders } = await api.orders();
  const statuses = Object.fromEntries(orders.map(({ id, status }) => [id, status]));
  expect(statuses).toEqual({ near: 'done', far: 'onboard', heavy: 'open' });
  expect(await api.vehicle('van-1')).toMatchObject({ soc: 25, onboard: ['far'] });
  expect((await api.readings('van-1')).items).toMatchObject([{ soc: 25 }]);
  expect((await api.alerts()).items.map(({ order }) => order)).toContain('heavy');
  expect((await api.actions()).items[0].by).toBe('early-shift');
  expect((await api.tomorrow()).day).toBe('2027-01-12');

  const { items: history } = await api.history();
  expect(history.flatMap(({ causes }) => causes.map(({ code }) => code))).toContain('battery');
  for (const { version } of history) {
    expect((await api.plan(version)).routes).toHaveLength(1);
    expect(parseProblem(await api.snapshot(version)).vehicles).toHaveLength(1);
  }
  await api.cancelOrder('far');
  expect((await api.replan()).version).toBeGreaterThan(history[0].version);
});
