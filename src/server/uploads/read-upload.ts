import { z } from 'zod';
import type { ImportOptions } from '../../formats/imports/options.js';
import type { ImportResult } from '../../model/api.js';
import {
  type ChargerInput,
  type FleetInput,
  fleetSchema,
  type OrderInput,
  orderSchema,
  type VehicleInput,
} from '../../model/problem-schema.js';
import { strictObject, validate } from '../../model/validate.js';
import { readJson } from '../read-json.js';

interface Items {
  orders: OrderInput;
  vehicles: VehicleInput;
  chargers: ChargerInput;
}

export type UploadKind = keyof Items;

export interface Upload<Kind extends UploadKind = UploadKind> {
  kind: Kind;
  bytes: Uint8Array;
  /** The caller said so. */
  isJson: boolean;
  options: ImportOptions;
  context: { fleet: FleetInput; now: number };
}

export interface Read<Kind extends UploadKind = UploadKind> {
  items: Items[Kind][];
  vehicleTypes?: FleetInput['vehicleTypes'];
  report?: ImportResult['report'];
}

const orderList = z.array(orderSchema, 'expected a JSON array of orders');

const fleetWithoutOrders = strictObject({
  ...fleetSchema.shape,
  orders: z
    .array(z.unknown())
    .max(0, 'a fleet has no orders; send them to POST /v1/orders')
    .optional(),
});

export function checkFleet(bytes: Uint8Array): void {
  validate(fleetWithoutOrders, readJson(bytes));
}

/** Orders that a program sends, which need none of the guessing that files do. */
export function isOrderList({ kind, isJson }: Upload): boolean {
  return kind === 'orders' && isJson;
}

export async function readUpload(upload: Upload): Promise<Read> {
  const { kind, bytes, options, context } = upload;
  if (isOrderList(upload)) return { items: validate(orderList, readJson(bytes)) };
  const { readOrders, readVehicles, readChargers } = await import(
    '../../formats/imports/read-items.js'
  );
  const read = { orders: readOrders, vehicles: readVehicles, chargers: readChargers }[kind];
  return read(bytes, options, context);
}
