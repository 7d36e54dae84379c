import { InputError } from '../model/errors.js';
import type { Problem } from '../model/problem.js';
import { benchmarkFormatOf, checkRules } from './benchmarks/formats.js';
import type { Rules } from './benchmarks/rules.js';
import { type Content, decodeText } from './decode-text.js';
import { looksLikeJson, parseJson } from './json.js';

export interface ReadProblemOptions {
  rules?: Rules;
}

/** Reads a problem in the product's own format or a benchmark's, which it tells from the content. */
export async function readProblem(
  content: Content,
  { rules }: ReadProblemOptions = {},
): Promise<Problem> {
  const text = await decodeText(content);
  const format = benchmarkFormatOf(text);
  checkRules(rules, format);
  if (format) return format.read(text, rules);
  if (!looksLikeJson(text))
    throw new InputError({ code: 'unknown-format', message: 'this is no known format' });
  const document = parseJson(text);
  if (Object.hasOwn(Object(document) as object, 'vehicle_capacity'))
    return (await import('./benchmarks/loggibud.js')).readLoggibud(document);
  // Loaded late: a time limit counts from the process's start, and benchmarks need no schemas.
  const { parseProblem } = await import('../model/parse-problem.js');
  return parseProblem(document);
}
