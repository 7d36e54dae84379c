import type { Instance } from '../../engine/instance.js';
import type { Workbench } from '../../engine/search/workbench.js';
import { scoreOf, Tour, type Tours } from '../../engine/tour.js';
import type { Budget } from '../budget.js';

/** A load is chosen among so many neighbours, which takes loads of a few orders. */
const COMPANIONS = 16;
const MOST_ORDERS_A_LOAD = 8;
/** The least part of a plan's cost that full loads, driven straight out and back, must account for. */
const LEAST_HAUL_SHARE = 0.75;
/** What a companion is taken to add: shares of its distance from the farthest order, and of its detour. */
const ADDED = { apart: 0.3, detour: 0.75 };

interface Companion {
  task: number;
  size: number;
  worth: number;
}

/** Whether the plan is mostly long hauls of a few orders, where a vehicle less gains more than short hops do. */
export function suitsFullLoads({ instance, solution }: Workbench, tours: Tours): boolean {
  const { nodes, models, dimensions } = instance;
  let loads = 0;
  let haul = 0;
  metersOut(instance).forEach((meters, task) => {
    const share = nodes.size[task * dimensions] / models[0].capacity[0];
    loads += share;
    haul += 2 * meters * share * solution.routes[0].meterPrice;
  });
  return (
    nodes.taskCount <= MOST_ORDERS_A_LOAD * loads &&
    haul >= LEAST_HAUL_SHARE * scoreOf(instance, tours).cost
  );
}

/** Fills one vehicle after another around the farthest open order. The tours are not priced. */
export function fullLoads({ instance, neighbours }: Workbench, budget: Budget): Tours {
  const { nodes, network, models, vehicles, dimensions } = instance;
  const [capacity] = models[0].capacity;
  const out = metersOut(instance);
  const open = new Set([...out.keys()].sort((a, b) => out[b] - out[a]));
  const companionOf = (farthest: number, task: number): Companion => {
    const size = nodes.size[task * dimensions];
    const apart = network.meters(nodes.site[farthest], nodes.site[task]);
    // It spares its own share of a haul, and takes room that this haul would otherwise waste.
    const spared = (2 * (out[task] + out[farthest]) * size) / capacity;
    const added = ADDED.apart * apart + ADDED.detour * (apart + out[task] - out[farthest]);
    return { task, size, worth: spared - added };
  };
  const routes: number[][] = [];
  for (const farthest of open) {
    if (budget.outOfTime()) break;
    open.delete(farthest);
    const first = neighbours.of(farthest);
    const near = neighbours.lists
      .subarray(first, first + neighbours.count)
      .filter((task) => open.has(task));
    const companions = Array.from(near.subarray(0, COMPANIONS), (task) =>
      companionOf(farthest, task),
    );
    const load = bestLoad(companions, capacity - nodes.size[farthest * dimensions]);
    for (const task of load) open.delete(task);
    routes.push(byCheapestInsertion(instance, [farthest, ...load]));
  }
  return vehicles.map((vehicle, i) => Tour.of(vehicle, routes.at(i)));
}

function metersOut({ nodes, network, models }: Instance): number[] {
  return Array.from(nodes.site.subarray(0, nodes.taskCount), (site) =>
    network.meters(models[0].startSite, site),
  );
}

/** A knapsack, by branch and bound. */
function bestLoad(companions: Companion[], room: number): number[] {
  const ranked = companions
    .filter(({ worth, size }) => worth > 0 && size > 0)
    .sort((a, b) => b.worth / b.size - a.worth / a.size);
  const chosen: number[] = [];
  let best: number[] = [];
  let most = 0;
  const extend = (from: number, left: number, worth: number) => {
    if (worth > most) [best, most] = [[...chosen], worth];
    for (let i = from; i < ranked.length; i++) {
      const next = ranked[i];
      if (worth + (left * next.worth) / next.size <= most) return;
      if (next.size > left) continue;
      chosen.push(next.task);
      extend(i + 1, left - next.size, worth + next.worth);
      chosen.pop();
    }
  };
  extend(0, room, 0);
  return best;
}

function byCheapestInsertion({ nodes, network, models }: Instance, tasks: number[]): number[] {
  const route: number[] = [];
  const sites = [models[0].startSite, models[0].endSite];
  for (const task of tasks) {
    const site = nodes.site[task];
    const detours = sites
      .slice(1)
      .map(
        (to, gap) =>
          network.meters(sites[gap], site) +
          network.meters(site, to) -
          network.meters(sites[gap], to),
      );
    const gap = detours.indexOf(Math.min(...detours));
    route.splice(gap, 0, task);
    sites.splice(gap + 1, 0, site);
  }
  return route;
}
