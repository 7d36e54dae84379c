import { readProblem } from '../formats/read-problem.js';
import { InputError } from '../model/errors.js';
import type { Plan } from '../model/plan.js';
import type { Problem } from '../model/problem.js';
import type { Roads } from '../model/roads.js';
import { readInput } from './files.js';
import type { ProblemFlags } from './problem-flags.js';

export interface LoadedProblem {
  problem: Problem;
  /** Present with `--router`, and open until `use` ends. */
  roads?: Roads;
  /** Adds to a plan's reasons what the road router knows. */
  explain: (plan: Plan) => Plan;
}

/** Hands `use` the problem that a file and the flags state together. */
export async function withProblem<Result>(
  file: string,
  flags: ProblemFlags,
  use: (loaded: LoadedProblem) => Promise<Result>,
): Promise<Result> {
  const roads = await openRoads(flags);
  try {
    const problem = await loadProblem(file, flags);
    if (!roads) return await use({ problem, explain: (plan) => plan });
    const routed = await roads.resolve(problem);
    if (routed.problem === problem) {
      console.error(
        'warning: the router is not used, since the problem has its own matrix or no "lat" and "lon"',
      );
    } else if (routed.outage ?? routed.estimatedShare > 0) {
      const share = `${Math.ceil(100 * routed.estimatedShare)} % of the arcs are estimated from straight lines`;
      console.error(`warning: ${share}${routed.outage ? `: ${routed.outage}` : ''}`);
    }
    return await use({ problem: routed.problem, roads, explain: (plan) => routed.explain(plan) });
  } finally {
    await roads?.close();
  }
}

/** Without the road router. */
export async function loadProblem(file: string, flags: ProblemFlags): Promise<Problem> {
  if (flags.orders === undefined) {
    return readInput(file, (content) => readProblem(content, { rules: flags.rules }));
  }
  return (await import('./fleet-with-orders.js')).fleetWithOrders(file, flags.orders, flags);
}

async function openRoads({
  router: kind,
  routerUrl: url,
  routerProfile: profile,
}: ProblemFlags): Promise<Roads | undefined> {
  if (!kind && !url) return undefined;
  if (!kind || !url) {
    throw new InputError({
      code: 'invalid-option',
      message: '--router and --router-url come together',
    });
  }
  return (await import('../travel/roads.js')).createRoads({ kind, url, profile });
}
