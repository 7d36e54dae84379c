import { readProblem } from '../formats/read-problem.js';
import type { Problem } from '../model/problem.js';
import { readInput } from './files.js';
import type { ProblemFlags } from './problem-flags.js';

export async function loadProblem(file: string, { rules }: ProblemFlags): Promise<Problem> {
  return readInput(file, (content) => readProblem(content, { rules }));
}
