import { InputError } from '../../model/errors.js';
import { REPORTERS, requireOwnWork } from '../access.js';
import { vehicleFrames } from '../answers.js';
import { type Endpoint, endpoint } from '../endpoint.js';
import { answerFrame } from '../inbox.js';
import type { Services } from '../services.js';

export function vehicleSocket(services: Services): Endpoint {
  const { live, links, settings } = services;
  return endpoint({
    route: 'GET /v1/vehicles/{id}/socket',
    summary: "A vehicle's WebSocket: telemetry and stop reports in, its route out",
    roles: REPORTERS,
    answer: vehicleFrames,
    handle({ params: { id }, caller }) {
      requireOwnWork(caller, id);
      live.route(id);
      const { socketsPerVehicle } = settings.limits;
      if (links.ofVehicle(id).size < socketsPerVehicle) return;
      const message = `"${id}" has ${socketsPerVehicle} open sockets already`;
      throw new InputError({ code: 'too-many-connections', message });
    },
    connect(socket, { params: { id }, caller }) {
      const link = links.add(socket, caller, id);
      link.answerWith((bytes) => answerFrame(services, 'socket', id, bytes));
      link.send(live.route(id));
    },
  });
}
