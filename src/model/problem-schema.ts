import { z } from 'zod';
import { TIME_OF_DAY } from './local-time.js';
import { isTimeZone } from './time.js';
import { strictObject } from './validate.js';

// The format as users write it. Defaults are filled in by `parseProblem`, so that what is stored
// and given back is what was sent.

export const idSchema = z.string().min(1).max(200);
export const socSchema = z.number().min(0).max(100);
const amount = z.number().min(0).max(1e12);
const positive = z.number().positive().max(1e12);
const share = z.number().min(0).max(1);
const names = z.array(idSchema).max(1000);
const dimensions = z.array(amount).max(32);

const isoWithOffset = z.union([
  z.iso.datetime({ offset: true }),
  z.iso.datetime({ offset: true, precision: -1 }),
]);
const isInstant = (text: string) => isoWithOffset.safeParse(text).success;

export const instantSchema = z
  .string()
  .refine(isInstant, 'expected ISO 8601 with an offset, such as "2027-01-11T08:30:00+01:00"');

const timeSchema = z
  .string()
  .refine(
    (text) => TIME_OF_DAY.test(text) || isInstant(text),
    'expected a local time such as "08:30", or ISO 8601 with an offset such as "2027-01-11T08:30:00+01:00"',
  );

const interval = z.tuple([timeSchema, timeSchema]);
const intervals = z.array(interval).max(1000);
const LATITUDE_RANGE = 'a latitude lies between -90 and 90; are "lat" and "lon" swapped?';

export const locationSchema = strictObject({
  lat: z.number().min(-90, LATITUDE_RANGE).max(90, LATITUDE_RANGE).optional(),
  lon: z.number().min(-180).max(180).optional(),
  x: z.number().min(-1e9).max(1e9).optional(),
  y: z.number().min(-1e9).max(1e9).optional(),
  index: z.int().min(0).optional(),
});

const chargeCurve = z
  .array(strictObject({ soc: socSchema, kw: positive }))
  .max(101)
  .refine(
    (steps) => steps.every((step, i) => step.soc > (steps[i - 1]?.soc ?? -1)),
    'the steps must rise in "soc"',
  );

const vehicleCosts = {
  fixed: amount.optional(),
  perHour: amount.optional(),
  perKm: amount.optional(),
  perKwh: amount.optional(),
  overtimePerHour: amount.optional(),
};

const depotSchema = strictObject({
  id: idSchema,
  location: locationSchema,
  loadSeconds: amount.optional(),
  charging: strictObject({
    plugs: z.int().min(1),
    powerKw: positive,
    gridLimitKw: positive.optional(),
    tariff: z
      .array(
        strictObject({
          from: z.string().regex(TIME_OF_DAY, 'expected a local time such as "22:00"'),
          pricePerKwh: z.number(),
        }),
      )
      .max(288)
      .optional(),
  }).optional(),
});

export const vehicleTypeSchema = strictObject({
  id: idSchema,
  capacity: dimensions.optional(),
  batteryKwh: positive.optional(),
  kwhPerKm: amount.optional(),
  kwhPerKmFull: amount.optional(),
  reserveSoc: socSchema.optional(),
  chargeCurve: chargeCurve.optional(),
  connectors: names.optional(),
  costs: strictObject(vehicleCosts).optional(),
});

const stopRefSchema = strictObject({
  kind: z.enum(['load', 'pickup', 'delivery', 'visit', 'charge']),
  ref: idSchema,
});

export const vehicleSchema = strictObject({
  id: idSchema,
  type: idSchema,
  start: z.union([idSchema, locationSchema], 'expected a depot id or a location'),
  end: z
    .union([idSchema, names.min(1), z.null()], 'expected a depot id, a list of them, or null')
    .optional(),
  soc: socSchema.optional(),
  shift: interval.optional(),
  overtimeSeconds: amount.optional(),
  skills: names.optional(),
  onboard: z.array(idSchema).optional(),
  stock: dimensions.optional(),
  available: z.boolean().optional(),
  reloads: z.boolean().optional(),
  breaks: z
    .array(strictObject({ durationSeconds: positive, window: interval }))
    .max(10)
    .optional(),
  maxStops: z.int().min(0).optional(),
  maxDistanceMeters: amount.optional(),
  maxDurationSeconds: amount.optional(),
  endSoc: socSchema.optional(),
  consumptionFactor: positive.optional(),
  energyShared: share.optional(),
  socDeviation: socSchema.optional(),
  underway: z.boolean().optional(),
  waitUntil: timeSchema.optional(),
  next: stopRefSchema.optional(),
  sequence: z.array(stopRefSchema).optional(),
  locked: z.boolean().optional(),
});

export const chargerSchema = strictObject({
  id: idSchema,
  location: locationSchema,
  powerKw: positive,
  plugs: z.int().min(1).optional(),
  available: z.boolean().optional(),
  chargeCurve: chargeCurve.optional(),
  plugSeconds: amount.optional(),
  connectors: names.optional(),
  openingHours: intervals.optional(),
  pricePerKwh: amount.optional(),
  bookings: intervals.optional(),
});

const placeSchema = strictObject({
  location: locationSchema,
  serviceSeconds: amount.optional(),
  windows: intervals.optional(),
});

export const orderSchema = strictObject({
  id: idSchema,
  size: dimensions.optional(),
  skills: names.optional(),
  priority: z.number().optional(),
  depot: idSchema.optional(),
  pickup: placeSchema.optional(),
  delivery: placeSchema.optional(),
  visit: placeSchema.optional(),
  latePerHour: amount.optional(),
  vehicle: idSchema.optional(),
});

const matrix = z.array(z.array(amount.nullable()));

const travelSchema = z.discriminatedUnion(
  'kind',
  [
    strictObject({
      kind: z.literal('straight'),
      speedKmh: positive.optional(),
      detourFactor: positive.optional(),
    }),
    strictObject({
      kind: z.literal('matrix'),
      distances: matrix,
      durations: matrix,
      energies: matrix.optional(),
      energyDeviations: matrix.optional(),
      durationDeviations: matrix.optional(),
    }),
  ],
  'expected "kind" to be "straight" or "matrix"; a road router is set in the configuration or by a flag',
);

const congestionSchema = strictObject({
  from: timeSchema,
  to: timeSchema,
  timeFactor: z.number().min(0.1).max(100).optional(),
  energyFactor: z.number().min(0.1).max(100).optional(),
  area: strictObject({ center: locationSchema, radiusMeters: positive }).optional(),
});

const probability = z.number().min(0.5).lt(1);

export const fleetSchema = strictObject({
  startAt: timeSchema.optional(),
  timeZone: z
    .string()
    .refine(isTimeZone, 'expected an IANA time zone such as "Europe/Berlin"')
    .optional(),
  depots: z.array(depotSchema).optional(),
  vehicleTypes: z.array(vehicleTypeSchema),
  vehicles: z.array(vehicleSchema),
  chargers: z.array(chargerSchema).optional(),
  goods: z.enum(['parcels', 'bulk']).optional(),
  travel: travelSchema.optional(),
  congestion: z.array(congestionSchema).max(200).optional(),
  uncertainty: strictObject({
    time: share.optional(),
    energy: share.optional(),
    energyShared: share.optional(),
  }).optional(),
  confidence: strictObject({
    energy: probability.optional(),
    time: probability.optional(),
  }).optional(),
  costs: strictObject({
    ...vehicleCosts,
    latePerHour: amount.optional(),
    longestRoutePerHour: amount.optional(),
    spareTime: strictObject({ weight: amount, halfSeconds: positive }).optional(),
    spareCharge: strictObject({ weight: amount, halfSoc: positive }).optional(),
    change: amount.optional(),
  }).optional(),
});

export const problemSchema = strictObject({
  ...fleetSchema.shape,
  orders: z.array(orderSchema).optional(),
});

export type ProblemInput = z.infer<typeof problemSchema>;
export type FleetInput = z.infer<typeof fleetSchema>;
export type OrderInput = z.infer<typeof orderSchema>;
export type VehicleInput = z.infer<typeof vehicleSchema>;
export type ChargerInput = z.infer<typeof chargerSchema>;
export type CongestionInput = z.infer<typeof congestionSchema>;
export type TravelInput = z.infer<typeof travelSchema>;
