import { periodQuerySchema, vehiclePatchSchema } from '../../model/commands.js';
import { ADMINS, ANY_ROLE, DISPATCHERS, requireOwnWork, VIEWERS } from '../access.js';
import * as answers from '../answers.js';
import { type Endpoint, endpoint } from '../endpoint.js';
import type { Services } from '../services.js';

export function vehicleRoutes({ live }: Services): Endpoint[] {
  return [
    endpoint({
      route: 'GET /v1/vehicles',
      summary: "Every vehicle's live state",
      roles: VIEWERS,
      answer: answers.pageOf(answers.vehicleState),
      handle: () => ({ items: live.vehicles() }),
    }),
    endpoint({
      route: 'GET /v1/vehicles/{id}',
      summary: "A vehicle's live state, with what is left of its route",
      roles: [...VIEWERS, 'vehicle'],
      answer: answers.vehicleDetail,
      handle({ params, caller }) {
        requireOwnWork(caller, params.id);
        return live.vehicle(params.id);
      },
    }),
    endpoint({
      route: 'PATCH /v1/vehicles/{id}',
      summary: 'Change a vehicle, mark it as out, lock its route or fix the order of its stops',
      roles: DISPATCHERS,
      body: vehiclePatchSchema,
      answer: answers.vehicleDetail,
      handle: ({ params, body, by }) => live.patchVehicle(params.id, body, { by }),
    }),
    endpoint({
      route: 'DELETE /v1/vehicles/{id}',
      summary: 'Take a vehicle out of the fleet',
      roles: ADMINS,
      answer: answers.status,
      handle({ params, by }) {
        live.removeVehicle(params.id, { by });
        return live.status();
      },
    }),
    endpoint({
      route: 'GET /v1/vehicles/{id}/route',
      summary: 'What the vehicle would be sent on its socket, for one that polls',
      roles: ANY_ROLE,
      answer: answers.routeFrame,
      handle({ params, caller }) {
        requireOwnWork(caller, params.id);
        return live.route(params.id);
      },
    }),
    endpoint({
      route: 'GET /v1/vehicles/{id}/readings',
      summary: "A vehicle's stored telemetry, oldest first; by default today's",
      roles: VIEWERS,
      query: periodQuerySchema,
      answer: answers.pageOf(answers.reading),
      handle: ({ params, query }) => ({ items: live.readings(params.id, query) }),
    }),
    endpoint({
      route: 'GET /v1/stops',
      summary: 'The stops that were finished today',
      roles: VIEWERS,
      answer: answers.pageOf(answers.finishedStop),
      handle: () => ({ items: live.finishedStops() }),
    }),
  ];
}
