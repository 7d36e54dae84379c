import type { Problem } from '../../model/problem.js';
import {
  type DepotSite,
  DROP,
  END,
  type FleetVehicle,
  LOAD,
  NONE,
  type Nodes,
  START,
  VISIT,
} from '../instance.js';
import type { Sites } from './sites.js';
import { sinceStart, type Task, weighTasks } from './tasks.js';

interface Parts {
  problem: Problem;
  tasks: Task[];
  depots: DepotSite[];
  vehicles: FleetVehicle[];
  sites: Sites;
  dimensions: number;
  /** By order. */
  skillSets: number[];
  /** The price of lateness at a promised stop that has none of its own. */
  brokenPromisePrice: number;
}

export function compileNodes(parts: Parts): Nodes {
  const { tasks, depots, vehicles, dimensions } = parts;
  const loadCount = depots.reduce((sum, depot) => sum + depot.loadCount, 0);
  const count = tasks.length + loadCount + 2 * vehicles.length;
  const indexes = () => new Int32Array(count).fill(NONE);
  const nodes: Nodes = {
    count,
    taskCount: tasks.length,
    leads: Int32Array.from(tasks.keys()).filter((task) => tasks[task].kind !== DROP),
    kind: new Uint8Array(count),
    site: indexes(),
    service: new Float64Array(count),
    size: new Float64Array(count * dimensions),
    opens: new Float64Array(count).fill(-Infinity),
    closes: new Float64Array(count).fill(Infinity),
    windows: Array.from({ length: count }, () => undefined),
    latePrice: new Float64Array(count).fill(Infinity),
    order: indexes(),
    partner: indexes(),
    depot: indexes(),
    owner: indexes(),
    rank: indexes(),
    skillSet: new Int32Array(count),
    weight: Float64Array.from(weighTasks(tasks, parts.problem.orders)),
  };
  fillTasks(nodes, parts);
  depots.forEach(({ site, loadSeconds, firstLoad, loadCount: copies }, depot) => {
    nodes.kind.fill(LOAD, firstLoad, firstLoad + copies);
    nodes.site.fill(site, firstLoad, firstLoad + copies);
    nodes.service.fill(loadSeconds, firstLoad, firstLoad + copies);
    nodes.depot.fill(depot, firstLoad, firstLoad + copies);
  });
  for (const { start, end, model } of vehicles) {
    nodes.kind[start] = START;
    nodes.site[start] = model.startSite;
    nodes.depot[start] = model.startDepot;
    nodes.kind[end] = END;
    nodes.site[end] = model.endSite;
  }
  return nodes;
}

function fillTasks(nodes: Nodes, parts: Parts): void {
  const { problem, dimensions } = parts;
  const depotIndex = new Map(problem.depots.map((depot, i) => [depot.id, i]));
  parts.tasks.forEach((task, node) => {
    const order = problem.orders[task.order];
    const windows = sinceStart(task.place.windows, problem);
    const latePerHour = order.latePerHour ?? problem.costs.latePerHour;
    nodes.kind[node] = task.kind;
    nodes.site[node] = parts.sites.of(task.place.location);
    nodes.service[node] = task.place.serviceSeconds;
    if (task.kind !== VISIT) nodes.size.set(order.size.slice(0, dimensions), node * dimensions);
    nodes.opens[node] = windows.at(0)?.[0] ?? -Infinity;
    nodes.closes[node] = windows.at(-1)?.[1] ?? Infinity;
    if (windows.length > 1) nodes.windows[node] = windows;
    if (latePerHour !== undefined) nodes.latePrice[node] = latePerHour / 3600;
    else if (task.promised) nodes.latePrice[node] = parts.brokenPromisePrice;
    nodes.order[node] = task.order;
    nodes.partner[node] = task.partner;
    nodes.depot[node] = depotIndex.get(order.depot ?? '') ?? NONE;
    nodes.owner[node] = task.owner;
    nodes.rank[node] = task.rank;
    nodes.skillSet[node] = parts.skillSets[task.order];
  });
}
