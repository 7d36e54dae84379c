import { deflateRawSync } from 'node:zlib';
import { zipSync } from 'fflate';
import { test } from 'vitest';
import { readOrders } from '../../src/formats/imports/read-items.js';
import { FILE_LIMITS } from '../../src/formats/limits.js';
import { readProblem } from '../../src/formats/read-problem.js';
import { workbook } from '../support/workbook.mjs';
import { example, expectFaults } from './support.js';

const HEADER = 'id,lat,lon\n';
const laughs = (levels) =>
  Array.from({ length: levels }, (_, i) => `a${i + 1}: &a${i + 1} [${`*a${i},`.repeat(9)}]`).join(
    '\n',
  );
const cellAt = (address, row) =>
  workbook({ Orders: `<row r="${row}"><c r="${address}"><v>1</v></c></row>` });

/** An archive whose part unpacks past the limit, while it claims to hold ten bytes. */
function bomb() {
  const packed = deflateRawSync(Buffer.alloc(FILE_LIMITS.unpackedBytes + 1), { level: 1 });
  const zip = Buffer.from(zipSync({ 'xl/workbook.xml': packed }, { level: 0 }));
  const entry = zip.lastIndexOf('PK\u0001\u0002');
  zip.writeUInt16LE(8, entry + 10);
  zip.writeUInt32LE(10, entry + 24);
  return zip;
}

test.each([
  ['too many bytes', () => new Uint8Array(FILE_LIMITS.bytes + 1), /the file takes/],
  [
    'too many rows',
    () => HEADER + 'a,1,1\n'.repeat(FILE_LIMITS.rows),
    /row 250001: .*too many rows/,
  ],
  ['too many columns', () => 'a,'.repeat(FILE_LIMITS.columns + 1), /row 1: .*too many columns/],
  ['a row of endless empty cells', () => `a${','.repeat(FILE_LIMITS.cells + 1)}`, /too many cells/],
  [
    'too long a cell',
    () => HEADER + 'a'.repeat(FILE_LIMITS.cellCharacters + 1),
    /row 2: .*characters in a cell/,
  ],
  ['deep JSON', () => '['.repeat(1e6), /line 1: .*nested too deeply/],
  [
    'JSON of endless objects',
    () => `[${'{},'.repeat(FILE_LIMITS.jsonContainers)}{}]`,
    /too many objects/,
  ],
  [
    'too long a row',
    () => HEADER + 'a'.repeat(2 * FILE_LIMITS.rowCharacters),
    /row 2: .*too many characters/,
  ],
  ['YAML of tiny values', () => `orders: [${'1,'.repeat(500_000)}]`, /too many tokens/],
  ['deep YAML lists', () => `orders:\n${'- '.repeat(1e5)}1`, /nested too deeply/],
  ['deep YAML', () => `orders: ${'['.repeat(1e5)}${']'.repeat(1e5)}`, /nested too deeply/],
  ['large YAML', () => `orders:\n${'# note\n'.repeat(1e6)}`, /the YAML file takes/],
  ['YAML aliases that multiply', () => `a0: &a0 [x]\n${laughs(12)}\norders: *a12`, /aliases/],
  [
    'YAML aliases of a long list',
    () => `a: &a [${'1,'.repeat(2000)}]\norders: [${'*a,'.repeat(1500)}]`,
    /aliases stand for too many values/,
  ],
  ['a YAML alias inside its own anchor', () => 'orders: &a [*a]', /nested too deeply/],
  ['a workbook that lies about its size', bomb, /unpacks to too many bytes/],
  [
    'a workbook with one cell far out',
    () => cellAt('XFD1000000', 1_000_000),
    /spans too many cells/,
  ],
])('%s is refused with the limit', (_, content, cause) =>
  expectFaults(
    readOrders(content()),
    new RegExp(`^file-limit.*${cause.source}.*the limit is [\\d,]+$`),
  ),
);

test("a workbook's row beyond any sheet is damage", () =>
  expectFaults(readOrders(cellAt('A1', '1e9')), /malformed-file: .*outside its sheet/));

test('a flood of faults is cut short, and counted', () =>
  expectFaults(
    readOrders(HEADER + ',52,5\n'.repeat(FILE_LIMITS.faults + 7)),
    ...Array(FILE_LIMITS.faults).fill(/the id is missing/),
    /7 more faults are not listed/,
  ));

test('a count in a benchmark reserves nothing that the file does not hold', () =>
  expectFaults(
    readProblem('2 4 999999999 1\n0 80\n1 1 1 0 1'),
    /the file ends after 1 of 1000000000 nodes/,
  ));

test('XML entities are not expanded', () => {
  const xml = example('benchmarks/ring-montoya.xml').toString();
  const declared = xml.replace('<instance>', '<!DOCTYPE instance [<!ENTITY x "62">]><instance>');
  return expectFaults(readProblem(declared.replace('>62<', '>&x;<')), /must be a number.*&x;/);
});
