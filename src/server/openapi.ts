import swagger from '@fastify/swagger';
import type { FastifyInstance, FastifySchema } from 'fastify';
import { z } from 'zod';
import { ERROR_CODES } from '../model/errors.js';
import type { Endpoint } from './endpoint.js';
import { RELEASE } from './release.js';

const errorAnswer = {
  description: 'A refusal. Nothing was changed.',
  content: { 'application/json': { schema: { $ref: 'error#' } } },
};

/** Must come before the routes, which it collects for `app.swagger()`. */
export async function describeApi(app: FastifyInstance): Promise<void> {
  const fault = z.object({
    code: z.enum(Object.keys(ERROR_CODES)),
    message: z.string(),
    path: z.string().optional(),
  });
  const error = fault.extend({ faults: z.array(fault).optional() });
  app.addSchema({ $id: 'error', ...jsonSchema(z.object({ error })) });
  await app.register(swagger, {
    openapi: {
      openapi: '3.1.0',
      info: { title: 'voltroute', version: RELEASE },
      components: { securitySchemes: { token: { type: 'http', scheme: 'bearer' } } },
    },
    refResolver: { buildLocalReference: (json) => json.$id as string },
    transform: ({ url, route }) => {
      const endpoint = route.config?.endpoint;
      return { url, schema: endpoint ? operationOf(endpoint) : { hide: true } };
    },
  });
}

function operationOf(endpoint: Endpoint): FastifySchema {
  const { summary, roles, query, body, accepts, answer } = endpoint;
  const bodies = accepts ?? (body && { 'application/json': body });
  const answers =
    typeof answer === 'string' ? { [answer]: z.string() } : { 'application/json': answer };
  const success = endpoint.connect
    ? {
        101: { description: 'A WebSocket, which sends these frames.', content: contentOf(answers) },
      }
    : { 200: { description: 'Done.', content: contentOf(answers) } };
  return {
    summary,
    description: roles === 'public' ? 'Needs no token.' : `Roles: ${roles.join(', ')}.`,
    security: roles === 'public' ? [] : [{ token: [] }],
    ...(query && { querystring: jsonSchema(query) }),
    ...(bodies && { body: { content: contentOf(bodies) } }),
    response: { ...success, default: errorAnswer },
  };
}

function contentOf(schemas: Record<string, z.ZodType>) {
  const entries = Object.entries(schemas);
  return Object.fromEntries(
    entries.map(([type, schema]) => [type, { schema: jsonSchema(schema) }]),
  );
}

function jsonSchema(schema: z.ZodType): object {
  const { $schema: _dialect, ...json } = z.toJSONSchema(schema, {
    io: 'input',
    unrepresentable: 'any',
  });
  return json;
}
