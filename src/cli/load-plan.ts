import { readPlan } from '../formats/read-plan.js';
import type { StatedPlan } from '../model/plan-schema.js';
import type { Problem } from '../model/problem.js';
import { readInput } from './files.js';

export function loadPlan(file: string, problem: Problem): Promise<StatedPlan> {
  return readInput(file, (content) => readPlan(content, problem));
}
