import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parseProblem } from '../../model/parse-problem.js';
import type { Problem } from '../../model/problem.js';
import { driveDay } from '../../simulator/drive-day.js';
import { generateDay } from '../../simulator/generators/day.js';
import { drawFleetOrders } from '../../simulator/generators/fleet-orders.js';
import { worldWithHindsight } from '../../simulator/hindsight/hindsight.js';
import { type Outcome, outcomeOf } from '../../simulator/outcome.js';
import { CONDUCT, type Policy } from '../../simulator/policies.js';
import { drawTruth, type TruthKind } from '../../simulator/truth/truth.js';
import { World } from '../../simulator/world/world.js';
import { IN_MEMORY, openDatabase } from '../../store/database.js';
import { createInlinePool } from '../../workers/inline-pool.js';
import { driveLiveDay, type Effort } from './live-day.js';

export interface DayTask {
  /** Without it, a day of `vehicles` vans is generated from the seed. */
  fleet?: Problem;
  vehicles: number;
  truth: TruthKind;
  seed: number;
  policy: Policy;
  effort: Effort;
  unservedPrice?: number;
  /** A folder for the day's database. */
  keep?: string;
}

export interface DayResult {
  seed: number;
  policy: Policy;
  outcome: Outcome;
  warnings: string[];
}

const GENERATED_DATE = '2027-01-11';
const UNSERVED_HOURS = 3;
const HINDSIGHT_EFFORT = 3;

function problemOf({ fleet, vehicles, seed }: DayTask): Problem {
  if (!fleet) return parseProblem(generateDay({ vehicles, seed, date: GENERATED_DATE }));
  return fleet.orders.length > 0 ? fleet : { ...fleet, orders: drawFleetOrders(fleet, seed) };
}

/** Runs one policy through one day. It is the default export so that a thread can be given it. */
export default async function simulateDay(task: DayTask): Promise<DayResult> {
  const { seed, policy, effort } = task;
  const problem = problemOf(task);
  const truth = drawTruth(problem, task.truth, seed);
  const pool = createInlinePool();
  const warnings: string[] = [];
  const resultOf = (world: World) => {
    const unservedPrice = task.unservedPrice ?? UNSERVED_HOURS * problem.costs.perHour;
    return { seed, policy, outcome: outcomeOf(world, unservedPrice), warnings };
  };
  if (policy === 'hindsight') {
    const iterations = HINDSIGHT_EFFORT * effort.morningIterations;
    const solve = (known: Problem) => pool.solve({ problem: known, iterations, seed });
    const world = await worldWithHindsight(problem, truth, solve);
    await driveDay(world);
    return resultOf(world);
  }
  const world = new World(problem, truth);
  const database = openDatabase(IN_MEMORY);
  const warn = (message: string) => void warnings.push(message);
  try {
    await driveLiveDay(world, CONDUCT[policy], { database, pool, effort, warn });
    return resultOf(world);
  } finally {
    if (task.keep !== undefined) {
      writeFileSync(join(task.keep, `${task.truth}-${seed}-${policy}.db`), database.serialize());
    }
    database.close();
  }
}
