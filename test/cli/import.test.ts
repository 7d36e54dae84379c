import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { example } from '../formats/support.js';
import { ADMIN, freePort, runCommand, runDaemon, scratchFolder, until } from '../server/harness.js';

function commandsIn(folder, url?) {
  const env = { VOLTROUTE_URL: url, VOLTROUTE_TOKEN: ADMIN };
  return (line) => runCommand(line.split(' '), { cwd: folder, env }).ended;
}

test('the files of init are solved as they are, and are never overwritten', async () => {
  const folder = scratchFolder();
  const run = commandsIn(folder);
  await run('init');
  expect((await run('solve fleet.yaml --orders orders.csv --iterations 200')).stdout).toContain(
    '12 of 12 orders served',
  );

  writeFileSync(join(folder, 'fleet.yaml'), 'ours');
  expect(await run('init')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('exists already'),
  });
  expect(readFileSync(join(folder, 'fleet.yaml'), 'utf8')).toBe('ours');
});

test('a daemon with no fleet gets a plan from imported files', async () => {
  const folder = scratchFolder();
  const { url, api } = await runDaemon({ fleet: null });
  const run = commandsIn(folder, url);
  await run('init');
  for (const name of ['vehicles.csv', 'chargers.csv']) {
    writeFileSync(join(folder, name), example(name));
  }

  expect((await run('import fleet fleet.yaml')).stdout).toBe(
    'Fleet: 1 depot, 2 vehicles, 2 chargers.\n',
  );
  expect((await run('import vehicles vehicles.csv')).stdout).toContain('3 vehicles: 3 new');
  expect((await run('import chargers chargers.csv --connector ccs2')).stdout).toMatch(
    /without the connector: depot-yard\n2 chargers: 2 new/,
  );
  expect((await run('import orders orders.csv --dry-run')).stdout).toMatch(
    /12 orders: 12 new.*\n.*nothing was changed/,
  );
  expect((await api.orders()).items).toEqual([]);

  await run('import orders orders.csv');
  await until(async () => (await api.order('1001')).status === 'planned');
});

test('a sheet with faults gives status 2, names them all and changes nothing', async () => {
  const folder = scratchFolder();
  const { url, api } = await runDaemon();
  writeFileSync(join(folder, 'bad.csv'), 'id,lat,lon,size\na,50.9,6.9,1\nb,50.9,6.9,much\nc,,,1');
  const { status, stderr } = await commandsIn(folder, url)('import orders bad.csv');
  expect(status).toBe(2);
  expect(stderr).toMatch(/bad.csv, row 3, column size: .*\n.*bad.csv, row 4, column lat: /);
  expect((await api.orders()).items).toEqual([]);
});

test('a daemon that does not answer gives status 1', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'orders.csv'), example('orders.csv'));
  const run = commandsIn(folder, `http://127.0.0.1:${await freePort()}`);
  expect(await run('import orders orders.csv')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('cannot be reached'),
  });
});
