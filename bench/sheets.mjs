// How long a large sheet of orders takes to read and check: `node bench/sheets.mjs`.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { measure } from './measure.mjs';

const [FEW, MANY] = [5000, 50_000];
const [MOST_SECONDS, MOST_MEGABYTES, MOST_RATIO] = [3, 300, 12];
const REPEATS = 3;

const FLEET = {
  timeZone: 'Europe/Amsterdam',
  depots: [{ id: 'main', location: { lat: 52.11, lon: 5.07 } }],
  vehicleTypes: [{ id: 'van', capacity: [800] }],
  vehicles: [{ id: 'van-1', type: 'van', start: 'main' }],
};
const TITLES =
  'id lat lon size service_minutes window_start window_end type skills priority depot'.split(' ');

const WRITERS = {
  'plain CSV': (rows) => [TITLES, ...rows].map((cells) => cells.join(',')).join('\n'),
  'CSV as saved': savedInGermany,
  xlsx: async (rows) =>
    (await import('../test/support/workbook.mjs')).workbook({ Orders: [TITLES, ...rows] }),
};

if (process.argv[2]) await readOnce(process.argv[2]);
else await measureAll();

/** In a process of its own, so that the peak memory is the reader's. */
async function readOnce(file) {
  const { readOrders } = await import('../dist/formats/imports/read-items.js');
  const began = performance.now();
  const { items } = await readOrders(readFileSync(file), {}, { fleet: FLEET });
  console.log(JSON.stringify({ orders: items.length, reading: performance.now() - began }));
}

async function measureAll() {
  const scratch = mkdtempSync(join(tmpdir(), 'voltroute-bench-'));
  console.log(`${MANY} orders, the median of ${REPEATS} whole processes.`);
  console.log(
    `Targets: ${MOST_SECONDS} s, ${MOST_MEGABYTES} MB, and reading at most ${MOST_RATIO} times as long as for ${FEW}.`,
  );
  for (const [name, write] of Object.entries(WRITERS)) {
    const few = await medianRun(join(scratch, 'few'), await write(rowsOf(FEW)), FEW);
    const { seconds, cpuSeconds, megabytes, reading } = await medianRun(
      join(scratch, 'many'),
      await write(rowsOf(MANY)),
      MANY,
    );
    const ratio = reading / few.reading;
    const met = seconds <= MOST_SECONDS && megabytes <= MOST_MEGABYTES && ratio <= MOST_RATIO;
    console.log(
      `  ${name.padEnd(14)}${seconds.toFixed(2)} s (${cpuSeconds.toFixed(2)} s on the processor)  ${megabytes.toFixed(0)} MB  ${ratio.toFixed(1)} times: ${met ? 'met' : 'MISSED'}`,
    );
  }
  rmSync(scratch, { recursive: true });
}

async function medianRun(file, content, count) {
  writeFileSync(file, content);
  const runs = [];
  for (let i = 0; i < REPEATS; i++) {
    const run = await measure([fileURLToPath(import.meta.url), file]);
    const answer = JSON.parse(run.stdout || '{}');
    if (answer.orders !== count) throw new Error(`the sheet was not read whole: ${run.stderr}`);
    runs.push({ ...run, ...answer });
  }
  return runs.sort((a, b) => a.seconds - b.seconds)[Math.floor(REPEATS / 2)];
}

function rowsOf(count) {
  const clock = (minutes) => new Date(minutes * 60_000).toISOString().slice(11, 16);
  const degrees = (least, step, i) => Number((least + ((i * step) % 0.5)).toFixed(6));
  return Array.from({ length: count }, (_, i) => {
    const opens = 480 + ((i * 7) % 360);
    const window = [clock(opens), clock(opens + 60 + 30 * (i % 7))];
    const place = [degrees(51.9, 0.000731, i), degrees(4.8, 0.001377, i)];
    return [
      `order-${i}`,
      ...place,
      1 + (i % 160) / 4,
      3 + (i % 9),
      ...window,
      i % 5 ? 'delivery' : 'pickup',
      i % 11 ? '' : 'gekühlt',
      i % 3,
      'main',
    ];
  });
}

/** A title row, semicolons, decimal commas, local dates and a legacy code page. */
function savedInGermany(rows) {
  const cellOf = (cell) =>
    typeof cell === 'number'
      ? String(cell).replace('.', ',')
      : cell.replace(/^\d\d:/, '11.01.2027 $&');
  const lines = [TITLES, ...rows].map((cells) => cells.map(cellOf).join(';'));
  return Buffer.from(['Aufträge', '', ...lines].join('\r\n'), 'latin1');
}
