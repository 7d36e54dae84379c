import { findHeader, type Fields } from '../sheets/columns.js';
import type { Sheet } from '../sheets/sheet.js';
import type { Register, Site } from './site.js';

/** A register that is published as a sheet. */
export interface SheetRegister {
  format: string;
  fields: Fields<string>;
  /** A sheet with all of these is this register. */
  marks: string[];
  siteOf: (cell: (field: string) => string) => Site;
}

export function readRegisterSheet(
  sheet: Sheet,
  { format, fields, marks, siteOf }: SheetRegister,
): Register | undefined {
  const { row: header, columns } = findHeader(sheet, fields);
  if (!marks.every((field) => columns.has(field))) return undefined;
  const sites = sheet.rows
    .filter(({ number }) => number > header.number)
    .map(({ cells }) => siteOf((field) => cells[columns.get(field)?.index ?? -1] ?? ''));
  return {
    format,
    sites,
    columns: Object.fromEntries([...columns].map(([field, { title }]) => [field, title])),
  };
}

/** No figure of a register has thousands, so either mark is the decimal one. */
export function figureIn(cell = ''): number | undefined {
  const value = Number(cell.trim().replace(',', '.') || Number.NaN);
  return Number.isFinite(value) ? value : undefined;
}
