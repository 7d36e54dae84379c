import type { FastifyReply, FastifyRequest } from 'fastify';
import type { WebSocket } from 'ws';
import type { z } from 'zod';
import type { Caller, Role } from '../model/access.js';
import type { Limits } from './settings.js';

type ParamNames<Path> = Path extends `${string}{${infer Name}}${infer Rest}`
  ? Name | ParamNames<Rest>
  : never;

export interface Call<Path extends string = string, Query = unknown, Body = unknown> {
  params: Record<ParamNames<Path>, string>;
  query: Query;
  body: Body;
  /** The body as it came. */
  bytes: Buffer;
  /** Nobody in particular on a public route. */
  caller: Caller;
  /** The caller's name, for the record of changes. */
  by: string;
  request: FastifyRequest;
  reply: FastifyReply;
}

/** One route: who may call it, what it takes and what it does. The API's description is made from it. */
export interface Endpoint<Path extends string = string, Query = unknown, Body = unknown> {
  route: `${'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE'} ${Path}`;
  summary: string;
  roles: readonly Role[] | 'public';
  /** For trackers, which cannot set a header. */
  takesTokenInQuery?: true;
  query?: z.ZodType<Query>;
  /** Read as JSON, and checked before `handle`. An empty body counts as `{}`. */
  body?: z.ZodType<Body>;
  /** For a route that reads `bytes` itself: what it takes, by media type. */
  accepts?: Record<string, z.ZodType>;
  /** Default: an eighth of `bodyBytes`. */
  limit?: keyof Limits & `${string}Bytes`;
  /** The answer's schema, or its media type where it is not JSON. */
  answer: z.ZodType | string;
  /** Gives the answer. For a socket, it refuses the handshake by throwing. */
  handle(call: Call<Path, Query, Body>): unknown;
  connect?(socket: WebSocket, call: Call<Path, Query, Body>): void | Promise<void>;
}

/** Infers the types of a call from the route's path and schemas. */
export function endpoint<Path extends string, Query = unknown, Body = unknown>(
  definition: Endpoint<Path, Query, Body>,
): Endpoint {
  return definition as Endpoint;
}
