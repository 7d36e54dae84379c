import { chargerPatchSchema } from '../../model/commands.js';
import { fleetSchema } from '../../model/problem-schema.js';
import { strictObject } from '../../model/validate.js';
import { ADMINS, DISPATCHERS, VIEWERS } from '../access.js';
import * as answers from '../answers.js';
import { type Endpoint, endpoint } from '../endpoint.js';
import { truth } from '../from-text.js';
import type { Services } from '../services.js';

export function fleetRoutes({ live, uploads }: Services): Endpoint[] {
  return [
    endpoint({
      route: 'GET /v1/fleet',
      summary: 'The fleet as it was written, with the changes since',
      roles: VIEWERS,
      query: strictObject({
        brief: truth
          .optional()
          .describe('Leaves out the chargers and the travel, which can be large.'),
      }),
      answer: fleetSchema,
      handle: ({ query }) => ({
        ...live.fleet(),
        ...(query.brief && { chargers: undefined, travel: undefined }),
      }),
    }),
    endpoint({
      route: 'PUT /v1/fleet',
      summary: 'Replace the fleet: a problem without orders',
      roles: ADMINS,
      query: strictObject({ dryRun: truth.optional() }),
      accepts: { 'application/json': fleetSchema },
      limit: 'bodyBytes',
      answer: answers.status,
      async handle({ bytes, query, by }) {
        live.putFleet(await uploads.readFleet(bytes), { ...query, by });
        return live.status();
      },
    }),
    endpoint({
      route: 'PUT /v1/congestion',
      summary: 'Replace the congested periods and areas',
      roles: DISPATCHERS,
      body: fleetSchema.shape.congestion.unwrap(),
      answer: answers.status,
      handle({ body, by }) {
        live.putCongestion(body, { by });
        return live.status();
      },
    }),
    endpoint({
      route: 'GET /v1/chargers',
      summary: "The chargers near the fleet's work, with their free plugs",
      roles: VIEWERS,
      answer: answers.pageOf(answers.chargerState),
      handle: () => ({ items: live.chargers() }),
    }),
    endpoint({
      route: 'GET /v1/chargers/{id}',
      summary: 'One charger',
      roles: VIEWERS,
      answer: answers.chargerState,
      handle: ({ params }) => live.charger(params.id),
    }),
    endpoint({
      route: 'PATCH /v1/chargers/{id}',
      summary: 'Change a charger, or mark it as out or occupied',
      roles: DISPATCHERS,
      body: chargerPatchSchema,
      answer: answers.chargerState,
      handle: ({ params, body, by }) => live.patchCharger(params.id, body, { by }),
    }),
  ];
}
