import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readTrip } from '../../src/cli/replay/read-trip.js';
import { runCommand, runDaemon, scratchFolder } from '../server/harness.js';

const read = (text, options = {}) => readTrip(Buffer.from(text), options);

function replay({ url, token }, file) {
  const env = { VOLTROUTE_URL: url, VOLTROUTE_TOKEN: token('vehicle', 'van-1') };
  return runCommand(['replay', file, '--vehicle', 'van-1', '--speed', '1000'], { env }).ended;
}

test('a log is read in the order of its times, over midnight and with gaps in its cells', async () => {
  const log =
    'Date;Time;Latitude;Longitude;Akku;Odometer (km)\n05/26/2021;00:00:01;;;61,5;\n05/25/2021;23:59:59;50,9;6,9;;12,5\n';
  expect(await read(log, { column: 'soc=Akku' })).toEqual([
    { seconds: 0, reading: { lat: 50.9, lon: 6.9, odometerMeters: 12_500 } },
    { seconds: 2, reading: { soc: 61.5 } },
  ]);
});

test.each([
  ['lat,lon\n1,2', 'row 1'],
  ['time,soc\nsoon,50', 'row 2, column time'],
  ['time,soc\n08:00,150', 'row 2, column soc'],
])('the broken log %j is refused with the place', async (log, path) => {
  await expect(read(log)).rejects.toMatchObject({ path });
});

test('a replay moves the vehicle, with readings that keep their spacing', async () => {
  const daemon = await runDaemon();
  const file = join(scratchFolder(), 'trip.csv');
  writeFileSync(
    file,
    'time,lat,lon,soc\n08:00,50.94,6.96,90\n08:01,50.945,6.96,89.5\n08:02,50.95,6.96,89\n',
  );
  expect(await replay(daemon, file)).toMatchObject({ status: 0, stderr: '' });
  expect(await daemon.api.vehicle('van-1')).toMatchObject({ location: { lat: 50.95 }, soc: 89 });
  const { items } = await daemon.api.readings('van-1', { from: new Date(0).toISOString() });
  expect(items.map(({ at }) => Date.parse(at) - Date.parse(items[0].at))).toEqual([
    0, 60_000, 120_000,
  ]);
});

const data = process.env.VOLTROUTE_DATA;

test.skipIf(!data)(
  'a real log raises no alert, and teaches the consumption that it shows',
  async () => {
    const file = join(data, 'telemetry/T3_05_25_2021_3.csv');
    const rows = readFileSync(file, 'utf8')
      .trim()
      .split('\n')
      .slice(1)
      .map((line) => line.split(',').map(Number));
    const [first, last] = [rows[0], rows.at(-1)];
    const km = rows.reduce((sum, [, , , speedKmh]) => sum + speedKmh / 3600, 0);
    const twizy = { id: 'twizy', batteryKwh: 6.1, kwhPerKm: 0.08 };
    const van = {
      id: 'van-1',
      type: 'twizy',
      start: { lat: first[5], lon: first[6] },
      soc: first[2],
      end: null,
    };
    const daemon = await runDaemon({ fleet: { vehicleTypes: [twizy], vehicles: [van] } });

    expect((await replay(daemon, file)).status).toBe(0);
    await daemon.api.replan();
    const { soc, consumptionFactor } = await daemon.api.vehicle('van-1');
    const logged = (((first[2] - last[2]) / 100) * twizy.batteryKwh) / km;
    expect(soc).toBeCloseTo(last[2], 0);
    expect(Math.abs((consumptionFactor * twizy.kwhPerKm) / logged - 1)).toBeLessThan(0.15);
    expect((await daemon.api.alerts({ state: 'all' })).items).toEqual([]);
  },
);
