import { quote } from '../malformed.js';
import { findHeader, keyOf } from '../sheets/columns.js';
import type { Sheet } from '../sheets/sheet.js';
import type { ItemFault } from './fleet-faults.js';
import type { ItemKind } from './item-kind.js';
import { type ImportContext, type ImportOptions, listOf } from './options.js';
import type { Imported } from './report.js';
import { Row, stated } from './row.js';
import { Table } from './table.js';

/** One file's reading. */
export interface Reading<Item extends { id: string }, Field extends string> {
  kind: ItemKind<Item, Field>;
  options: ImportOptions;
  context: ImportContext;
  /** Finds what is wrong between the items and the fleet. */
  crossCheck(items: Item[]): ItemFault[];
}

export function itemsFromTabs<Item extends { id: string }, Field extends string>(
  tabs: [Sheet, ...Sheet[]],
  reading: Reading<Item, Field>,
): Imported<Item> {
  const { kind, options } = reading;
  const fit = (tab: Sheet) =>
    keyOf(tab.name ?? '') === kind.list
      ? Infinity
      : findHeader(tab, kind.fields, listOf(options.column)).columns.size;
  const sheet = tabs.reduce((best, tab) => (fit(tab) > fit(best) ? tab : best));
  const imported = itemsFromSheet(sheet, reading);
  if (tabs.length > 1) {
    imported.report.notes.unshift(
      `of ${tabs.length} tabs, only ${quote(sheet.name ?? '')} was read; choose another with --sheet`,
    );
  }
  return imported;
}

export function itemsFromSheet<Item extends { id: string }, Field extends string>(
  sheet: Sheet,
  reading: Reading<Item, Field>,
): Imported<Item> {
  const { kind } = reading;
  const table = new Table(sheet, kind.fields, reading.options, reading.context);
  table.require('id');
  const readRow = kind.open(table);
  // Without its columns, every row would only repeat what is wrong with the header.
  table.faults.throwIfAny();

  const items: Item[] = [];
  const positions: number[] = [];
  const rowOfId = new Map<string, number>();
  for (const sheetRow of table.rows) {
    const row = new Row(table, sheetRow);
    if (table.overflows(sheetRow)) {
      row.fault(
        undefined,
        'it has more cells than the header; a cell that holds the delimiter needs quotation marks',
        'malformed-file',
      );
      continue;
    }
    const item = stated({ id: uniqueId(row, rowOfId), ...readRow(row) }) as Item;
    if (!row.sound) continue;
    items.push(item);
    positions.push(row.position);
  }
  for (const { fault, index, within } of reading.crossCheck(items)) {
    const position = positions[index] ?? 0;
    const field = kind.fieldOf[within.split('.').at(-1) ?? ''];
    table.faults.add({ ...fault, path: table.pathOf(position, field) }, position);
  }
  table.faults.throwIfAny();
  return { items, report: table.report() };
}

function uniqueId<Field extends string>(
  row: Row<Field | 'id'>,
  rowOfId: Map<string, number>,
): string {
  const id = row.id('id', row.cell('id')) ?? '';
  const earlier = rowOfId.get(id);
  if (!row.cell('id')) row.fault('id', 'the id is missing', 'missing-value');
  else if (earlier) row.fault('id', `row ${earlier} also has the id ${quote(id)}`, 'duplicate-id');
  else if (id) rowOfId.set(id, row.position);
  return id;
}
