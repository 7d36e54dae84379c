import websocket from '@fastify/websocket';
import Fastify, { type FastifyInstance, type FastifyReply, type FastifyRequest } from 'fastify';
import { SOCKET_PROTOCOL } from '../model/access.js';
import { InputError } from '../model/errors.js';
import { safetyHeaders, serveConsole } from './console-page.js';
import type { Endpoint } from './endpoint.js';
import { guard } from './guard.js';
import { mount } from './mount.js';
import { describeApi } from './openapi.js';
import { refusalOf, tooLarge } from './refusals.js';
import { dispatchRoutes } from './routes/dispatch.js';
import { exportRoutes } from './routes/exports.js';
import { fleetRoutes } from './routes/fleet.js';
import { importRoutes } from './routes/imports.js';
import { orderRoutes } from './routes/orders.js';
import { planRoutes } from './routes/plans.js';
import { serviceRoutes } from './routes/service.js';
import { trackerRoutes } from './routes/trackers.js';
import { vehicleRoutes } from './routes/vehicles.js';
import type { Services } from './services.js';
import { dispatchSocket } from './sockets/dispatch-socket.js';
import { vehicleSocket } from './sockets/vehicle-socket.js';
import { transportOf } from './transport.js';

const ENDPOINTS: ((services: Services) => Endpoint | Endpoint[])[] = [
  serviceRoutes,
  fleetRoutes,
  vehicleRoutes,
  orderRoutes,
  importRoutes,
  planRoutes,
  exportRoutes,
  dispatchRoutes,
  trackerRoutes,
  vehicleSocket,
  dispatchSocket,
];

/** An id has up to 200 characters, and one of them up to nine once it is escaped. */
const LONGEST_PATH_ID = 1800;
const REQUEST_TIMEOUT_MS = 120_000;
/** A frame above its limit is answered with an error. One this many times above it ends the socket. */
const MOST_FRAME_EXCESS = 16;

export async function buildApp(services: Services): Promise<FastifyInstance> {
  const { settings, logger } = services;
  const refuse = (thrown: unknown, request: FastifyRequest, reply: FastifyReply) => {
    const isTooLarge = (thrown as { statusCode?: number }).statusCode === 413;
    const cause = isTooLarge ? tooLarge('the body', request.routeOptions.bodyLimit) : thrown;
    const { status, error } = refusalOf(cause, services);
    if (status === 401) void reply.header('www-authenticate', 'Bearer');
    void reply.code(status).send({ error });
  };
  const app = Fastify({
    ...transportOf(settings),
    return503OnClosing: false,
    trustProxy: settings.trustProxy,
    requestTimeout: REQUEST_TIMEOUT_MS,
    routerOptions: { maxParamLength: LONGEST_PATH_ID, ignoreTrailingSlash: true },
    frameworkErrors: refuse,
  }) as FastifyInstance;
  app.server.maxConnections = settings.limits.connections;
  app.setErrorHandler(refuse);
  app.setNotFoundHandler(({ method, url }) => {
    const message = `there is no route ${method} ${url.split('?')[0]}; /openapi.json lists them`;
    throw new InputError({ code: 'unknown-route', message });
  });
  // Each route reads its body itself, with zod, which never turns null into 0.
  app.removeAllContentTypeParsers();
  app.addContentTypeParser('*', { parseAs: 'buffer' }, (_, bytes, done) => done(null, bytes));

  await app.register(websocket, {
    options: {
      maxPayload: settings.limits.frameBytes * MOST_FRAME_EXCESS,
      // One frame a turn, so that a burst on one socket does not hold up the others.
      allowSynchronousEvents: false,
      handleProtocols: (offered) => offered.has(SOCKET_PROTOCOL) && SOCKET_PROTOCOL,
    },
    errorHandler(error, socket) {
      logger.warn(`a socket failed: ${error.message}`);
      socket.close();
    },
    preClose: () => services.links.close(),
  });
  observe(app, services);
  await guard(app, services);
  await describeApi(app);
  for (const endpoint of ENDPOINTS.flatMap((of) => of(services))) mount(app, endpoint, services);
  await serveConsole(app);
  return app;
}

/** Logs name the route and never the address, whose query may hold a token. */
function observe(app: FastifyInstance, { settings, metrics, logger }: Services): void {
  const headers = safetyHeaders(settings);
  app.addHook('onRequest', (_request, reply, done) => {
    void reply.headers(headers);
    done();
  });
  app.addHook('onResponse', ({ routeOptions, caller, ip }, reply, done) => {
    const route = routeOptions.config.endpoint?.route ?? 'other';
    const { statusCode: status, elapsedTime } = reply;
    metrics.requests.observe({ route, status }, elapsedTime / 1000);
    logger.debug({ status, by: caller?.name, from: ip, ms: Math.round(elapsedTime) }, route);
    done();
  });
}
