import { z } from 'zod';
import { ROLES } from '../model/access.js';
import type { BatchResult, ImportResult, Session } from '../model/api.js';
import {
  ALERT_CODES,
  type Alert,
  type AlertCode,
  CAUSE_CODES,
  ORDER_STATUSES,
} from '../model/live-state.js';
import { STOP_KINDS, UNASSIGNED_REASONS } from '../model/plan.js';
import { chargerSchema, locationSchema, orderSchema } from '../model/problem-schema.js';

// The answers' shapes, for the API's description. Later releases add keys, so none forbids others.

const { string, number, boolean, array, object } = z;
const time = z.iso.datetime({ offset: true });
const ids = array(string());
const stopKind = z.enum(STOP_KINDS);
const fault = object({ code: string(), message: string(), path: string().optional() });
const optional = <Shape extends z.ZodRawShape>(shape: Shape) => object(shape).partial().shape;
const numbers = <Key extends string>(...keys: Key[]) =>
  Object.fromEntries(keys.map((key) => [key, number()])) as Record<Key, z.ZodNumber>;
const totals = numbers('cost', 'distanceMeters', 'durationSeconds', 'energyKwh');

export const pageOf = (item: z.ZodType) =>
  object({ items: array(item), next: string().optional() });

const stop = object({
  kind: stopKind,
  location: locationSchema,
  arrival: time,
  start: time,
  departure: time,
  load: array(number()),
  ...optional({ ref: string(), orders: ids, late: boolean(), whileCharging: boolean() }),
  ...optional(numbers('soc', 'socLow', 'chargeToSoc', 'chargedKwh')),
});

const route = object({
  vehicle: string(),
  ...totals,
  ...numbers('completionProbability', 'durationHighSeconds'),
  atRisk: boolean().optional(),
  stops: array(stop),
});

const why = { reason: z.enum(Object.keys(UNASSIGNED_REASONS)), detail: string() };
const unassigned = array(object({ order: string(), ...why }));
const summary = object({ ...totals, vehicles: number(), costParts: z.record(string(), number()) });
const plan = object({ summary, routes: array(route), unassigned });

const cause = object({
  code: z.enum(CAUSE_CODES),
  message: string(),
  ...optional({ vehicle: string(), order: string(), charger: string(), by: string() }),
});

const changes = array(
  object({
    vehicle: string(),
    added: ids,
    removed: ids,
    stopsChanged: boolean(),
    message: string(),
  }),
);

export const versionSummary = object({
  ...numbers('version', 'unassignedCount'),
  createdAt: time,
  day: z.iso.date(),
  cause,
  causes: array(cause),
  changes,
  candidate: string().optional(),
  summary,
});

export const planVersion = versionSummary.extend(plan.shape);

export const nightPlan = object({
  day: z.iso.date(),
  createdAt: time,
  plan,
  charging: object({
    ...numbers('cost', 'energyKwh'),
    vehicles: array(object({ vehicle: string(), ...numbers('readySoc', 'shortfallKwh') })),
    depots: array(object({ depot: string(), plugs: number() })),
  }),
});

export const preview = object({
  ...numbers('costBefore', 'costAfter', 'costChange'),
  changes,
  routes: array(route),
  unassigned,
  late: array(object({ vehicle: string(), kind: stopKind, ref: string().optional() })),
  atRisk: ids,
});

export const audit = object({
  ok: boolean(),
  violations: array(fault),
  notices: array(fault),
  summary,
  routes: array(object({ vehicle: string(), ...totals })),
});

export const status = object({
  now: time,
  timeZone: string(),
  day: z.iso.date(),
  paused: boolean(),
  ...numbers('speed', 'version', 'vehicles', 'openAlerts'),
  orders: object(numbers(...ORDER_STATUSES)),
});

export const vehicleState = object({
  id: string(),
  type: string(),
  activity: string(),
  available: boolean(),
  locked: boolean(),
  silent: boolean(),
  location: locationSchema,
  onboard: ids,
  arrivals: array(object({ kind: stopKind, arrival: time, ref: string().optional() })),
  finishedStops: number(),
  ...optional(numbers('soc', 'socDeviation', 'consumptionFactor', 'completionProbability')),
  ...optional({ lastHeardAt: time, atRisk: boolean() }),
});

export const finishedStop = object({
  vehicle: string(),
  kind: stopKind,
  status: z.enum(['done', 'failed', 'skipped']),
  location: locationSchema,
  at: time,
  ...optional({ ref: string(), orders: ids, inferred: boolean(), note: string() }),
});

export const vehicleDetail = vehicleState.extend({ route, finished: array(finishedStop) });
export const reading = object({ at: time, ...optional(numbers('lat', 'lon', 'soc')) });

export const orderState = object({
  ...orderSchema.shape,
  status: z.enum(ORDER_STATUSES),
  day: z.iso.date(),
  ...optional({ pinnedTo: string(), arrival: time, late: boolean(), finishedAt: time }),
  unassigned: object(why).optional(),
});

export const chargerState = object({
  ...chargerSchema.shape,
  charging: ids,
  ...optional({ outUntil: time, freePlugs: number() }),
});

export const alert = object({
  id: number(),
  code: z.enum(Object.keys(ALERT_CODES) as AlertCode[]),
  message: string(),
  raisedAt: time,
  ...optional({ vehicle: string(), order: string(), acknowledgedBy: string() }),
  ...optional({ clearedAt: time, acknowledgedAt: time }),
}) satisfies z.ZodType<Alert>;

export const action = object({
  id: number(),
  at: time,
  by: string(),
  action: string(),
  ...optional({ subject: string(), detail: z.unknown() }),
});

export const session = object({
  caller: object({ name: string(), role: z.enum(ROLES), vehicle: string().optional() }),
  release: string(),
  map: object({ maxZoom: number(), ...optional({ tileUrl: string(), attribution: string() }) }),
  roads: boolean(),
  demoActions: array(object({ id: string(), label: string(), description: string().optional() })),
}) satisfies z.ZodType<Session>;

export const importResult = object({
  dryRun: boolean(),
  ...numbers('created', 'updated', 'unchanged'),
  report: object({
    format: string(),
    rows: number(),
    columns: z.record(string(), string()),
    unusedColumns: ids,
    notes: ids,
  }).optional(),
}) satisfies z.ZodType<ImportResult>;

export const batchResult = object({
  accepted: number(),
  rejected: array(object({ index: number(), error: fault })),
}) satisfies z.ZodType<Record<keyof BatchResult, unknown>>;

export const roadLine = object({ legs: array(array(array(number()))) });
export const message = object({ message: string() });
export const health = object({ status: z.literal('ok') });

const frame = (type: string, shape: z.ZodRawShape = {}) =>
  object({ type: z.literal(type), ...shape });
const commonFrames = [frame('error', { error: fault, id: string().optional() }), frame('pong')];

export const routeFrame = frame('route', { version: number(), route });
export const vehicleFrames = z.union([routeFrame, frame('ack', { id: string() }), ...commonFrames]);
export const dispatchFrames = z.union([
  frame('plan', { plan: planVersion }),
  frame('fleet', { vehicles: array(vehicleState) }),
  frame('alert', { alert }),
  ...commonFrames,
]);
