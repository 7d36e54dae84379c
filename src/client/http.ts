import { type Fault, VoltrouteError } from '../model/errors.js';

export interface Address {
  /** The daemon's, such as `http://127.0.0.1:8080`. */
  url: string;
  token: string;
}

export type Query = Record<string, string | number | boolean | string[] | undefined>;

export interface RequestParts {
  query?: Query;
  /** Sent as JSON. */
  body?: unknown;
  /** Sent as it is. */
  file?: Blob | string;
  signal?: AbortSignal;
}

/** The daemon's refusal. `status` is the HTTP status, or 0 where no answer came. */
export class ApiError extends VoltrouteError {
  override readonly name = 'ApiError';

  constructor(
    readonly status: number,
    { faults = [], ...first }: Fault & { faults?: Fault[] },
  ) {
    super(first, faults.slice(1));
  }
}

/** A tag that escapes the ids in a path. */
export function path(parts: TemplateStringsArray, ...ids: (string | number)[]): string {
  return String.raw(parts, ...ids.map(encodeURIComponent));
}

/** Keeps the address's own path, under which a reverse proxy may serve the daemon. */
export function urlOf(address: Address, route: string, query: Query = {}): URL {
  const url = new URL(address.url.replace(/\/+$/, '') + route);
  for (const [key, value] of Object.entries(query)) {
    for (const one of [value ?? []].flat()) url.searchParams.append(key, String(one));
  }
  return url;
}

/** Gives a 2xx answer, and throws an `ApiError` for anything else. */
export async function send(
  address: Address,
  method: string,
  route: string,
  { query, body, file, signal }: RequestParts = {},
): Promise<Response> {
  const headers: Record<string, string> = { authorization: `Bearer ${address.token}` };
  if (file !== undefined) headers['content-type'] = 'application/octet-stream';
  if (body !== undefined) headers['content-type'] = 'application/json';
  let response: Response;
  try {
    const request = { method, headers, signal, body: file ?? JSON.stringify(body) };
    response = await fetch(urlOf(address, route, query), request);
  } catch (error) {
    const { message: cause } = ((error as Error).cause ?? error) as Error;
    const message = `the daemon at ${address.url} cannot be reached: ${cause}`;
    throw new ApiError(0, { code: 'connection-failed', message });
  }
  if (response.ok) return response;
  const answer = (await response.json().catch(() => null)) as { error?: Fault } | null;
  const message = `${address.url} answered ${response.status} ${response.statusText}`;
  const fault = answer?.error?.code ? answer.error : undefined;
  throw new ApiError(response.status, fault ?? { code: 'connection-failed', message });
}
