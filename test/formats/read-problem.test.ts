import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readProblem } from '../../src/formats/read-problem.js';
import { example, expectFaults } from './support.js';

const text = (name) => example(`benchmarks/${name}`).toString();
const read = (name, rules?) => readProblem(text(name), { rules });

describe('benchmarks', () => {
  test('an .evrp file has instant, full charges and no fleet limit', async () => {
    const problem = await read('ring.evrp');
    expect(problem.benchmark).toEqual({ set: 'EVRP', fullCharges: true });
    expect(problem.vehicleTypes).toMatchObject([
      { capacity: [12], batteryKwh: 110, kwhPerKm: 1200, reserveSoc: 0 },
    ]);
    expect(problem.chargers).toMatchObject(
      ['8', '9', '10'].map((id) => ({ id, powerKw: Infinity })),
    );
    expect(problem.vehicles).toHaveLength(6);
    expect(problem.travel).toEqual({ kind: 'straight', speedKmh: 3.6, detourFactor: 1 });
  });

  test('DIMENSION may count the stations or not', async () => {
    const counted = text('ring.evrp').replace('DIMENSION: 7', 'DIMENSION: 10');
    expect(await readProblem(counted)).toEqual(await read('ring.evrp'));
  });

  test('load-dependent rules round arcs and add a unit of energy at full load', async () => {
    expect(await read('ring.evrp', 'load-dependent')).toMatchObject({
      benchmark: { leavesFull: true },
      vehicleTypes: [{ kwhPerKm: 1200, kwhPerKmFull: 2200 }],
      travel: { rounding: 'whole' },
    });
  });

  test('robust rules price time at its quantile', async () => {
    expect(await read('ring.evrp', 'robust')).toMatchObject({
      benchmark: { robust: true },
      uncertainty: { time: 0.1, energy: 0.1, energyShared: 0 },
      costs: { perHour: 3600, perKm: 0 },
    });
  });

  test('VRPLIB rounds to whole units, and to tenths where it has windows', async () => {
    expect((await read('ring.vrp')).travel).toMatchObject({ rounding: 'whole' });
    const timed = await read('ring-windows.vrp');
    expect(timed.travel).toMatchObject({ rounding: 'tenths' });
    expect(timed.orders[0].delivery).toMatchObject({ serviceSeconds: 10, windows: [[20, 90]] });
  });

  test("Solomon's layout gives the same day as VRPLIB's", async () => {
    const [solomon, vrplib] = [await read('ring-solomon.txt'), await read('ring-windows.vrp')];
    const places = ({ orders }) => orders.map(({ size, delivery }) => ({ size, delivery }));
    expect(places(solomon)).toEqual(places(vrplib));
    expect(solomon.vehicles.map(({ shift }) => shift)).toEqual(Array(4).fill([0, 400]));
  });

  test("Schneider's time for a unit of energy becomes a power", async () => {
    const problem = await read('ring-schneider.txt');
    expect(problem.chargers[0]).toMatchObject({ id: 'S1', powerKw: 7200 });
    expect(problem.benchmark).toMatchObject({ fewestVehicles: true, fullCharges: true });
    expect((await read('ring-schneider.txt', 'partial')).benchmark?.fullCharges).toBe(false);
  });

  test("Montoya's breakpoints become each charger's curve", async () => {
    const { chargers, vehicles, orders } = await read('ring-montoya.xml');
    expect(chargers[0].chargeCurve).toEqual([
      { soc: 0, kw: 32_000 * 3600 },
      { soc: 80, kw: 8000 * 3600 },
    ]);
    expect(chargers[1].powerKw).toBe(8000 * 3600);
    expect(vehicles[0].maxDurationSeconds).toBe(8);
    expect(orders[0].visit?.serviceSeconds).toBe(0.5);
  });

  test.each(['ring-li-lim.txt', 'ring-sartori.txt'])(
    '%s joins each pickup with its delivery',
    async (name) => {
      const { orders } = await read(name);
      expect(orders.map(({ id, delivery, size }) => [id, delivery?.ref, ...size])).toEqual([
        ['1', '4', 3],
        ['3', '2', 4],
        ['5', '6', 6],
      ]);
    },
  );

  test("Sartori and Buriol's matrix keeps its direction", async () => {
    const { travel } = (await read('ring-sartori.txt')) as any;
    expect([travel.durations[1], travel.durations[travel.size]]).toEqual([13, 12]);
  });

  test("Cordeau's vehicles return to their own depots, and service stands before demand", async () => {
    const { vehicles, orders } = await read('ring-cordeau.txt');
    expect(vehicles.map(({ start, end }) => [start, ...end])).toEqual(
      ['7', '7', '8', '8'].map((id) => [id, id]),
    );
    expect(orders[0]).toMatchObject({ size: [3], delivery: { serviceSeconds: 5 } });
  });

  test("loggiBUD's repeated ids are told apart", async () => {
    const { orders } = await read('ring-loggibud.json');
    expect(orders.map(({ id }) => id)).toEqual(['a', 'b', 'c', 'd', 'e', 'a#2']);
  });

  test.each([
    ['ring.evrp', '3 78 44', '3 78 4x', /line 13: y must be a number.*"4x"/],
    ['ring.evrp', '3 78 44', '2 78 44', /line 13: node "2" is also on line 12/],
    ['ring.evrp', 'DIMENSION: 7', 'DIMENSION: 8', /line 4: DIMENSION is 8, but the file has 10/],
    ['ring.vrp', 'EUC_2D', 'GEO', /line 5: only EUC_2D/],
    [
      'ring.vrp',
      'DEPOT_SECTION',
      'BACKHAUL_SECTION',
      /line 22: "BACKHAUL_SECTION" is not supported/,
    ],
    ['ring.vrp', '\n7 3\n', '\n', /line 13: node "7" is not in the DEMAND_SECTION/],
    ['ring-solomon.txt', /20 +90/, '95 90', /line 11: the window ends \(90\) before/],
    ['ring-schneider.txt', /^g .*\n/m, '', /the file ends without g/],
    ['ring-li-lim.txt', '\t-3\t', '\t-2\t', /line 3: node "1" has no partner/],
    ['ring-cordeau.txt', /8 30 50.*\n/, '', /line 10: the file ends after 7 of 8 nodes/],
    ['ring-sartori.txt', 'EDGES\n0 ', 'EDGES\n', /line 15: expected 7 travel times/],
    ['ring-montoya.xml', '<cx>62</cx>', '<cx>far</cx>', /line 6: <cx> must be a number/],
    ['ring-montoya.xml', '</nodes>', '</node>', /line 15: this is not valid XML/],
  ])('a fault in %s names its line (%s)', (name, from, to, fault) =>
    expectFaults(readProblem(text(name).replace(from, to)), fault),
  );

  test('rules are refused for a format that lacks them', () =>
    expectFaults(read('ring.vrp', 'partial'), /unsuited-rules: .* are for Schneider files/));

  test.skipIf(!process.env.VOLTROUTE_DATA)(
    'every public instance is read, with as many orders as its name says',
    async () => {
      for (const set of [
        'wcci2020',
        'ecvrp',
        'cvrp',
        'solomon',
        'schneider',
        'montoya',
        'lilim',
        'realcity',
        'cordeau',
      ]) {
        const folder = join(process.env.VOLTROUTE_DATA!, set);
        for (const file of readdirSync(folder, { recursive: true, encoding: 'utf8' })) {
          if (/\.(md|csv)$|homberger$/.test(file)) continue;
          const { orders } = await readProblem(readFileSync(join(folder, file)));
          const [, nodes, customers] = /^[EX]-n(\d+)-k\d+\.|^tc\dc(\d+)/.exec(file) ?? [];
          const named = nodes ? Number(nodes) - 1 : Number(customers);
          expect(named ? orders.length === named : orders.length > 0, file).toBe(true);
        }
      }
    },
  );
});

describe("the product's own format", () => {
  test('JSON is read in UTF-16 too', async () => {
    const wide = Buffer.from(`\uFEFF${example('day.json').toString()}`, 'utf16le');
    expect(await readProblem(wide)).toEqual(await readProblem(example('day.json')));
  });

  test('YAML keeps ids as they are written, and merges anchors', async () => {
    const yaml = example('fleet.yaml')
      .toString()
      .replace('van-2', '007')
      .replace('[chilled]', '[1.10, true]');
    expect((await readProblem(yaml)).vehicles[1]).toMatchObject({
      id: '007',
      type: 'e-van',
      skills: ['1.10', 'true'],
    });
  });

  test.each([
    ['{\n"vehicles": [],\n}', /malformed-file line 3: this is not valid JSON/],
    ['{\n"vehicleTypes": [],\n"vehicles": [oops],\n"depots": []}', /line 3: .*Unexpected token/],
    ['{\n"vehicles": [\n', /line 2: this is not valid JSON/],
    ['// our day\n{}', /line 1: this is not valid JSON/],
    ['vehicles: []\nvehicleTypes: []\nvehicles: []', /line 3: the key "vehicles" comes twice/],
    ['vehicles:\n  - id: a\n   type: b', /line 3: this is not valid YAML/],
    ['id,lat,lon\na,52,5', /unknown-format: .*--orders SHEET/],
    [' \n', /unknown-format: the file is empty/],
  ])('%j is refused with its place and cause', (content, fault) =>
    expectFaults(readProblem(content), fault),
  );
});
