import { auditPlan } from '../../audit/audit-plan.js';
import { VoltrouteError } from '../../model/errors.js';
import type { Plan, Route } from '../../model/plan.js';
import type { Problem } from '../../model/problem.js';
import type { SolveOptions } from '../../model/solving.js';
import type { Context } from '../context.js';
import { excerpt } from './excerpt.js';

/** A solver that is this far past its limit has hung, whatever its pool says. */
const HANG_SECONDS = 30;
const LEAST_SECONDS = 0.1;
const SECONDS_AN_ORDER = 0.005;

export interface Job extends Pick<SolveOptions, 'goal' | 'seed'> {
  problem: Problem;
  start?: Plan;
  seconds: number;
  /** How long a road router may hold it up. */
  roadSeconds: number;
  signal?: AbortSignal;
}

export interface Answer {
  plan: Plan;
  /** What the solver was given: the job's problem, with the router's travel where there is one. */
  solved: Problem;
  routerOutage?: string;
}

/** A small problem is solved long before the limit. */
export function secondsFor(orders: number, limit: number, scale = 1): number {
  return Math.min(limit, scale * (LEAST_SECONDS + SECONDS_AN_ORDER * orders));
}

export function planOf(routes: Route[], { plan }: Context['state']): Plan | undefined {
  return plan && { summary: plan.summary, routes, unassigned: [] };
}

/** Rejects at once when the job's signal aborts, without waiting for the solver to notice. */
export async function solve(context: Context, job: Job): Promise<Answer> {
  const { pool, roads, settings, clock } = context;
  const { problem, goal, start, seconds, roadSeconds } = job;
  const ending = new AbortController();
  const ended = new Promise<never>((_, reject) => {
    ending.signal.addEventListener('abort', () => reject(ending.signal.reason));
  });
  const abort = () => ending.abort(job.signal?.reason);
  const message = `the solver did not answer within ${HANG_SECONDS} s of its limit`;
  const cancelWatchdog = clock.every((roadSeconds + seconds + HANG_SECONDS) * clock.speed, () =>
    ending.abort(new VoltrouteError({ code: 'solver-failed', message })),
  );
  const answer = async (): Promise<Answer> => {
    job.signal?.throwIfAborted();
    const onRoads = roads && (await roads.resolve(problem, { waitSeconds: roadSeconds }));
    const solved = onRoads?.problem ?? problem;
    const { iterations, solver, seed } = settings;
    const limit = iterations === undefined ? { timeLimitSeconds: seconds } : { iterations };
    const request = { problem: solved, goal, start, solver, seed: job.seed ?? seed, ...limit };
    const plan = await pool.solve(request, { signal: ending.signal });
    return { plan: onRoads?.explain(plan) ?? plan, solved, routerOutage: onRoads?.outage };
  };
  job.signal?.addEventListener('abort', abort);
  try {
    return await Promise.race([answer(), ended]);
  } finally {
    cancelWatchdog();
    job.signal?.removeEventListener('abort', abort);
  }
}

/** With `vehicles`, only their part of the plan is audited, and that no order is lost. */
export function audit({ plan, solved }: Answer, vehicles?: string[]): void {
  const part = vehicles && excerpt(solved, plan, vehicles);
  const { violations } = part
    ? auditPlan(part.problem, { ...part.plan, summary: undefined })
    : auditPlan(solved, plan);
  const [first, ...others] = violations;
  if (!first) return;
  const more = others.length > 0 ? ` (and ${others.length} more)` : '';
  const message = `the solver's plan breaks a rule: ${first.message}${more}`;
  throw new VoltrouteError({ code: 'plan-rejected', message, path: first.path });
}
