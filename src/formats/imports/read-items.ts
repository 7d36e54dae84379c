import { z } from 'zod';
import {
  type ChargerInput,
  type FleetInput,
  type OrderInput,
  type VehicleInput,
  vehicleTypeSchema,
} from '../../model/problem-schema.js';
import { validate } from '../../model/validate.js';
import type { Content } from '../decode-text.js';
import { isRecord } from '../document.js';
import { chargersFromRegister } from '../registers/read-register.js';
import { ChargerFilter } from './charger-filter.js';
import { CHARGERS } from './charger-sheet.js';
import { fleetFaults } from './fleet-faults.js';
import { itemsFromDocument } from './from-document.js';
import { itemsFromTabs } from './from-sheet.js';
import type { ItemKind } from './item-kind.js';
import { type ImportContext, type ImportOptions, importOptionsSchema } from './options.js';
import { ORDERS } from './order-sheet.js';
import type { Imported } from './report.js';
import { readSource, type Source, withDecoding } from './source.js';
import { type VehicleTypeInput, vehiclesKind } from './vehicle-sheet.js';

// Each reader takes CSV, TSV, xlsx, JSON or YAML, which it tells from the content. It gives all of
// the file's items, or throws an `InputError` with all of its faults.

export interface ImportedVehicles extends Imported<VehicleInput> {
  /** The types that the file states. */
  vehicleTypes: VehicleTypeInput[];
}

const statedTypesSchema = z.object({ vehicleTypes: z.array(vehicleTypeSchema).default([]) });

export async function readOrders(
  content: Content,
  options: ImportOptions = {},
  context: ImportContext = {},
): Promise<Imported<OrderInput>> {
  const source = await readSource(content, validate(importOptionsSchema, options));
  return itemsFrom(source, ORDERS, options, context);
}

export async function readVehicles(
  content: Content,
  options: ImportOptions = {},
  context: ImportContext = {},
): Promise<ImportedVehicles> {
  const source = await readSource(content, validate(importOptionsSchema, options));
  const document = 'document' in source ? source.document.value : undefined;
  const stated = isRecord(document) ? validate(statedTypesSchema, document).vehicleTypes : [];
  const types = new Map(stated.map((type) => [type.id, type]));
  const withTypes = (fleet: FleetInput) => ({
    ...fleet,
    vehicleTypes: [...fleet.vehicleTypes, ...types.values()],
  });
  const imported = itemsFrom(source, vehiclesKind(types), options, context, withTypes);
  return { ...imported, vehicleTypes: [...types.values()] };
}

/** Also takes OCPI locations, Open Charge Map's records, and the German and American registers. */
export async function readChargers(
  content: Content,
  options: ImportOptions = {},
  context: ImportContext = {},
): Promise<Imported<ChargerInput>> {
  const source = await readSource(content, validate(importOptionsSchema, options));
  const filter = new ChargerFilter(options, context.fleet);
  const listed = chargersFromRegister(source, filter);
  const { items, report } = listed
    ? { ...listed, report: withDecoding(listed.report, source) }
    : itemsFrom(source, CHARGERS, options, context);
  const kept = filter.apply(items);
  return { items: kept, report: { ...report, notes: [...report.notes, ...filter.tally.notes()] } };
}

/** `amend` adds to the fleet what the file has brought beside its items. */
function itemsFrom<Item extends { id: string }, Field extends string>(
  source: Source,
  kind: ItemKind<Item, Field>,
  options: ImportOptions,
  context: ImportContext,
  amend = (fleet: FleetInput) => fleet,
): Imported<Item> {
  const { fleet, now = Date.now() / 1000 } = context;
  const crossCheck = (items: Item[]) =>
    fleet ? fleetFaults(kind.list, items, amend(fleet), now) : [];
  const reading = { kind, options, context, crossCheck };
  const { items, report } =
    'tabs' in source
      ? itemsFromTabs(source.tabs, reading)
      : itemsFromDocument(source.document, reading);
  return { items, report: withDecoding(report, source) };
}
