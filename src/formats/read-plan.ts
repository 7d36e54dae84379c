import { parsePlan, type StatedPlan } from '../model/plan-schema.js';
import type { Problem } from '../model/problem.js';
import { type Content, decodeText } from './decode-text.js';
import { parseJson } from './json.js';
import { looksLikeSol, readSol } from './sol.js';

/** Reads a plan for `problem`: JSON, or VRPLIB's `.sol`. */
export async function readPlan(content: Content, problem: Problem): Promise<StatedPlan> {
  const text = await decodeText(content);
  return looksLikeSol(text) ? readSol(text, problem) : parsePlan(parseJson(text));
}
