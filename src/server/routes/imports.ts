import { z } from 'zod';
import { importOptionsSchema } from '../../formats/imports/options.js';
import type { ImportOptions, Upserted } from '../../live/live-fleet.js';
import type { ImportResult } from '../../model/api.js';
import { InputError } from '../../model/errors.js';
import { chargerSchema, orderSchema, vehicleSchema } from '../../model/problem-schema.js';
import { strictObject } from '../../model/validate.js';
import { DISPATCHERS } from '../access.js';
import * as answers from '../answers.js';
import { type Endpoint, endpoint } from '../endpoint.js';
import { truth } from '../from-text.js';
import { isJson } from '../read-json.js';
import type { Services } from '../services.js';
import type { Read, UploadKind } from '../uploads/read-upload.js';

const querySchema = strictObject({ ...importOptionsSchema.shape, dryRun: truth.optional() });
const ITEM_SCHEMAS = { orders: orderSchema, vehicles: vehicleSchema, chargers: chargerSchema };

export function importRoutes(services: Services): Endpoint[] {
  const { live } = services;
  return [
    importRoute(services, 'orders', ({ items }, options) => live.upsertOrders(items, options)),
    importRoute(services, 'vehicles', ({ items, vehicleTypes }, options) =>
      live.upsertVehicles(items, { ...options, vehicleTypes }),
    ),
    importRoute(services, 'chargers', ({ items }, options) => live.upsertChargers(items, options)),
  ];
}

function importRoute<Kind extends UploadKind>(
  { live, uploads }: Services,
  kind: Kind,
  upsert: (
    read: Read<Kind>,
    options: ImportOptions & { day?: string },
  ) => Upserted | Promise<Upserted>,
): Endpoint {
  return endpoint({
    route: `POST /v1/${kind}`,
    summary: `Add or change ${kind} by id, all or none, from a JSON array or a file`,
    roles: DISPATCHERS,
    query: querySchema,
    accepts: {
      'application/json': z.array(ITEM_SCHEMAS[kind]),
      'text/csv': z.string(),
      'application/octet-stream': z.file(),
    },
    limit: 'uploadBytes',
    answer: answers.importResult,
    async handle({
      query: { dryRun = false, ...options },
      bytes,
      request,
      by,
    }): Promise<ImportResult> {
      if (request.headers['content-type']?.startsWith('multipart/')) {
        const message = 'send the file itself as the body, as curl does with --data-binary @FILE';
        throw new InputError({ code: 'unsupported-media-type', message });
      }
      // A national list of chargers would be slow to hand to the thread, and no reader needs it.
      const context = {
        fleet: { ...live.fleet(), chargers: [] },
        now: Date.parse(live.status().now) / 1000,
      };
      const read = await uploads.readItems({
        kind,
        bytes,
        isJson: isJson(request),
        options,
        context,
      });
      const counts = await upsert(read, { by, dryRun, day: options.day });
      return { dryRun, ...counts, report: read.report };
    },
  });
}
