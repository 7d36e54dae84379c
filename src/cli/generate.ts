import { parse } from 'node:path';
import { z } from 'zod';
import { InputError } from '../model/errors.js';
import type { ProblemInput } from '../model/problem-schema.js';
import {
  type CongestedScenarioOptions,
  generateCongestedScenario,
} from '../simulator/generators/congested-scenario.js';
import { type DayOptions, generateDay } from '../simulator/generators/day.js';
import { type ElectricOptions, electrify } from '../simulator/generators/electric-instance.js';
import { generateRandomScenario } from '../simulator/generators/random-scenario.js';
import { checkWritable, inFile, writeOutput } from './files.js';
import { loadProblem } from './load-problem.js';

interface Out {
  out?: string;
}

export function writeDay(flags: DayOptions & Out): void {
  if (flags.date !== undefined && !z.iso.date().safeParse(flags.date).success) {
    const message = 'expected a date such as 2027-01-11';
    throw new InputError({ code: 'invalid-value', message, path: '--date' });
  }
  write(problemText(generateDay(flags)), flags);
}

export function writeRandom(flags: Out & { nodes: number; vehicles: number[]; seed: number }) {
  write(problemText(generateRandomScenario({ ...flags, vehiclesPerDepot: flags.vehicles })), flags);
}

export function writeCongested(flags: CongestedScenarioOptions & Out): void {
  write(problemText(generateCongestedScenario(flags)), flags);
}

export async function writeElectric(flags: Omit<ElectricOptions, 'name'> & Out & { file: string }) {
  const { file, out } = flags;
  if (out !== undefined) checkWritable(out);
  const problem = await loadProblem(file, {});
  write(await inFile(file, () => electrify(problem, { ...flags, name: parse(file).name })), flags);
}

/** JSON with a line for each item of a list, which is easy to read, search and edit. */
function problemText(problem: ProblemInput): string {
  const entries = Object.entries(problem).map(([key, value]) => {
    if (!Array.isArray(value)) return `  "${key}": ${JSON.stringify(value)}`;
    return `  "${key}": [${value.map((item) => `\n    ${JSON.stringify(item)}`).join(',')}\n  ]`;
  });
  return `{\n${entries.join(',\n')}\n}\n`;
}

function write(text: string, { out }: Out): void {
  if (out === undefined) process.stdout.write(text);
  else writeOutput(out, text);
}
