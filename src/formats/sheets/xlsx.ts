import { zipSync } from 'fflate';
import readWorkbook from 'read-excel-file/node';
import { InputError } from '../../model/errors.js';
import { checkSize, FILE_LIMITS, limitError } from '../limits.js';
import { malformed, unknownFormat } from '../malformed.js';
import { RowCollector, type Sheet } from './sheet.js';
import { unpack } from './zip.js';

const LAST_EXCEL_ROW = 1_048_576;
const PIECE_BYTES = 65_536;
/** The `r` of a row or a cell, and whether the element is empty. */
const ADDRESS = /[\s:"']r\s*=\s*["']([^"']{0,12})(?=([^<>]{0,60}\/>)?)/g;

export async function parseXlsx(bytes: Uint8Array): Promise<Sheet[]> {
  checkSize('the file', bytes.length, FILE_LIMITS.bytes);
  try {
    const tabs = await readWorkbook(checkedCopy(bytes));
    return tabs.map(({ sheet: name, data }) => {
      const collector = new RowCollector();
      data.forEach((cells, i) => collector.add(i + 1, cells.map(plainCell)));
      return { format: 'xlsx', name, rows: collector.rows, fractions: collector.fractions };
    });
  } catch (error) {
    if (error instanceof InputError) throw error;
    const cause =
      error instanceof RangeError
        ? 'it is cut short'
        : String((error as Error).message).slice(0, 200);
    throw malformed(`the workbook is damaged: ${cause}`);
  }
}

/** The library knows no limits, so it gets an archive of just the parts that were checked here. */
function checkedCopy(bytes: Uint8Array): Buffer {
  const parts = unpack(bytes, /^xl\/.*\.xml(\.rels)?$/);
  if (!parts.has('xl/workbook.xml')) {
    throw unknownFormat('this zip archive is no .xlsx workbook; save the sheet as .xlsx or as CSV');
  }
  let cells = 0;
  for (const part of parts.values()) if (part.includes('sheetData')) cells += cellsSpanned(part);
  if (cells > FILE_LIMITS.cells) {
    throw limitError('the workbook spans too many cells', FILE_LIMITS.cells);
  }
  const entries = [...parts].map(([name, part]) => [name, withErrorsAsText(part)] as const);
  const copy = zipSync(Object.fromEntries(entries), { level: 0 });
  return Buffer.from(copy.buffer, copy.byteOffset, copy.byteLength);
}

/** The library fills the whole rectangle up to the last value, and makes a list for every row. */
function cellsSpanned(part: Buffer): number {
  let [lastRow, lastFilledRow, lastFilledColumn] = [0, 0, 0];
  for (const [, address = '', selfClosing] of addressesIn(part)) {
    const [, letters = '', digits] = /^([A-Z]{0,3})(\d{1,7})$/.exec(address) ?? [];
    if (!(Number(digits) <= LAST_EXCEL_ROW)) {
      throw malformed('the workbook is damaged: a cell lies outside its sheet');
    }
    lastRow = Math.max(lastRow, Number(digits));
    if (!letters || selfClosing) continue;
    lastFilledRow = lastRow;
    lastFilledColumn = Math.max(lastFilledColumn, columnNumber(letters));
  }
  return lastFilledRow * lastFilledColumn + 4 * lastRow;
}

/**
 * Looks at a piece at a time, each cut before a tag, so that no second copy of a large part is
 * made.
 */
function* addressesIn(part: Buffer): Generator<RegExpMatchArray> {
  for (let from = 0; from < part.length; ) {
    const cut = part.indexOf('<', from + PIECE_BYTES);
    const to = cut < 0 ? part.length : cut;
    yield* part.toString('latin1', from, to).matchAll(ADDRESS);
    from = to;
  }
}

function columnNumber(letters: string): number {
  let number = 0;
  for (const letter of letters) number = 26 * number + Number.parseInt(letter, 36) - 9;
  return number;
}

/**
 * The library would give an error such as `#REF!` as an empty cell, and an empty size means none.
 */
function withErrorsAsText(part: Buffer): Buffer {
  if (!part.includes(' t="e"')) return part;
  return Buffer.from(
    part.toString('latin1').replaceAll(/(<c [^<>]{0,60})t="e"/g, '$1t="str"'),
    'latin1',
  );
}

function plainCell(cell: unknown): string | number {
  if (typeof cell === 'string' || typeof cell === 'number') return cell;
  if (typeof cell === 'boolean') return String(cell);
  return cell instanceof Date ? wallTimeOf(cell) : '';
}

/**
 * A workbook's times have no zone, and one without a date lies on the first day of its calendar.
 */
function wallTimeOf(date: Date): string {
  const wall = new Date(Math.round(date.getTime() / 1000) * 1000).toJSON() ?? 'invalid date';
  const [day = '', time = ''] = wall.split(/[T.]/);
  if (day === '1899-12-31' && time === '00:00:00') return '24:00:00';
  if (day < '1905') return time;
  return time === '00:00:00' ? day : `${day} ${time}`.trim();
}
