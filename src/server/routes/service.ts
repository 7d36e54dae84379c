import type { Session } from '../../model/api.js';
import { InputError, VoltrouteError } from '../../model/errors.js';
import { ANY_ROLE, DISPATCHERS, VIEWERS } from '../access.js';
import * as answers from '../answers.js';
import { type Endpoint, endpoint } from '../endpoint.js';
import { RELEASE } from '../release.js';
import type { Services } from '../services.js';

export function serviceRoutes(services: Services): Endpoint[] {
  const { health, metrics, settings, roads, demoActions = [] } = services;
  let description: string | undefined;
  return [
    endpoint({
      route: 'GET /healthz',
      summary: 'The daemon is running',
      roles: 'public',
      answer: answers.health,
      handle: () => ({ status: 'ok' }),
    }),
    endpoint({
      route: 'GET /readyz',
      summary: 'The daemon can write and plan',
      roles: 'public',
      answer: answers.health,
      handle() {
        const message = health.troubles().join('; ');
        if (message) throw new VoltrouteError({ code: 'not-ready', message });
        return { status: 'ok' };
      },
    }),
    endpoint({
      route: 'GET /metrics',
      summary: 'Metrics for Prometheus',
      roles: VIEWERS,
      answer: metrics.registry.contentType,
      handle: () => metrics.text(),
    }),
    endpoint({
      route: 'GET /openapi.json',
      summary: 'This description',
      roles: ANY_ROLE,
      answer: 'application/json',
      handle: ({ request }) => (description ??= JSON.stringify(request.server.swagger())),
    }),
    endpoint({
      route: 'GET /v1/session',
      summary: 'Whom the token stands for, and what this daemon offers',
      roles: ANY_ROLE,
      answer: answers.session,
      handle: ({ caller }): Session => ({
        caller,
        release: RELEASE,
        map: settings.map,
        roads: roads !== undefined,
        demoActions: demoActions.map(({ id, label, description }) => ({ id, label, description })),
      }),
    }),
    endpoint({
      route: 'POST /v1/demo/{action}',
      summary: "Press one of the demo's buttons",
      roles: DISPATCHERS,
      answer: answers.message,
      async handle({ params }) {
        const action = demoActions.find(({ id }) => id === params.action);
        if (action) return { message: await action.run() };
        const message = `this daemon has no demo action "${params.action}"`;
        throw new InputError({ code: 'unknown-route', message });
      },
    }),
  ];
}
