import type { Cause } from '../../model/live-state.js';
import type { Problem } from '../../model/problem.js';
import type { Alerts } from '../alerts/alerts.js';
import type { Context } from '../context.js';
import type { SolveOutcome } from '../live-fleet.js';
import { routesToStartFrom } from '../night/turn-of-day.js';
import { lateOrdersOf, takeSnapshot, withSoftWindows } from '../snapshot/snapshot.js';
import { causesOf } from './causes.js';
import { excerpt } from './excerpt.js';
import { changesOf, coversOthers, type Draft, publish, refresh } from './publish.js';
import { reconcile, turnsAround } from './reconcile.js';
import { type Answer, audit, type Job, planOf, secondsFor, solve } from './solve.js';

/** A repair ends as soon as it is done, so this only bounds the worst case. */
const FULL_REPAIR_SECONDS = 20;

export interface Step {
  goal: 'retime' | 'repair' | 'improve';
  news: Cause[];
  /** The share of `solveSeconds` that a search may take. */
  effort: number;
  seed?: number;
  /** The repair before it went stale. */
  overdue: boolean;
  /** Aborts when news makes the answer worthless. */
  signal: AbortSignal;
}

/** One solve: from the snapshot to the version, or to fresh times where nothing has to change. */
export async function runStep(context: Context, alerts: Alerts, step: Step): Promise<SolveOutcome> {
  const { state } = context;
  const { lastStopId } = state;
  const { snapshot, answer } = await answerFor(context, step);
  step.signal.throwIfAborted();
  const { plan } = answer;
  const routes = reconcile(context, plan, lastStopId, step.overdue);
  if (!routes || (step.goal === 'improve' && turnsAround(context, snapshot, routes)))
    return 'stale';

  const draft: Draft = { plan, snapshot, lastStopId, routes };
  const changes = step.goal === 'retime' ? [] : changesOf(context, routes);
  const isNew = step.goal !== 'retime' && (changes.length > 0 || coversOthers(state, plan));
  if (isNew) {
    // A repair leaves most routes as they were audited before, and a driver is waiting for it.
    const touched = [...changes, ...step.news].flatMap(({ vehicle }) => vehicle ?? []);
    audit(answer, step.goal === 'repair' ? touched : undefined);
    publish(context, draft, changes, causesOf(state, step.news, changes, plan));
  } else {
    refresh(state, draft);
  }
  if (step.goal !== 'retime') state.offRoute.clear();
  const searchFollows = step.goal === 'repair' && step.news.length > 0;
  alerts.afterSolve({ routes, routerOutage: answer.routerOutage, published: isNew, searchFollows });
  return isNew ? 'published' : 'unchanged';
}

/**
 * A delay must not cost an order its place. So where a repair drops one, it is made again with those
 * windows softened that can no longer be kept: what cannot be saved is then flagged late.
 */
async function answerFor(context: Context, step: Step) {
  const snapshot = takeSnapshot(context);
  const job = jobFor(context, step, snapshot);
  const answer = await solveInFull(context, job);
  const { routes } = context.state;
  const losers = answer.plan.unassigned.flatMap(
    (it) => routes.assignmentOf(it.order)?.vehicle ?? [],
  );
  if (step.goal === 'retime' || !job.start || losers.length === 0) return { snapshot, answer };

  const { problem, plan: start } = excerpt(snapshot, job.start, losers);
  const retimed = await solve(context, { ...job, problem, start, goal: 'retime' });
  const flagged = new Set(lateOrdersOf(routes.all()));
  const late = new Set(lateOrdersOf(retimed.plan.routes).filter((order) => !flagged.has(order)));
  if (late.size === 0) return { snapshot, answer };
  const softened = withSoftWindows(snapshot, late);
  return { snapshot: softened, answer: await solveInFull(context, { ...job, problem: softened }) };
}

/** A time limit must not take work from a driver, so an answer that it cut short is made again with more. */
async function solveInFull(context: Context, job: Job): Promise<Answer> {
  const { routes } = context.state;
  const answer = await solve(context, job);
  const isCutShort = answer.plan.unassigned.some(
    ({ order, reason }) => reason === 'out-of-time' && routes.assignmentOf(order),
  );
  if (job.goal === 'retime' || !isCutShort) return answer;
  return solve(context, { ...job, goal: 'repair', seconds: FULL_REPAIR_SECONDS });
}

function jobFor({ state, settings }: Context, step: Step, problem: Problem): Job {
  const routes = routesToStartFrom(state);
  // With no work in anyone's hands there is nothing to repair, and a hasty plan would be loaded.
  const fromScratch = step.news.length > 0 && routes.every(({ stops }) => stops.length <= 2);
  const goal = step.goal === 'repair' && fromScratch ? 'improve' : step.goal;
  const planned = state.routes.assigned().size + state.routes.unassigned.size;
  const seconds =
    goal === 'improve'
      ? secondsFor(problem.orders.length, settings.solveSeconds) * step.effort
      : Math.max(
          settings.repairSeconds,
          secondsFor(problem.orders.length - planned, settings.solveSeconds),
        );
  const urgent = goal === 'repair' && step.news.length > 0;
  const { seed, signal } = step;
  const roadSeconds = urgent ? 0 : settings.solveSeconds;
  return { problem, goal, start: planOf(routes, state), seconds, roadSeconds, seed, signal };
}
