import { join } from 'node:path';
import { InputError } from '../../model/errors.js';
import type { Plan } from '../../model/plan.js';
import type { Location, Problem } from '../../model/problem.js';
import type { Roads } from '../../model/roads.js';
import { checkWritable, makeFolder, writeOutput } from '../files.js';

export interface OutputFlags {
  json?: boolean;
  out?: string;
  report?: string;
  geojson?: string;
  runSheets?: string;
  sol?: string;
}

interface Solved {
  /** Of the problem's file. */
  name: string;
  problem: Problem;
  plan: Plan;
  roads?: Roads;
}

/** Finds what would keep the plan from being written, before the search spends its time. */
export function prepareOutputs(
  problem: Problem,
  { out, report, geojson, sol, runSheets }: OutputFlags,
): void {
  if (geojson && problem.depots.some(({ location }) => location.lat === undefined)) {
    const message = 'GeoJSON needs "lat" and "lon", which the locations of this problem lack';
    throw new InputError({ code: 'invalid-option', message, path: '--geojson' });
  }
  if (runSheets) makeFolder(runSheets);
  for (const file of [out, report, geojson, sol]) if (file) checkWritable(file);
}

/** Each writer is loaded only when it is asked for, since the time limit is still running. */
export async function writeOutputs(solved: Solved, flags: OutputFlags): Promise<void> {
  const { problem, plan, roads } = solved;
  if (flags.json) console.log(JSON.stringify(plan));
  else console.log((await import('./plan-table.js')).describePlan(problem, plan));
  if (flags.out) writeOutput(flags.out, `${JSON.stringify(plan, undefined, 2)}\n`);
  if (flags.sol) {
    const { writeSol } = await import('../../formats/sol.js');
    writeOutput(flags.sol, writeSol(problem, plan));
  }
  if (flags.geojson) {
    const { planToGeoJson } = await import('../../formats/writers/geojson.js');
    const lines = roads && (await roadLines(plan, roads));
    writeOutput(flags.geojson, `${JSON.stringify(planToGeoJson(plan, lines))}\n`);
  }
  if (flags.runSheets) {
    const { runSheets } = await import('../../formats/writers/run-sheet.js');
    const sheets = runSheets(plan, problem.benchmark ? undefined : problem);
    for (const [name, sheet] of sheets) writeOutput(join(flags.runSheets, name), sheet);
  }
  if (flags.report) {
    const { reportOf } = await import('./report.js');
    writeOutput(flags.report, await reportOf(solved));
  }
}

async function roadLines({ routes }: Plan, roads: Roads): Promise<Map<string, Location[]>> {
  const lines = new Map<string, Location[]>();
  for (const { vehicle, stops } of routes) {
    const { legs } = await roads.line(stops.map((stop) => stop.location));
    lines.set(
      vehicle,
      legs.flat().map(([lon, lat]) => ({ lat, lon })),
    );
  }
  return lines;
}
