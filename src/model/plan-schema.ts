import { z } from 'zod';
import { STOP_KINDS } from './plan.js';
import { instantSchema } from './problem-schema.js';
import { validate } from './validate.js';

// Plans come from other programs too, so unknown keys are passed over and nearly all may be absent.

const id = z.union([z.string(), z.number().transform(String)], 'expected an id');
const moment = z.union([z.number(), instantSchema], 'expected a time').optional();
const figure = z.number().optional();

const stopSchema = z.object({
  kind: z.enum(STOP_KINDS),
  ref: id.optional(),
  arrival: moment,
  start: moment,
  departure: moment,
  soc: figure,
  load: z.array(z.number()).optional(),
  orders: z.array(id).optional(),
  chargeToSoc: figure,
  whileCharging: z.boolean().optional(),
  late: z.boolean().optional(),
});

const totals = { cost: figure, distanceMeters: figure, durationSeconds: figure, energyKwh: figure };

const routeSchema = z.object({
  vehicle: id.optional(),
  completionProbability: z.number().min(0).max(1).optional(),
  atRisk: z.boolean().optional(),
  durationHighSeconds: figure,
  ...totals,
  stops: z.array(stopSchema),
});

const statedPlanSchema = z.object({
  summary: z.object({ vehicles: figure, ...totals }).optional(),
  routes: z.array(routeSchema),
  unassigned: z.array(z.object({ order: id })).optional(),
});

/** As much of a plan as its author states. Every `Plan` is one. */
export type StatedPlan = z.output<typeof statedPlanSchema>;
export type StatedRoute = z.output<typeof routeSchema>;
export type StatedStop = z.output<typeof stopSchema>;

/** Checks the shape of a plan file. Throws an `InputError` with all of its faults. */
export function parsePlan(json: unknown): StatedPlan {
  return validate(statedPlanSchema, json);
}
