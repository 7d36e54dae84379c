import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { stringify } from 'yaml';
import { readOrders } from '../../src/formats/imports/read-items.js';
import { workbook } from '../support/workbook.mjs';
import { CONTEXT, example, expectFaults } from './support.js';

const read = (content, options = {}) => readOrders(content, options, CONTEXT);
const ordersIn = async (content, options = {}) => (await read(content, options)).items;

const CLEAN = example('orders.csv').toString();
const ROWS = CLEAN.trim()
  .split('\n')
  .map((line) => line.split(','));
const ORDERS = await ordersIn(CLEAN);
const joined = (rows, delimiter = ',') => rows.map((cells) => cells.join(delimiter)).join('\r\n');
const each = (change) => ROWS.map((cells) => cells.map(change));
const GERMAN = joined(
  each((cell) => cell.replace('.', ',')),
  ';',
);

/** One order for each of the cells, which stand under `titles`. */
const sheet = (titles, ...cells) =>
  [`id;lat;lon;${titles}`, ...cells.map((cell, i) => `o${i};52.1;5.1;${cell}`)].join('\n');
const windowsIn = async (content, options = {}) =>
  (await ordersIn(content, options)).map((order) => order.delivery?.windows?.[0]);

test('a clean sheet gives orders in the form of a problem', () => {
  expect(ORDERS[0]).toEqual({
    id: '007',
    size: [120],
    depot: 'main',
    delivery: {
      location: { lat: 52.0907, lon: 5.1214 },
      serviceSeconds: 300,
      windows: [['08:00', '09:30']],
    },
  });
  expect(ORDERS[1]).toMatchObject({
    id: 'café-noord',
    size: [12.5],
    skills: ['chilled'],
    priority: 1,
  });
  expect(ORDERS[4]).toHaveProperty('pickup');
  expect(ORDERS[5]).toEqual({
    id: 'A-106',
    visit: { location: { lat: 52.0331, lon: 5.3246 }, serviceSeconds: 1200 },
  });
});

describe('the same orders come from a sheet saved', () => {
  const synonyms = [
    'Order No.',
    'Latitude',
    'LNG',
    'Weight (kg)',
    'Service time (min)',
    'Earliest',
    'Latest',
    'Kind',
    'Required skills',
    'Prio',
    'Warehouse',
  ];
  const typed = (cell, column) => {
    if (/^\d\d:/.test(cell)) {
      return { serial: (Number(cell.slice(0, 2)) + Number(cell.slice(3)) / 60) / 24 };
    }
    return column > 0 && /^[\d.]+$/.test(cell) ? Number(cell) : cell;
  };
  const records = ROWS.slice(1).map((cells) =>
    Object.fromEntries(cells.map((cell, i) => [ROWS[0][i], cell])),
  );

  test.each(
    Object.entries({
      'with a byte-order mark': Buffer.from(`\uFEFF${CLEAN}`),
      'as Unicode text': iconv.encode(joined(ROWS, '\t'), 'utf-16le', { addBOM: true }),
      'in UTF-16 without a mark': iconv.encode(CLEAN, 'utf-16be'),
      'in windows-1252': iconv.encode(CLEAN, 'windows-1252'),
      'on an old Macintosh': iconv.encode(CLEAN.replaceAll('\n', '\r'), 'macintosh'),
      'with accents as separate characters': CLEAN.normalize('NFD'),
      'with semicolons and decimal commas': GERMAN,
      'with quoted decimal commas': joined(each((cell) => `"${cell.replace('.', ',')}"`)),
      'with a sep= line': `sep=~\r\n${joined(ROWS, '~')}`,
      'below titles': `Orders: Monday\n\nExported by,dispatch\n${CLEAN}`,
      'with empty rows, a repeated header and a total': joined([
        ...ROWS.slice(0, 3),
        [],
        Array(11).fill(''),
        ROWS[0],
        ...ROWS.slice(3),
        ['Total', '', '', '677.5'],
      ]),
      'with padded cells': joined(each((cell) => ` ${cell}\u00A0 `)),
      'with padding around quotes': joined(each((cell) => ` "${cell}" `)),
      'with its columns reversed': joined(ROWS.map((cells) => cells.toReversed())),
      'in capitals': CLEAN.replaceAll(/^.*|delivery|pickup|main/g, (word) => word.toUpperCase()),
      'under synonyms': joined([synonyms, ...ROWS.slice(1)]),
      'with ids forced to text': CLEAN.replace('007', '="007"'),
      'with NULL for empty': joined(each((cell) => cell || 'NULL')),
      'as a workbook, behind a tab of notes': workbook({
        Notes: [['Ring first']],
        Monday: [['Orders'], [], ...each(typed)],
      }),
      "as JSON in the product's form": JSON.stringify({ orders: ORDERS }),
      'as flat JSON records': JSON.stringify(records),
      'as YAML': stringify(ORDERS).replace('"007"', '007'),
    }),
  )('%s', async (_, content) => expect(await ordersIn(content)).toEqual(ORDERS));
});

test('an order whose id looks like a comment or a total is still an order', async () =>
  expect(await ordersIn('id,lat,lon\n# the north\n# 12,52,5\nTotal,52,5')).toMatchObject([
    { id: '# 12' },
    { id: 'Total' },
  ]));

describe('code pages', () => {
  test.each([
    ['windows-1250', 'Łódź Wałbrzych'],
    ['windows-1251', 'Москва склад'],
    ['cp850', 'Müller Köln'],
    ['shift_jis', '東京の倉庫です'],
    ['cp949', '서울 창고'],
  ])('%s is found, and the guess is reported', async (encoding, id) => {
    const { items, report } = await read(iconv.encode(`id,lat,lon\n${id},52,5`, encoding));
    expect(items[0].id).toBe(id);
    expect(report.notes[0]).toMatch(/--encoding/);
  });

  test('an option settles what cannot be told', async () => {
    const bytes = iconv.encode('id,lat,lon\nBřeclav,52,5', 'windows-1250');
    expect(await ordersIn(bytes, { encoding: 'windows-1250' })).toMatchObject([{ id: 'Břeclav' }]);
  });

  test('a stray byte does not spoil the UTF-8 around it', async () => {
    const bytes = Buffer.concat([
      Buffer.from('id,lat,lon\nKöln Süd,52,5\n'),
      Buffer.from('café,52,5', 'latin1'),
    ]);
    expect(await ordersIn(bytes)).toMatchObject([{ id: 'Köln Süd' }, { id: 'café' }]);
  });
});

describe('times', () => {
  test.each([
    '8:30',
    '08:30:00',
    '8:30 AM',
    '8.30',
    '0830',
    '8h30',
    '8:30 Uhr',
    '0.3541666667',
    '0,354166667',
  ])('%s is half past eight', async (cell) =>
    expect(await windowsIn(sheet('from;to', `${cell};5pm`))).toEqual([['08:30', '17:00']]),
  );

  test.each([
    '2027-01-13 08:30',
    '2027-01-13T07:30:00.000Z',
    '2027-01-13T09:30+02:00',
    '2027/1/13 8:30',
    '13.01.2027 08:30',
    '13.1.27 8:30',
    '13/01/2027 08:30',
    '1/13/27 8:30 AM',
    '13-Jan-27 08:30',
    'Wed, 13 Jan 2027 07:30:00 GMT',
    'January 13, 2027 8:30 am',
    '20270113T083000',
    '46400.3541666667',
    '1799825400',
  ])('%s is that time on 13 January, and an open end is the end of that day', async (cell) =>
    expect(await windowsIn(sheet('window_start', cell))).toEqual([
      ['2027-01-13T08:30:00+01:00', '2027-01-14T00:00:00+01:00'],
    ]),
  );

  test('one cell can hold a whole window, and a column or an option its date', async () => {
    expect(await windowsIn(sheet('slot', '8-12', '08:00 – 12:00', '8am to noon'))).toEqual(
      Array(3).fill(['08:00', '12:00']),
    );
    const summer = [['2027-07-01T08:00:00+02:00', '2027-07-01T12:00:00+02:00']];
    expect(await windowsIn(sheet('date;window', '01.07.27;08:00-12:00'))).toEqual(summer);
    expect(await windowsIn(sheet('window', '08:00-12:00'), { day: '2027-07-01' })).toEqual(summer);
  });

  test("times in another zone are given in the fleet's", async () =>
    expect(await windowsIn(sheet('window', '08:00-12:00'), { timeZone: 'Europe/London' })).toEqual([
      ['2027-01-11T09:00:00+01:00', '2027-01-11T13:00:00+01:00'],
    ]));

  test('a window that ends at midnight does not gain a day in a workbook', async () => {
    const night = workbook({
      Orders: [
        ['id', 'lat', 'lon', 'from', 'to'],
        ['a', 52, 5, { serial: 46_400.75 }, { serial: 46_401 }],
      ],
    });
    expect(await windowsIn(night)).toEqual([
      ['2027-01-13T18:00:00+01:00', '2027-01-14T00:00:00+01:00'],
    ]);
  });

  test('a service time is in minutes unless its title or cell says otherwise', async () => {
    const seconds = async (...cells) =>
      (await ordersIn(sheet(...(cells as [string])))).map(
        (order) => order.delivery?.serviceSeconds,
      );
    expect(await seconds('service', '5', '90 s', '0:05:00', '1 h')).toEqual([300, 90, 300, 3600]);
    expect(await seconds('Service time (s)', '100')).toEqual([100]);
  });
});

describe('what is ambiguous names the option that settles it', () => {
  test('03/04/2027, unless another date shows the order', async () => {
    const dates = sheet('date', '03/04/2027', '05/04/2027');
    await expectFaults(
      read(dates),
      /ambiguous-value row 2, column date: .*2027-04-03 or on 2027-03-04.*--dates day-first/,
    );
    expect((await windowsIn(dates, { dates: 'month-first' }))[0]?.[0]).toMatch('2027-03-04');
    expect((await windowsIn(sheet('date', '03/04/2027', '13/04/2027')))[0]?.[0]).toMatch(
      '2027-04-03',
    );
    await expectFaults(read(sheet('date', '13/04/2027', '04/13/2027')), /dates in both orders/);
  });

  test('1,234, unless its column shows the mark', async () => {
    const sizes = async (content, options?) =>
      (await ordersIn(content, options)).flatMap((order) => order.size);
    await expectFaults(
      read('id,lat,lon,size\na,52.1,5.1,"1,234"'),
      /row 2, column size: "1,234" can be 1234 or 1.234.*--decimal point/,
    );
    await expectFaults(read('id;lat;lon;size\na;52,1;5,1;1.234'), /--decimal comma/);
    expect(await sizes(sheet('size', '1,234'), { decimal: 'comma' })).toEqual([1.234]);
    expect(await sizes(sheet('size', '1,234', '2,500.5', '1 200 kg'))).toEqual([
      1234, 2500.5, 1200,
    ]);
    expect(await sizes('id,lat,lon,size\na,52.123,5.123,1.234')).toEqual([1.234]);
  });

  test("text like 1.200 in a workbook, but not the workbook's own number", async () => {
    const withSize = (size) =>
      workbook({
        Orders: [
          ['id', 'lat', 'lon', 'size'],
          ['a', 52.1, 5.1, size],
        ],
      });
    await expectFaults(read(withSize('1.200')), /--decimal/);
    expect(await ordersIn(withSize(1.234), { decimal: 'comma' })).toMatchObject([
      { size: [1.234] },
    ]);
  });

  test.each([
    ['2027-03-28 02:30', 'does not exist', '2027-03-28T03:30:00+02:00'],
    ['2027-10-31 02:30', 'comes twice', '2027-10-31T02:30:00+01:00'],
  ])('%s, which %s', async (cell, cause, later) => {
    await expectFaults(
      read(sheet('from', cell)),
      new RegExp(`02:30 ${cause} .*--clock-change later`),
    );
    expect((await windowsIn(sheet('from', cell), { clockChange: 'later' }))[0]?.[0]).toBe(later);
  });

  test('two columns that could both be the size', async () => {
    const both = sheet('Weight;Demand', '3;4');
    await expectFaults(read(both), /ambiguous-column row 1: .*--column "size=Weight"/);
    expect(await ordersIn(both, { column: 'size=Demand' })).toMatchObject([{ size: [4] }]);
  });

  test('addresses without coordinates', () =>
    expectFaults(
      read('id,Street,City\na,Oudegracht 1,Utrecht'),
      /no-coordinates row 1: .*"Street".*--column "lat=TITLE"/,
    ));
});

describe('columns', () => {
  test('those that are not used are listed, and can be mapped by hand', async () => {
    const odd = sheet('Gross;Note;Halt (s);priority', '30;ring twice;90;A');
    const { items, report } = await read(odd, {
      column: ['size=gross', 'service_minutes=Halt (s)', 'ignore=priority'],
    });
    expect(items).toMatchObject([{ size: [30], delivery: { serviceSeconds: 90 } }]);
    expect(report).toMatchObject({
      rows: 1,
      columns: { size: 'Gross' },
      unusedColumns: ['Note', 'priority'],
    });
    await expectFaults(read(odd, { column: 'sise=Gross' }), /did you mean "size"/);
    await expectFaults(read(odd, { column: 'size=Net' }), /no column is titled "Net"/);
  });

  test('coordinates may share a cell, or be in degrees and minutes', async () => {
    const orders = await ordersIn(`id;gps\na;52.5, 5.25\nb;52°30'N 5°15'E\nc;(52,5, -5,25)`);
    expect(orders.map((order) => order.delivery?.location)).toEqual(
      [5.25, 5.25, -5.25].map((lon) => ({ lat: 52.5, lon })),
    );
  });

  test('a pickup place makes a pair', async () =>
    expect(
      await ordersIn(sheet('pickup_lat;pickup_lon;pickup_window_end', '52.2;5.2;10:00')),
    ).toEqual([
      {
        id: 'o0',
        pickup: { location: { lat: 52.2, lon: 5.2 }, windows: [['00:00', '10:00']] },
        delivery: { location: { lat: 52.1, lon: 5.1 } },
      },
    ]));

  test("a workbook's tab can be chosen", async () => {
    const tab = (id) => [
      ['id', 'lat', 'lon'],
      [id, 52, 5],
    ];
    const week = workbook({ Monday: tab('m'), Tuesday: tab('t') });
    expect((await read(week)).report.notes).toEqual([
      expect.stringMatching(/only "Monday" was read/),
    ]);
    expect(await ordersIn(week, { sheet: 'tuesday' })).toMatchObject([{ id: 't' }]);
    await expectFaults(read(week, { sheet: 'Friday' }), /--sheet: .*only "Monday", "Tuesday"/);
  });
});

describe('faults', () => {
  test('all are given at once, by row and column', () =>
    expectFaults(
      read(`Monday\n\nid,Latitude,lon,size,from,to,type,depot
a,52.1,5.1,heavy,,,,
b,5.1,52.1,1,,,,
a,52.1,5.1,1,,,,

c,521234,5.1,-1,,,,
d,52.1,5.1,1,14:00,09:00,parcel,
e,52.1,5.1,1,,,,west
1.23457E+11,0,0,1,,,,
f,52,1,5,1,1,,,,
,52.1,,1,25:00,,,`),
      /row 4, column size: expected a number from 0 up, but found "heavy"/,
      /swapped-coordinates row 5, column Latitude/,
      /duplicate-id row 6, column id: row 4 also/,
      /row 8, column size/,
      /row 8, column Latitude: .*decimal mark/,
      /row 9, column type: expected one of delivery, pickup, visit/,
      /row 9, column to: it ends \(09:00\) before it begins \(14:00\)/,
      /unknown-reference row 10, column depot/,
      /row 11, column id: a spreadsheet has shortened/,
      /row 11, column Latitude: 0, 0/,
      /row 12: it has more cells than the header/,
      /missing-value row 13, column id/,
      /missing-value row 13, column lon/,
      /row 13, column from: expected a time/,
    ));

  test('a quotation mark that is never closed', () =>
    expectFaults(read('id,lat,lon\n\n"a,52,5\nb,52,5'), /malformed-file row 3: a quotation mark/));

  test("a formula's error is no empty cell", () => {
    const text = (address, value, type = 'str') =>
      `<c r="${address}" t="${type}"><v>${value}</v></c>`;
    const titles = ['id', 'lat', 'lon', 'size']
      .map((title, i) => text(`${'ABCD'[i]}1`, title))
      .join('');
    const cells = text('A2', 'a') + text('B2', 52) + text('C2', 5) + text('D2', '#REF!', 'e');
    return expectFaults(
      read(workbook({ Orders: `<row r="1">${titles}</row><row r="2">${cells}</row>` })),
      /row 2, column size: .*#REF!/,
    );
  });

  test("items in the product's form are placed by their index", () =>
    expectFaults(
      read(
        JSON.stringify([{ ...ORDERS[0], window: 1 }, { ...ORDERS[1], depot: 'west' }, ORDERS[1]]),
      ),
      /unknown-key \[0\].window/,
      /unknown-reference \[1\].depot/,
      /duplicate-id \[2\].id/,
    ));

  test('an old Excel file is named for what it is', () =>
    expectFaults(
      read(Buffer.from('d0cf11e0a1b11ae1', 'hex')),
      /old or password-protected Excel file/,
    ));
});
