import { z } from 'zod';
import { DEFAULT_TRAVEL } from '../../model/defaults.js';
import type { Problem } from '../../model/problem.js';
import { validate } from '../../model/validate.js';
import { FILE_LIMITS } from '../limits.js';
import { COST_OF_DISTANCE, problemOf } from './instance.js';
import { deliveryOf } from './nodes.js';

const point = z
  .object({ lat: z.number().min(-90).max(90), lng: z.number().min(-180).max(180) })
  .transform(({ lat, lng }) => ({ lat, lon: lng }));

const schema = z.object({
  origin: point,
  vehicle_capacity: z.number().positive(),
  deliveries: z
    .array(z.object({ id: z.string().min(1), point, size: z.number().min(0) }))
    .max(FILE_LIMITS.benchmarkNodes),
});

/** The objective is kilometres of road: estimated from straight lines, unless a router is given. */
export function readLoggibud(document: unknown): Problem {
  const { origin, vehicle_capacity, deliveries } = validate(schema, document);
  // The published files repeat some ids. The second is called `id#2`.
  const uses = new Map<string, number>();
  const orders = deliveries.map(({ id, point: location, size }) => {
    const use = (uses.get(id) ?? 0) + 1;
    uses.set(id, use);
    return deliveryOf({
      id: use > 1 ? `${id}#${use}` : id,
      line: 1,
      location,
      demand: size,
      service: 0,
    });
  });
  return problemOf({
    benchmark: { set: 'loggiBUD' },
    depots: [{ id: 'origin', line: 1, location: origin, demand: 0, service: 0 }],
    orders,
    vehicleType: { capacity: [vehicle_capacity] },
    travel: { ...DEFAULT_TRAVEL },
    costs: { ...COST_OF_DISTANCE, perKm: 1 },
  });
}
