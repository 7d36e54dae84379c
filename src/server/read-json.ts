import type { IncomingHttpHeaders } from 'node:http';
import { FILE_LIMITS } from '../formats/limits.js';
import { InputError } from '../model/errors.js';

/** For JSON that is checked on the main thread, where every wrong value costs the others time. */
export const MOST_VALUES = { message: 12_000, command: 50_000, batch: 250_000 };

const [QUOTE, BACKSLASH, COMMA, OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] =
  Buffer.from('"\\,[]{}');
const utf8 = new TextDecoder();

/** Parses a body or frame. A byte-order mark is passed over. */
export function readJson(bytes: Uint8Array, mostValues = Infinity): unknown {
  const excess = excessIn(bytes, mostValues);
  if (excess) throw new InputError({ code: 'limit-exceeded', message: `the JSON ${excess}` });
  try {
    return JSON.parse(utf8.decode(bytes));
  } catch (error) {
    const message = `expected JSON: ${(error as Error).message}`;
    throw new InputError({ code: 'malformed-request', message });
  }
}

/** Counted before parsing, which takes seconds and gigabytes for megabytes of opening brackets. */
function excessIn(bytes: Uint8Array, mostValues: number): string | undefined {
  let depth = 0;
  let values = 1;
  let inString = false;
  for (let i = 0; i < bytes.length; i++) {
    const byte = bytes[i];
    if (byte === QUOTE) inString = !inString;
    else if (inString) i += byte === BACKSLASH ? 1 : 0;
    else if (byte === COMMA) values++;
    else if (byte === OPEN_LIST || byte === OPEN_OBJECT) depth++;
    else if (byte === CLOSE_LIST || byte === CLOSE_OBJECT) depth--;
    if (depth > FILE_LIMITS.nesting)
      return `is nested more than ${FILE_LIMITS.nesting} levels deep`;
    if (values > mostValues) return `has more than ${mostValues} values`;
  }
  return undefined;
}

export function isJson({ headers }: { headers: IncomingHttpHeaders }): boolean {
  return /^application\/json\b/i.test(headers['content-type'] ?? '');
}
