import type { Problem } from '../model/problem.js';
import { benchmarkFormatOf, checkRules } from './benchmarks/formats.js';
import type { Rules } from './benchmarks/rules.js';
import { type Content, decodeText } from './decode-text.js';
import { isRecord, parseDocument } from './document.js';
import { unknownFormat } from './malformed.js';

export interface ReadProblemOptions {
  rules?: Rules;
}

/**
 * Reads a problem in the product's own format or a benchmark's, which it tells from the content.
 */
export async function readProblem(
  content: Content,
  { rules }: ReadProblemOptions = {},
): Promise<Problem> {
  const text = await decodeText(content);
  const format = benchmarkFormatOf(text);
  checkRules(rules, format);
  if (format) return format.read(text, rules);

  // Schemas are loaded late: a time limit counts from the process's start, and few benchmarks need
  // them.
  const json = await readProblemJson(text);
  if (isRecord(json) && 'vehicle_capacity' in json) {
    return (await import('./benchmarks/loggibud.js')).readLoggibud(json);
  }
  return (await import('../model/parse-problem.js')).parseProblem(json);
}

/** A problem or a fleet in JSON or YAML, as it is written and not yet checked. */
export async function readProblemJson(content: Content): Promise<unknown> {
  const document = await parseDocument(await decodeText(content));
  if (document) return document.value;
  throw unknownFormat(
    'this is neither a problem in JSON or YAML nor a benchmark instance; a sheet of orders goes beside a fleet file, as in "solve FLEET --orders SHEET"',
  );
}
