import { z } from 'zod';
import { ORDER_STATUSES } from './live-state.js';
import {
  chargerSchema,
  fleetSchema,
  idSchema,
  instantSchema,
  orderSchema,
  socSchema,
  vehicleSchema,
} from './problem-schema.js';
import { strictObject } from './validate.js';

// What dispatchers send. The query schemas also read the strings of an address.

/** `locked` locks the route, `sequence` fixes the order of stops, and `soc` counts as a reading. */
export const vehiclePatchSchema = strictObject(
  vehicleSchema.omit({ id: true, onboard: true, next: true, underway: true }).partial().shape,
);

/** `bookings` marks plugs as occupied. */
export const chargerPatchSchema = strictObject(chargerSchema.omit({ id: true }).partial().shape);

/** `null` lifts the pin. */
export const pinSchema = strictObject({ vehicle: idSchema.nullable() });

export const replanSchema = strictObject({
  /** `repair` only mends broken routes and inserts new orders. Default `improve`. */
  goal: z.enum(['repair', 'improve']).optional(),
});

export const previewSchema = strictObject({
  /** Added, or changed by id. */
  orders: z.array(orderSchema).max(1000).optional(),
  cancel: z.array(idSchema).max(1000).optional(),
  pins: z
    .array(strictObject({ order: idSchema, ...pinSchema.shape }))
    .max(1000)
    .optional(),
  vehicles: z
    .array(strictObject({ id: idSchema, ...vehiclePatchSchema.shape }))
    .max(1000)
    .optional(),
  chargers: z
    .array(strictObject({ id: idSchema, ...chargerPatchSchema.shape }))
    .max(1000)
    .optional(),
});

const factor = z.number().min(0.1).max(10);

export const robustnessSchema = strictObject({
  /** Default: the newest. */
  version: z.int().min(1).optional(),
  /** Default 1,000. */
  runs: z.int().min(1).max(10_000).optional(),
  consumptionFactor: factor.optional(),
  timeFactor: factor.optional(),
  reserveSoc: socSchema.optional(),
  costs: fleetSchema.shape.costs,
  pricePerKwh: z.number().min(0).max(1e12).optional(),
  /** False leaves congestion out. */
  congestion: z.boolean().optional(),
});

const period = { from: instantSchema.optional(), to: instantSchema.optional() };
const paging = {
  limit: z.coerce.number().int().min(1).max(10_000).optional(),
  cursor: z.string().max(200).optional(),
};

export const periodQuerySchema = strictObject(period);
export const pageQuerySchema = strictObject(paging);

export const historyQuerySchema = strictObject({
  ...period,
  ...paging,
  /** Versions that changed this vehicle's route. */
  vehicle: idSchema.optional(),
  /** Versions that moved this order. */
  order: idSchema.optional(),
});

export const orderQuerySchema = strictObject({
  ...paging,
  status: z.enum(ORDER_STATUSES).optional(),
  vehicle: idSchema.optional(),
});

export const alertQuerySchema = strictObject({
  ...paging,
  /** Default `open`. */
  state: z.enum(['open', 'all']).optional(),
});

export type VehiclePatch = z.infer<typeof vehiclePatchSchema>;
export type ChargerPatch = z.infer<typeof chargerPatchSchema>;
export type ReplanRequest = z.infer<typeof replanSchema>;
export type PreviewRequest = z.infer<typeof previewSchema>;
export type RobustnessRequest = z.infer<typeof robustnessSchema>;
export type PeriodQuery = z.infer<typeof periodQuerySchema>;
export type PageQuery = z.infer<typeof pageQuerySchema>;
export type HistoryQuery = z.infer<typeof historyQuerySchema>;
export type OrderQuery = z.infer<typeof orderQuerySchema>;
export type AlertQuery = z.infer<typeof alertQuerySchema>;
