import { z } from 'zod';
import { VoltrouteError } from '../../model/errors.js';
import type { RoadSettings } from '../../model/roads.js';

const DEFAULT_TIMEOUT_SECONDS = 10;

/** Sends a GET, or a POST where there is a body, and gives the JSON of a 200 or 400 answer. */
export type Ask = (path: string, body?: object) => Promise<unknown>;

export function routerFailure(cause: string): VoltrouteError {
  return new VoltrouteError({ code: 'router-failed', message: `the road router ${cause}` });
}

/** A name and password in the address become a header, and its query goes with every request. */
export function connect(settings: RoadSettings, closed: AbortSignal): Ask {
  const { timeoutSeconds = DEFAULT_TIMEOUT_SECONDS } = settings;
  const { origin, pathname, search, username, password } = new URL(settings.url);
  const login = Buffer.from(decodeURIComponent(`${username}:${password}`)).toString('base64');
  const headers = username ? { authorization: `Basic ${login}` } : undefined;

  return async (path, body) => {
    const query = path.includes('?') ? search.replace('?', '&') : search;
    const request = new AbortController();
    const abort = () => request.abort();
    const timer = setTimeout(abort, timeoutSeconds * 1000);
    closed.addEventListener('abort', abort);
    try {
      closed.throwIfAborted();
      const response = await fetch(origin + pathname.replace(/\/$/, '') + path + query, {
        ...(body && { method: 'POST', body: JSON.stringify(body) }),
        headers: { ...headers, ...(body && { 'content-type': 'application/json' }) },
        redirect: 'manual',
        signal: request.signal,
      });
      const text = await response.text();
      if (response.ok || response.status === 400) return JSON.parse(text);
      throw routerFailure(`answered with status ${response.status}`);
    } catch (error) {
      if (request.signal.aborted) throw routerFailure(`did not answer in ${timeoutSeconds} s`);
      throw asFailure(error);
    } finally {
      clearTimeout(timer);
      closed.removeEventListener('abort', abort);
    }
  };
}

/** The message leaves the address out, since it may hold a key. */
function asFailure(error: unknown): VoltrouteError {
  if (error instanceof VoltrouteError) return error;
  if (error instanceof SyntaxError) return routerFailure('did not answer in JSON');
  const code = (error as { cause?: { code?: string } }).cause?.code;
  return routerFailure(`cannot be reached${code ? ` (${code})` : ''}`);
}

export function readAnswer<Schema extends z.ZodType>(schema: Schema, answer: unknown) {
  const { data, success } = schema.safeParse(answer);
  if (success) return data;
  throw routerFailure('gave an answer of the wrong shape; is its kind set right?');
}

/** Reads the rows of a matrix, where `null` is no road, into cells of `unit` times their value. */
export function cellsSchema(rows: number, columns: number, unit = 1) {
  // Routers give small negative figures between points that share a stretch of road.
  const cellOf = (value: number | null) => (value === null ? Infinity : Math.max(0, value) * unit);
  return z
    .array(z.array(z.number().nullable()).length(columns))
    .length(rows)
    .transform((matrix) => new Float32Array(matrix.flat().map(cellOf)));
}
