import type { Workbench } from '../../engine/search/workbench.js';

const TASKS_SAMPLED = 200;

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
