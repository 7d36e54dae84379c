import type { Workbench } from '../../engine/search/workbench.js';
import type { Search } from './search.js';

const STEPS_BETWEEN_CLOCK_READINGS = 8;
const TASKS_SAMPLED = 200;
/** About what a step takes, without a timeline and with one. */
const QUICK_STEP_SECONDS = 15e-6;
const SLOW_STEP_SECONDS = 100e-6;
const STEPS_PER_TASK_FOR_FULL_HEAT = 100;
const WARM_START_HEAT = 0.3;
/** Windows keep neighbours apart, so the arcs that are driven are longer than those between them. */
const MOST_HEAT_WITH_WINDOWS = 2;

/** The temperature falls geometrically from `hot` to `cold`, from a share of the budget to its end. */
export interface Cooling {
  hot: number;
  cold: number;
  from: number;
}

export function coolingFor({ job, bench, tuning }: Search): Cooling {
  const { budget, instance, start } = job;
  const secondsPerStep = instance.uses.timeline ? SLOW_STEP_SECONDS : QUICK_STEP_SECONDS;
  const steps = Math.min(budget.limits.iterations, budget.secondsLeft() / secondsPerStep);
  // A short search could not cool down again, and a running plan is to be bettered in places.
  const patience = Math.min(
    instance.uses.windows && !start ? MOST_HEAT_WITH_WINDOWS : 1,
    Math.sqrt(steps / instance.nodes.taskCount / STEPS_PER_TASK_FOR_FULL_HEAT),
  );
  const full = tuning.heat * neighbourCost(bench);
  const hot = full * patience * (start ? WARM_START_HEAT : 1);
  return { hot, cold: Math.min(hot, full / tuning.cooling), from: budget.spent() };
}

/** Anneals until the share `until` of the budget is spent. */
export function anneal(search: Search, { hot, cold, from }: Cooling, until = 1): void {
  const { budget, random } = search.job;
  for (let spent = budget.spent(); spent < until; spent = budget.spent()) {
    const temperature = hot * (cold / hot) ** ((spent - from) / (1 - from));
    for (let i = 0; i < STEPS_BETWEEN_CLOCK_READINGS; i++) {
      search.step(-temperature * Math.log(random.next()));
    }
    budget.iterations += STEPS_BETWEEN_CLOCK_READINGS;
    search.job.report(search.best);
  }
}

/** The problem's own scale of cost: the mean cost of the way from a task to its fifth nearest. */
export function neighbourCost({ instance, neighbours, solution }: Workbench): number {
  const { nodes, network } = instance;
  const [route] = solution.busy.length > 0 ? solution.busy : solution.routes;
  const stride = Math.ceil(nodes.taskCount / TASKS_SAMPLED);
  const costs: number[] = [];
  for (let task = 0; task < nodes.taskCount && neighbours.count > 0; task += stride) {
    const from = nodes.site[task];
    const to =
      nodes.site[neighbours.lists[neighbours.of(task) + Math.min(4, neighbours.count - 1)]];
    const driving = network.symmetric ? 0 : route.model.perSecond * network.seconds(from, to);
    if (network.meters(from, to) < 1e8)
      costs.push(route.meterPrice * network.meters(from, to) + driving);
  }
  return costs.reduce((sum, cost) => sum + cost, 0) / costs.length || 1e-6;
}
