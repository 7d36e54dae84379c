import {
  type Document,
  isScalar,
  isSeq,
  Lexer,
  LineCounter,
  type Node,
  parseDocument,
  visit,
} from 'yaml';
import { checkSize, FILE_LIMITS, limitError } from './limits.js';
import { malformed, quote } from './malformed.js';

/** These keys hold ids or lists of them, so `007` and `true` stay as they are written. */
const ID_KEYS = new Set([
  'id',
  'type',
  'start',
  'end',
  'depot',
  'vehicle',
  'ref',
  'skills',
  'onboard',
  'connectors',
]);

export function parseYaml(text: string): unknown {
  checkSize('the YAML file', text.length, FILE_LIMITS.markupBytes);
  checkTokens(text);
  const lineCounter = new LineCounter();
  const lineOf = (offset = 0) => lineCounter.linePos(offset).line;
  // The parser's own search for repeated keys takes quadratic time.
  const options = {
    lineCounter,
    merge: true,
    uniqueKeys: false,
    prettyErrors: false,
    logLevel: 'error',
  } as const;
  const document = parseDocument(text.replaceAll(/\r(?!\n)/g, '\n'), options);
  const [error] = document.errors;
  if (error?.code === 'RESOURCE_EXHAUSTION') throw tooDeep();
  if (error) {
    throw malformed(`this is not valid YAML: ${error.message.slice(0, 200)}`, lineOf(error.pos[0]));
  }
  checkNodes(document, lineOf);
  const value = valueOf(document);
  checkExpansion(value);
  return value;
}

/**
 * The lexer needs no memory, while the parser builds all of a document before it can be looked at.
 */
function checkTokens(text: string): void {
  let [tokens, brackets, dashes] = [0, 0, 0];
  for (const token of new Lexer().lex(text)) {
    if (++tokens > FILE_LIMITS.yamlTokens) {
      throw limitError('the YAML has too many tokens', FILE_LIMITS.yamlTokens);
    }
    if (token === '[' || token === '{') brackets++;
    else if (token === ']' || token === '}') brackets = Math.max(0, brackets - 1);
    else if (token === '-' || token === '?') dashes++;
    else if (token.endsWith('\n')) dashes = 0;
    if (brackets + dashes > FILE_LIMITS.nesting) throw tooDeep();
  }
}

function checkNodes(document: Document, lineOf: (offset?: number) => number): void {
  let aliases = 0;
  visit(document, {
    Alias() {
      if (++aliases > FILE_LIMITS.yamlAliases) throw tooManyAliases();
    },
    Seq(_key, _list, ancestors) {
      if (ancestors.length > 2 * FILE_LIMITS.nesting) throw tooDeep();
    },
    Map(_key, map, ancestors) {
      if (ancestors.length > 2 * FILE_LIMITS.nesting) throw tooDeep();
      const keys = new Set<string>();
      for (const { key, value } of map.items) {
        const name = isScalar(key) ? (key.source ?? '') : undefined;
        const line = lineOf((key as Node | null)?.range?.[0]);
        if (name === undefined) throw malformed('a key must be plain text', line);
        if (keys.has(name)) throw malformed(`the key ${quote(name)} comes twice`, line);
        keys.add(name);
        if (ID_KEYS.has(name)) keepAsWritten(value);
      }
    },
  });
}

function keepAsWritten(node: unknown): void {
  for (const item of isSeq(node) ? node.items : [node]) {
    if (isScalar(item) && item.value !== null) item.value = item.source;
  }
}

function valueOf(document: Document): unknown {
  try {
    return document.toJS({ maxAliasCount: FILE_LIMITS.yamlAliases });
  } catch (error) {
    const { message } = error as Error;
    if (error instanceof RangeError) throw tooDeep();
    throw /alias count/i.test(message)
      ? tooManyAliases()
      : malformed(`this is not valid YAML: ${message.slice(0, 200)}`);
  }
}

/** Aliases share their values, so a small file can stand for a huge or endless one. */
function checkExpansion(root: unknown): void {
  let values = 0;
  const walk = (value: unknown, depth: number) => {
    if (++values > FILE_LIMITS.yamlValues) {
      throw limitError('the aliases stand for too many values', FILE_LIMITS.yamlValues);
    }
    if (typeof value !== 'object' || value === null) return;
    if (depth > FILE_LIMITS.nesting) throw tooDeep();
    for (const inner of Object.values(value)) walk(inner, depth + 1);
  };
  walk(root, 1);
}

const tooDeep = () => limitError('the YAML is nested too deeply', FILE_LIMITS.nesting);
const tooManyAliases = () => limitError('the YAML has too many aliases', FILE_LIMITS.yamlAliases);
