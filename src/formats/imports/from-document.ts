import { InputError } from '../../model/errors.js';
import { validate } from '../../model/validate.js';
import { type Document, isRecord } from '../document.js';
import { FILE_LIMITS, limitError } from '../limits.js';
import { quote, unknownFormat } from '../malformed.js';
import { RowCollector, type Sheet } from '../sheets/sheet.js';
import { FaultList } from './fault-list.js';
import { itemsFromSheet, type Reading } from './from-sheet.js';
import type { Imported } from './report.js';

/** A list, or an object that holds one: of items in the product's format, or of flat records. */
export function itemsFromDocument<Item extends { id: string }, Field extends string>(
  { format, value }: Document,
  reading: Reading<Item, Field>,
): Imported<Item> {
  const { list, ownKeys, schema } = reading.kind;
  const records: unknown = isRecord(value) ? value[list] : value;
  if (!Array.isArray(records)) {
    throw unknownFormat(`expected a list of ${list}, or an object with the key "${list}"`);
  }
  if (records.length > FILE_LIMITS.rows) {
    throw limitError(`the file has ${records.length} ${list}`, FILE_LIMITS.rows);
  }
  const isFlat = (record: unknown): record is Record<string, unknown> =>
    isRecord(record) &&
    !ownKeys.some((key) => key in record) &&
    !Object.values(record).some(isRecord);
  if (records.length > 0 && records.every(isFlat)) {
    return itemsFromSheet(sheetOf(records, format), reading);
  }

  const faults = new FaultList();
  const prefix = isRecord(value) ? list : '';
  const sound = new Map<string, { item: Item; index: number }>();
  records.forEach((record, index) => {
    const item = checked(() => validate(schema, record), `${prefix}[${index}]`, faults, index);
    if (!item) return;
    if (!sound.has(item.id)) return void sound.set(item.id, { item, index });
    faults.add(
      {
        code: 'duplicate-id',
        message: `an earlier item has the id ${quote(item.id)}`,
        path: `${prefix}[${index}].id`,
      },
      index,
    );
  });
  const entries = [...sound.values()];
  const items = entries.map(({ item }) => item);
  for (const { fault, index, within } of reading.crossCheck(items)) {
    faults.add(
      { ...fault, path: `${prefix}[${entries[index]?.index}]${within}` },
      entries[index]?.index,
    );
  }
  faults.throwIfAny();
  return {
    items,
    report: { format, rows: items.length, columns: {}, unusedColumns: [], notes: [] },
  };
}

function checked<Item>(
  check: () => Item,
  place: string,
  faults: FaultList,
  index: number,
): Item | undefined {
  try {
    return check();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    for (const fault of error.faults) {
      faults.add({ ...fault, path: fault.path ? `${place}.${fault.path}` : place }, index);
    }
    return undefined;
  }
}

/**
 * The keys become the header, which is row 0, so that each record's row is its place in the list.
 */
function sheetOf(records: Record<string, unknown>[], format: string): Sheet {
  const keys = [...new Set(records.flatMap((record) => Object.keys(record)))];
  const collector = new RowCollector();
  collector.add(0, keys);
  records.forEach((record, i) =>
    collector.add(
      i + 1,
      keys.map((key) => (Object.hasOwn(record, key) ? cellOf(record[key]) : '')),
    ),
  );
  return { format, rows: collector.rows, fractions: collector.fractions };
}

function cellOf(value: unknown): string | number {
  if (Array.isArray(value)) return value.map(cellOf).join('; ');
  if (value === null) return 'null';
  return typeof value === 'string' || typeof value === 'number' ? value : JSON.stringify(value);
}
