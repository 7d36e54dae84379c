import type { Workbench } from '../../engine/search/workbench.js';
import type { Search } from './search.js';

const STEPS_BETWEEN_CLOCK_READINGS = 8;
const TASKS_SAMPLED = 200;

/** The temperature falls geometrically from `hot` to `cold`, between two shares of the budget. */
export interface Cooling {
  hot: number;
  cold: number;
  from: number;
  to: number;
}

/** Anneals until the share `until` of the budget is spent. */
export function anneal(search: Search, { hot, cold, from, to }: Cooling, until = to): void {
  const { budget, random } = search.job;
  for (let spent = budget.spent(); spent < until; spent = budget.spent()) {
    const temperature = hot * (cold / hot) ** ((spent - from) / (to - from));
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
