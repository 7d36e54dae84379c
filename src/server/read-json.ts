import type { IncomingHttpHeaders } from 'node:http';
import { InputError } from '../model/errors.js';

/** The deepest of our own formats has seven levels. */
export const MOST_JSON_DEPTH = 32;

const [QUOTE, BACKSLASH, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = Buffer.from('"\\[]{}');
const utf8 = new TextDecoder();

/** Parses a body or frame. A byte-order mark is passed over. */
export function readJson(bytes: Uint8Array): unknown {
  if (isTooDeep(bytes)) {
    const message = `the JSON is nested more than ${MOST_JSON_DEPTH} levels deep`;
    throw new InputError({ code: 'limit-exceeded', message });
  }
  try {
    return JSON.parse(utf8.decode(bytes));
  } catch (error) {
    const message = `expected JSON: ${(error as Error).message}`;
    throw new InputError({ code: 'malformed-request', message });
  }
}

/** Counted before parsing, which takes seconds and gigabytes for megabytes of opening brackets. */
function isTooDeep(bytes: Uint8Array): boolean {
  let depth = 0;
  let inString = false;
  for (let i = 0; i < bytes.length && depth <= MOST_JSON_DEPTH; i++) {
    const byte = bytes[i];
    if (byte === QUOTE) inString = !inString;
    else if (inString) i += byte === BACKSLASH ? 1 : 0;
    else if (byte === OPEN_LIST || byte === OPEN_OBJECT) depth++;
    else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) depth--;
  }
  return depth > MOST_JSON_DEPTH;
}

export function isJson({ headers }: { headers: IncomingHttpHeaders }): boolean {
  return /^application\/json\b/i.test(headers['content-type'] ?? '');
}
