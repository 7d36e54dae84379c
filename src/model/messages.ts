import { z } from 'zod';
import type { Fault } from './errors.js';
import type { Alert, PlanVersion, VehicleState } from './live-state.js';
import type { Route } from './plan.js';
import { idSchema, instantSchema, socSchema } from './problem-schema.js';

// Frames from vehicles may hold unknown keys, and `null` for a value that was not measured.

export const telemetrySchema = z
  .object({
    /** Default: when it arrives. */
    at: instantSchema.nullish(),
    lat: z.number().min(-90).max(90).nullish(),
    lon: z.number().min(-180).max(180).nullish(),
    soc: socSchema.nullish(),
    /** Where it is sent, consumption is learned from it instead of from the positions. */
    odometerMeters: z.number().min(0).max(1e12).nullish(),
  })
  .refine(({ lat, lon }) => (typeof lat === 'number') === (typeof lon === 'number'), {
    message: '"lat" and "lon" come together',
  });

export const stopReportSchema = z.object({
  /** Unique among the vehicle's reports. Sending it again changes nothing. */
  id: idSchema,
  kind: z.enum(['load', 'pickup', 'delivery', 'visit', 'charge', 'break', 'end']),
  /** The order, depot or charger. A break has none. */
  ref: idSchema.optional(),
  status: z.enum(['done', 'failed']),
  /** For `load`: what really went on board. Default: what the route says. */
  orders: z.array(idSchema).max(10_000).optional(),
  /** Default: when it arrives. */
  at: instantSchema.nullish(),
  note: z.string().max(1000).optional(),
});

export const vehicleFrameSchema = z.discriminatedUnion(
  'type',
  [
    telemetrySchema.safeExtend({ type: z.literal('telemetry') }),
    stopReportSchema.extend({ type: z.literal('stop') }),
  ],
  'expected "type" to be "telemetry" or "stop"',
);

export type Telemetry = z.infer<typeof telemetrySchema>;
export type StopReport = z.infer<typeof stopReportSchema>;
export type VehicleFrame = z.infer<typeof vehicleFrameSchema>;

export interface RouteMessage {
  type: 'route';
  /** 0 before the first plan. */
  version: number;
  /** Its `start`, then the stops that are still to do. */
  route: Route;
}

export interface AckMessage {
  type: 'ack';
  id: string;
}

export interface ErrorMessage {
  type: 'error';
  error: Fault;
  /** The stop report that was refused. */
  id?: string;
}

export interface PlanMessage {
  type: 'plan';
  plan: PlanVersion;
}

export interface FleetMessage {
  type: 'fleet';
  /** Those whose state changed. */
  vehicles: VehicleState[];
}

/** Sent when an alert is raised, acknowledged or cleared. */
export interface AlertMessage {
  type: 'alert';
  alert: Alert;
}

export type MessageToVehicle = RouteMessage | AckMessage | ErrorMessage;
export type MessageToDispatcher = PlanMessage | FleetMessage | AlertMessage | ErrorMessage;
