import rateLimit from '@fastify/rate-limit';
import type { FastifyInstance, FastifyRequest } from 'fastify';
import { InputError } from '../model/errors.js';
import { identifyBy, requireRole, secretIn } from './access.js';
import type { Services } from './services.js';

/** Checks every request's rate, token and role, before any of its body is read. */
export async function guard(app: FastifyInstance, { tokens, settings }: Services): Promise<void> {
  const identify = identifyBy(tokens, settings.adminToken);
  const { requestsPerSecond, connections } = settings.limits;
  await app.register(rateLimit, { global: false, cache: connections });
  const countRequest = app.createRateLimit({
    max: requestsPerSecond,
    timeWindow: 1000,
    keyGenerator: ({ caller, ip }) => (caller ? `token ${caller.name}` : ip),
    // A fleet that shares a gateway's token comes back all at once; sockets have limits of their own.
    allowList: ({ caller, ws }) => ws && caller !== undefined,
  });

  app.decorateRequest('caller');
  app.addHook('onRequest', async (request, reply) => {
    const secret = secretIn(request.headers) ?? secretInQuery(request);
    request.caller = secret === undefined ? undefined : identify(secret);
    const rate = await countRequest(request);
    if (!rate.isAllowed && rate.isExceeded) {
      void reply.header('retry-after', 1);
      const message = `more than ${requestsPerSecond} requests came in one second`;
      throw new InputError({ code: 'rate-limited', message });
    }
    const { endpoint } = request.routeOptions.config;
    if (endpoint && endpoint.roles !== 'public') requireRole(request.caller, endpoint.roles);
    if (request.ws && !endpoint?.connect) {
      throw new InputError({
        code: 'unknown-route',
        message: 'there is no WebSocket at this path',
      });
    }
  });
}

function secretInQuery({ routeOptions, query }: FastifyRequest): string | undefined {
  if (!routeOptions.config.endpoint?.takesTokenInQuery) return undefined;
  const { token } = query as { token?: unknown };
  return typeof token === 'string' ? token : undefined;
}
