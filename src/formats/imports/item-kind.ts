import type { z } from 'zod';
import type { Fields } from '../sheets/columns.js';
import type { Row } from './row.js';
import type { Table } from './table.js';

export type ListName = 'orders' | 'vehicles' | 'chargers';

/** What differs between importing orders, vehicles and chargers. */
export interface ItemKind<Item extends { id: string }, Field extends string> {
  list: ListName;
  /** Of an item in the product's own format. */
  schema: z.ZodType<Item>;
  fields: Fields<Field | 'id'>;
  /** Keys that only an item in the product's own format has. Other records are read like rows. */
  ownKeys: string[];
  /** Reports the columns that are missing, and returns what reads a row. */
  open(table: Table<Field | 'id'>): (row: Row<Field | 'id'>) => Omit<Item, 'id'>;
  /** The field that each key of an item comes from, to place a fault that is found later. */
  fieldOf: Record<string, Field>;
}

export const MINUTES = {
  min: 1,
  mins: 1,
  minutes: 1,
  minuten: 1,
  s: 1 / 60,
  sec: 1 / 60,
  secs: 1 / 60,
  seconds: 1 / 60,
  h: 60,
  hours: 60,
};

/** The id as the fleet spells it, where only the letter case differs. */
export function spelledAsIn(
  items: { id: string }[] = [],
): (id: string | undefined) => string | undefined {
  const exact = new Set(items.map(({ id }) => id));
  const byLowerCase = new Map(items.map(({ id }) => [id.normalize().toLowerCase(), id]));
  return (id) =>
    id === undefined || exact.has(id) ? id : (byLowerCase.get(id.toLowerCase()) ?? id);
}
