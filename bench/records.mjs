import { existsSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, relative } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readProblem } from '../dist/formats/read-problem.js';
import { writeSol } from '../dist/formats/sol.js';
import { PRINTED_PRECISION } from './targets.mjs';

function beats(set, ours, theirs, margin = PRINTED_PRECISION) {
  if (set.fewestVehicles && ours.vehicles !== theirs.vehicles) {
    return ours.vehicles < theirs.vehicles;
  }
  return ours.cost < theirs.cost - margin;
}

/**
 * Keeps a run's routes as a `.sol` file, which `voltroute check` reads, if they beat both the best
 * known value and the record kept before. Returns the file's path if they did.
 */
export async function keepRecord(data, set, instance, run) {
  const path = fileURLToPath(new URL(`records/${set.name}/${instance.name}.sol`, import.meta.url));
  if (run.fault || !beats(set, run, { cost: instance.best, vehicles: instance.bestVehicles })) {
    return undefined;
  }
  if (existsSync(path) && !beats(set, run, keptIn(path), 1e-6)) return undefined;

  const problem = await readProblem(readFileSync(instance.file), { rules: set.rules });
  const fleet = set.fewestVehicles ? ` with ${instance.bestVehicles} vehicles` : '';
  const notes = [
    `Beats: ${instance.best}${fleet}, from ${set.source}`,
    `Command: voltroute solve ${relative(data, instance.file)} ${run.flags.join(' ')}`,
  ];
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, `${writeSol(problem, run.plan)}${notes.join('\n')}\n`);
  return relative(process.cwd(), path);
}

function keptIn(path) {
  const text = readFileSync(path, 'utf8');
  return { cost: Number(/^Cost: (.*)/m.exec(text)[1]), vehicles: text.match(/^Route #/gm).length };
}
