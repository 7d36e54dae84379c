import type { Job } from '../solver.js';

/** About what a step takes, without a timeline and with one. */
const QUICK_STEP_SECONDS = 15e-6;
const SLOW_STEP_SECONDS = 100e-6;
const AMPLE_STEPS_PER_TASK = 100;
const LEAST_TO_EXPLORE = { seconds: 2, iterations: 10_000 };

/** Whether a search is free to change a plan's whole shape, and has the time to gain by it. */
export function mayExplore({ budget, start }: Job): boolean {
  const { seconds, iterations } = LEAST_TO_EXPLORE;
  return !start && budget.secondsLeft() >= seconds && budget.limits.iterations >= iterations;
}

/** How much a search can afford to disturb: 1 with ample steps left, and their square root otherwise. */
export function patienceOf({ budget, instance }: Job): number {
  const secondsPerStep = instance.uses.timeline ? SLOW_STEP_SECONDS : QUICK_STEP_SECONDS;
  const steps = Math.min(budget.limits.iterations, budget.secondsLeft() / secondsPerStep);
  return Math.sqrt(steps / instance.nodes.taskCount / AMPLE_STEPS_PER_TASK);
}
