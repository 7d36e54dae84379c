import type { FastifyInstance, FastifyReply, FastifyRequest, HTTPMethods } from 'fastify';
import type { Caller } from '../model/access.js';
import { InputError } from '../model/errors.js';
import { validate } from '../model/validate.js';
import type { Call, Endpoint } from './endpoint.js';
import { MOST_VALUES, readJson } from './read-json.js';
import type { Services } from './services.js';

declare module 'fastify' {
  interface FastifyContextConfig {
    endpoint?: Endpoint;
  }
  interface FastifyRequest {
    caller?: Caller;
  }
}

const NOBODY: Caller = { name: '', role: 'viewer' };
const NO_BYTES = Buffer.alloc(0);

export function mount(app: FastifyInstance, endpoint: Endpoint, { settings }: Services): void {
  const [method = '', path = ''] = endpoint.route.split(' ');
  const { limits } = settings;
  const route = {
    method: method as HTTPMethods,
    url: path.replaceAll(/\{(\w+)\}/g, ':$1'),
    config: { endpoint },
    bodyLimit: endpoint.limit ? limits[endpoint.limit] : Math.ceil(limits.bodyBytes / 8),
  };
  if (endpoint.connect) {
    mountSocket(app, endpoint, route);
    return;
  }
  app.route({
    ...route,
    handler: async (request, reply) => {
      const answer = await endpoint.handle(callOf(endpoint, request, reply));
      if (typeof endpoint.answer === 'string') void reply.type(endpoint.answer);
      return answer;
    },
  });
}

function mountSocket(
  app: FastifyInstance,
  endpoint: Endpoint,
  route: { method: HTTPMethods; url: string },
): void {
  const admitted = new WeakMap<FastifyRequest, Call>();
  app.route({
    ...route,
    // Before the upgrade, while a refusal can still be an HTTP answer.
    preHandler: async (request, reply) => {
      const call = callOf(endpoint, request, reply);
      await endpoint.handle(call);
      admitted.set(request, call);
    },
    handler: () => {
      throw new InputError({ code: 'upgrade-required', message: 'connect with a WebSocket' });
    },
    wsHandler: (socket, request) => endpoint.connect?.(socket, admitted.get(request) as Call),
  });
}

function callOf(endpoint: Endpoint, request: FastifyRequest, reply: FastifyReply): Call {
  const { caller = NOBODY } = request;
  const bytes = (request.body as Buffer | undefined) ?? NO_BYTES;
  return {
    params: request.params as Call['params'],
    query: endpoint.query && validate(endpoint.query, { ...(request.query as object) }),
    body:
      endpoint.body &&
      validate(endpoint.body, bytes.length > 0 ? readJson(bytes, MOST_VALUES.command) : {}),
    bytes,
    caller,
    by: caller.name,
    request,
    reply,
  };
}
