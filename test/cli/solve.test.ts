import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, test } from 'vitest';
import { freePort, runCommand, scratchFolder, until } from '../server/harness.js';
import { startOsrm } from '../travel/mock-osrm.js';

const EXAMPLES = fileURLToPath(new URL('../../examples', import.meta.url));
const QUICK = ['--iterations', '200'];

const run = (...args) => runCommand(args, { cwd: EXAMPLES }).ended;
const planOf = async (...args) => JSON.parse((await run('solve', ...args, '--json')).stdout);

describe('solve', () => {
  test('prints a table, and writes every kind of file', async () => {
    const at = join.bind(undefined, scratchFolder());
    const files = [
      '--out',
      at('plan.json'),
      '--geojson',
      at('map.json'),
      '--run-sheets',
      at('sheets'),
      '--sol',
      at('day.sol'),
      '--report',
      at('day.html'),
    ];
    const { status, stdout, stderr } = await run('solve', 'day.json', ...QUICK, ...files);
    expect([status, stderr]).toEqual([0, '']);
    expect(stdout).toMatch(
      /charge at \w+ to \d+ %.*vehicle +stops +charges.*8 of 8 orders served/s,
    );
    expect(JSON.parse(readFileSync(at('map.json'), 'utf8')).type).toBe('FeatureCollection');
    expect(readdirSync(at('sheets'))).toEqual(['van-1.csv', 'van-2.csv']);
    expect(readFileSync(at('day.sol'), 'utf8')).toMatch(/^Route #1: \d/);

    expect(readFileSync(at('day.html'), 'utf8')).toMatch(/^<!doctype html>/);

    const checked = await run('check', 'day.json', at('plan.json'));
    expect(checked.status).toBe(0);
    expect(checked.stdout).toMatch(
      /Dips below the reserve in 10,000 runs.*at 90 % +promised.*keeps every rule/s,
    );
  });

  test('gives the same plan for the same seed and iterations', async () => {
    const args = ['benchmarks/ring.evrp', ...QUICK, '--seed', '7'];
    expect(await planOf(...args)).toEqual(await planOf(...args));
  });

  test('takes a fleet with a sheet, and names unused columns beside the JSON', async () => {
    const sheet = join(scratchFolder(), 'orders.csv');
    writeFileSync(sheet, 'Nr;lat;lon;Note\n007;52,09;5,12;ring twice');
    const { stdout, stderr } = await run(
      'solve',
      'fleet.yaml',
      '--orders',
      sheet,
      '--column',
      'id=Nr',
      ...QUICK,
      '--json',
    );
    expect(JSON.parse(stdout).routes.flatMap(({ stops }) => stops)).toContainEqual(
      expect.objectContaining({ kind: 'delivery', ref: '007' }),
    );
    expect(stderr).toMatch(/Columns not used: Note/);
  });

  test('starts from a given plan', async () => {
    const start = join(scratchFolder(), 'start.sol');
    const best = await planOf('benchmarks/ring.vrp', ...QUICK, '--sol', start);
    const again = await planOf('benchmarks/ring.vrp', '--iterations', '0', '--start', start);
    expect(again).toMatchObject({
      summary: { cost: best.summary.cost },
      search: { candidate: 'last-plan' },
    });
  });

  test('takes distances from a road router, and warns when it is down', async () => {
    const osrm = await startOsrm();
    const routed = await run(
      'solve',
      'day.json',
      ...QUICK,
      '--json',
      '--router',
      'osrm',
      '--router-url',
      osrm.url,
    );
    const straight = await planOf('day.json', ...QUICK);
    expect([routed.status, routed.stderr]).toEqual([0, '']);
    expect(JSON.parse(routed.stdout).summary.distanceMeters).not.toBe(
      straight.summary.distanceMeters,
    );

    const down = await run(
      'solve',
      'day.json',
      ...QUICK,
      '--router',
      'osrm',
      '--router-url',
      `http://127.0.0.1:${await freePort()}`,
    );
    expect(down).toMatchObject({
      status: 0,
      stderr: expect.stringMatching(/^warning: 100 % of the arcs are estimated/),
    });
  });

  // `script` lends the command a terminal, through which Ctrl-C arrives as it does from a keyboard.
  test.skipIf(process.platform !== 'linux' || !existsSync('/usr/bin/script'))(
    'shows progress on a terminal, and Ctrl-C gives the best plan so far',
    async () => {
      const wrapper = ['sh', '-c', 'script -qec "exec $(printf "\'%s\' " "$@")" /dev/null', 'sh'];
      const { child, output, ended } = runCommand(
        ['solve', 'day.json', '--time-limit', '600', '--threads', '1'],
        { cwd: EXAMPLES, wrapper },
      );
      await until(() => /cost [\d.]+, \d vehicles?.*Ctrl-C/.test(output.stdout));
      child.stdin.write('\u0003');
      expect(await ended).toMatchObject({
        status: 0,
        stdout: expect.stringContaining('orders served'),
      });
    },
  );

  test.each([
    [
      ['missing.json'],
      /^error \[file-access\] missing.json: it cannot be read: there is no such file/,
    ],
    [['orders.csv'], /^error \[unknown-format\] orders.csv: /],
    [['fleet.yaml', '--orders', 'vehicles.csv'], /^error \[missing-column\] vehicles.csv, row 1: /],
    [
      ['fleet.yaml', '--orders', 'orders.csv', '--time-zone', 'Mars'],
      /^error \[invalid-option\] --time-zone: /,
    ],
    [['day.json', '--time-limit', 'soon'], /--time-limit.*Expected a number above 0/],
    [
      ['day.json', '--time-limit', '600', '--out', 'no/such/folder/plan.json'],
      /it cannot be written/,
    ],
    [['benchmarks/ring.vrp', '--geojson', 'map.json'], /GeoJSON needs "lat" and "lon"/],
  ])('refuses %j with status 2 and no stack', async (args, message) => {
    const { status, stdout, stderr } = await run('solve', ...args);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});

test('check gives status 1 and the violations for a plan that breaks a rule', async () => {
  const { child, ended } = runCommand(['check', 'benchmarks/ring.vrp', '-'], { cwd: EXAMPLES });
  child.stdin.end('Route #1: 1 2 3 4 5');
  const { status, stdout } = await ended;
  expect(status).toBe(1);
  expect(stdout).toMatch(/\[overloaded\] routes\[0\]/);
  expect(stdout).toMatch(/\[order-missing\]/);
});
