import { expect, test } from 'vitest';
import { readVehicles } from '../../src/formats/imports/read-items.js';
import { CONTEXT, example, expectFaults } from './support.js';

const read = (content) => readVehicles(content, {}, CONTEXT);

test('rows state their vehicles, and each type once', async () => {
  const { items, vehicleTypes } = await read(example('vehicles.csv'));
  expect(items[1]).toEqual({
    id: 'van-4',
    type: 'small',
    start: 'main',
    soc: 65,
    shift: ['08:00', '17:00'],
    skills: ['chilled'],
  });
  expect(vehicleTypes).toEqual([
    {
      id: 'small',
      capacity: [550],
      batteryKwh: 45,
      kwhPerKm: 0.21,
      chargeCurve: [{ soc: 0, kw: 80 }],
    },
    {
      id: 'large',
      capacity: [1200],
      batteryKwh: 68,
      kwhPerKm: 0.33,
      chargeCurve: [{ soc: 0, kw: 115 }],
    },
  ]);
});

test('a list of plates is enough where the fleet has one depot and one type', async () =>
  expect(
    (await read('Licence plate;Shift;Charge;Active\nVX-12-AB;22:00-06:00;80 %;no')).items,
  ).toEqual([
    {
      id: 'VX-12-AB',
      type: 'e-van',
      start: 'main',
      shift: ['22:00', '06:00'],
      soc: 80,
      available: false,
    },
  ]));

test.each([
  ['Consumption (kWh/100 km)', '25'],
  ['Consumption [Wh/km]', '250'],
  ['Range', '200 km'],
])('consumption comes from %s', async (title, cell) =>
  expect((await read(`van;payload;Battery (kWh);${title}\na;500;50;${cell}`)).vehicleTypes).toEqual(
    [{ id: 'a', capacity: [500], batteryKwh: 50, kwhPerKm: 0.25 }],
  ),
);

test("a row's figures amend the fleet's type and keep the rest of it", async () =>
  expect((await read('id,type,reserve\na,E-Van,15')).vehicleTypes).toEqual([
    { ...CONTEXT.fleet.vehicleTypes[0], reserveSoc: 15 },
  ]));

test('a vehicle on the road starts where it is and ends at its depot', async () =>
  expect((await read('id,depot,lat,lon\na,main,52.2,5.2')).items).toMatchObject([
    { start: { lat: 52.2, lon: 5.2 }, end: 'main' },
  ]));

test('a fleet file gives its vehicles with their types', async () => {
  const { items, vehicleTypes } = await read(example('fleet.yaml'));
  expect([items.length, vehicleTypes.length]).toEqual([2, 1]);
});

test('charges that may be fractions are not taken for percent', () =>
  expectFaults(read('id,soc\na,0.8\nb,1'), /ambiguous-value row 1, column soc/));

test('faults in types and references name their rows', () =>
  expectFaults(
    read(
      'id,type,depot,capacity,battery,consumption\na,s,,500,50,0.2\nb,s,,500,60,0.2\nc,m,,500,50,\nd,l,,500,50,22\ne,lorry,west,,,\nExported today',
    ),
    /row 3, column type: row 2 gives the type "s" other figures/,
    /row 4, column consumption: .*needs "kwh_per_km" or "range_km"/,
    /row 5, column consumption: .*kWh\/100 km/,
    /unknown-reference row 6, column type/,
    /unknown-reference row 6, column depot/,
    /missing-value row 7, column type/,
  ));
