import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readChargers } from '../../src/formats/imports/read-items.js';
import { chargerSchema } from '../../src/model/problem-schema.js';
import { AMERICAN_REGISTER, GERMAN_REGISTER, OCPI, OPEN_CHARGE_MAP } from './registers.js';
import { example, expectFaults, FLEET } from './support.js';

const plugsIn = async (content, options = {}) =>
  Object.fromEntries(
    (await readChargers(content, options)).items.map(({ id, plugs }) => [id, plugs]),
  );
const notesOn = async (content) => (await readChargers(content)).report.notes;

test('a sheet gives its chargers', async () => {
  const { items } = await readChargers(example('chargers.csv'));
  expect(items[1]).toEqual({
    id: 'ring-west',
    location: { lat: 52.0803, lon: 5.0417 },
    powerKw: 150,
    plugs: 2,
    connectors: ['ccs2', 'chademo'],
    pricePerKwh: 0.69,
  });
  expect(items[2].openingHours).toEqual([['07:00', '21:00']]);
  await expectFaults(
    readChargers('id,lat,lon,power\na,52,5,'),
    /missing-value row 2, column power/,
  );
});

test('OCPI counts working EVSEs, not connectors, and keeps the hours of all working days', async () => {
  expect(await plugsIn(OCPI)).toEqual({
    'ocpi-NL-ABC-1-ccs2-150kw': 1,
    'ocpi-NL-ABC-1-type2-11kw': 1,
  });
  expect((await readChargers(OCPI)).items[0].openingHours).toEqual([['08:00', '20:00']]);
});

test('asking for a weaker connector gives its own power', async () =>
  expect(await plugsIn(OCPI, { connector: 'CHAdeMO' })).toEqual({
    'ocpi-NL-ABC-1-chademo-50kw': 1,
  }));

test('Open Charge Map is held to its number of points, and what was assumed or left out is reported', async () => {
  expect(await plugsIn(OPEN_CHARGE_MAP)).toEqual({ 'ocm-1-ccs2-300kw': 2, 'ocm-1-type2-11kw': 1 });
  expect(await notesOn(OPEN_CHARGE_MAP)).toEqual([
    '11 kW was assumed, since no power is given: ocm-1-type2-11kw',
    'left out, as not in service: ocm-2',
    'left out, as not public: ocm-3',
  ]);
});

test("the German register joins the units of one place, and no point exceeds its unit's power", async () => {
  expect(await plugsIn(Buffer.from(GERMAN_REGISTER, 'latin1'))).toEqual({
    'bnetza-50.901-6.901-type2-22kw': 3,
    'bnetza-51.501-7.501-ccs2-50kw': 1,
  });
  expect(await notesOn(GERMAN_REGISTER)).toEqual([
    expect.stringMatching('without valid coordinates'),
  ]);
});

test('the American register gives only working chargers, with assumed powers', async () => {
  expect(await plugsIn(AMERICAN_REGISTER)).toEqual({
    'afdc-2-ccs1-chademo-50kw': 2,
    'afdc-2-type1-6.6kw': 4,
  });
  expect(
    (await notesOn(AMERICAN_REGISTER)).filter((note) => note.includes('assumed')),
  ).toHaveLength(2);
});

test.each([
  [{ area: '52.11,5.07,5' }, ['depot-yard', 'ring-west']],
  [{ area: '52.0,5.05,52.2,5.2' }, ['depot-yard', 'retail-park']],
  [{ connector: 'CCS' }, ['ring-west', 'retail-park']],
  [{ connector: ['Type 2', 'chademo'], minPowerKw: '50' }, ['ring-west']],
])('the filter %j', async (options, ids) =>
  expect(Object.keys(await plugsIn(example('chargers.csv'), options))).toEqual(ids),
);

test('connectors take the spelling of the fleet, and one that no vehicle has is reported', async () => {
  const fleet = { ...FLEET, vehicleTypes: [{ ...FLEET.vehicleTypes[0], connectors: ['CCS'] }] };
  const { items, report } = await readChargers(OCPI, {}, { fleet });
  expect(items.map(({ connectors }) => connectors)).toEqual([['CCS'], ['type2']]);
  expect(report.notes).toEqual([
    expect.stringMatching(/no vehicle of the fleet has its connector: .*type2/),
  ]);
});

test.skipIf(!process.env.VOLTROUTE_DATA)('the real registers are read as they are', async () => {
  const folder = join(process.env.VOLTROUTE_DATA!, 'chargers');
  const files = readdirSync(folder, { recursive: true, encoding: 'utf8' }).filter((file) =>
    /\.(csv|json)$/.test(file),
  );
  expect(files.length).toBeGreaterThan(3);
  for (const file of files) {
    const { items, report } = await readChargers(readFileSync(join(folder, file)));
    expect(report.format, file).toMatch(/AFDC|Bundesnetzagentur|OCPI|Open Charge Map/);
    expect(chargerSchema.array().min(1).safeParse(items).error, file).toBeUndefined();
    // Its column of points, which the reader does not use, adds up to this.
    if (file.includes('cologne')) {
      expect(items.reduce((sum, { plugs = 0 }) => sum + plugs, 0)).toBe(517);
    }
  }
});
