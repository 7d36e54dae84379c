import { FILE_LIMITS, limitError } from './limits.js';
import { lineAt, malformed } from './malformed.js';

const [QUOTE, BACKSLASH] = [0x22, 0x5c];
const [OPEN_LIST, CLOSE_LIST, OPEN_OBJECT, CLOSE_OBJECT] = [0x5b, 0x5d, 0x7b, 0x7d];

export function looksLikeJson(text: string): boolean {
  // A comment is not allowed, but what follows it is meant to be JSON.
  return /^\s*([[{]|\/[/*])/.test(text);
}

export function parseJson(text: string): unknown {
  checkStructure(text);
  try {
    return JSON.parse(text);
  } catch (error) {
    const { message } = error as SyntaxError;
    const cause = message.replace(/( in JSON)? at position.*|, (\.\.\.)?".*/s, '');
    throw malformed(`this is not valid JSON: ${cause}`, lineAt(text, faultOffset(text, message)));
  }
}

/** Runs first, since parsing cannot be stopped half way. */
function checkStructure(text: string): void {
  const { nesting, jsonContainers } = FILE_LIMITS;
  let [depth, containers] = [0, 0];
  let inString = false;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) inString = !inString;
    else if (inString) at += Number(code === BACKSLASH);
    else if (code === CLOSE_LIST || code === CLOSE_OBJECT) depth--;
    else if (code === OPEN_LIST || code === OPEN_OBJECT) {
      if (++depth > nesting) {
        throw limitError('the JSON is nested too deeply', nesting, `line ${lineAt(text, at)}`);
      }
      if (++containers > jsonContainers) {
        throw limitError('the JSON has too many objects and lists', jsonContainers);
      }
    }
  }
}

/** V8 gives either a position, or an excerpt that starts ten characters before the fault. */
function faultOffset(text: string, message: string): number {
  const position = /at position (\d+)/.exec(message)?.[1];
  if (position) return Number(position);
  const [, token = '', cut, excerpt] =
    /'(.)', (\.\.\.)?"(.*)"(?:\.\.\.)? is not/s.exec(message) ?? [];
  if (excerpt === undefined) return text.trimEnd().length;
  return cut ? text.indexOf(excerpt) + 10 : excerpt.indexOf(token);
}
