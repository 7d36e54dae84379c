// Keeps a small day in this release's format, for every later release to open. Run it after a build,
// whenever a migration is added: `node test/store/keep-format.mjs`.
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { startDaemon } from '../../dist/cli/daemon.js';
import { ManualClock } from '../../dist/live/clock.js';
import { backUp } from '../../dist/store/backup.js';
import { listMigrations } from '../../dist/store/migrate.js';
import { createInlinePool } from '../../dist/workers/inline-pool.js';

const by = { by: 'early-shift' };
const depot = { lat: 50.94, lon: 6.96 };
const delivery = (id, lat, size = 1) => ({
  id,
  size: [size],
  delivery: { location: { ...depot, lat } },
});

const folder = mkdtempSync(join(tmpdir(), 'voltroute-'));
const db = join(folder, 'fleet.db');
const clock = new ManualClock(Date.parse('2027-01-11T08:00:00Z') / 1000);
const settings = {
  db,
  port: 0,
  iterations: 20,
  nightly: { enabled: false },
  log: { level: 'error' },
};
const daemon = await startDaemon({ settings, clock, pool: createInlinePool() });
const { live } = daemon;

live.putFleet(
  {
    depots: [{ id: 'north', location: depot, charging: { plugs: 1, powerKw: 11 } }],
    vehicleTypes: [{ id: 'van', capacity: [10], batteryKwh: 50, kwhPerKm: 0.25 }],
    vehicles: [{ id: 'van-1', type: 'van', start: 'north', soc: 90, shift: ['08:00', '17:00'] }],
    chargers: [{ id: 'c1', location: { ...depot, lat: 50.96 }, powerKw: 50 }],
  },
  by,
);
await live.upsertOrders(
  [delivery('near', 50.95), delivery('far', 51.1), delivery('heavy', 51, 99)],
  by,
);
await live.settled();
live.reportStop('van-1', {
  id: 'm1',
  kind: 'load',
  ref: 'north',
  orders: ['near', 'far'],
  status: 'done',
});
clock.advance(180);
live.telemetry('van-1', { ...depot, lat: 50.95, soc: 25 });
live.reportStop('van-1', { id: 'm2', kind: 'delivery', ref: 'near', status: 'done' });
await live.settled();
await live.planTomorrow(by);
await daemon.close();

const name = `../fixtures/databases/format-${listMigrations().at(-1).format}.sqlite`;
backUp(db, fileURLToPath(new URL(name, import.meta.url)));
rmSync(folder, { recursive: true });
