import { DELIVERY, type Instance, NONE, VISIT } from '../../engine/instance.js';
import { IntList } from '../../engine/int-list.js';
import type { Workbench } from '../../engine/search/workbench.js';
import { Tour, type Tours } from '../../engine/tour.js';
import type { Budget } from '../budget.js';

const NEIGHBOURS_JOINED = 30;

/** Savings suit one kind of vehicle that leaves a depot with goods and comes back, at any hour. */
export function suitsSavings({ models, nodes, uses, network }: Instance): boolean {
  const isPlain = (kind: number) => kind === DELIVERY || kind === VISIT;
  return (
    models.length === 1 &&
    models[0].startDepot !== NONE &&
    models[0].startSite === models[0].endSite &&
    network.symmetric &&
    !uses.windows &&
    !uses.restrictions &&
    nodes.kind.subarray(0, nodes.taskCount).every(isPlain)
  );
}

/** Joins routes end to end, the greatest saving first (Clarke and Wright, 1964). The tours are not priced. */
export function savings(bench: Workbench, budget: Budget): Tours {
  const { instance, evaluator } = bench;
  const { nodes, vehicles, dimensions } = instance;
  const [{ model, start, end }] = vehicles;
  const routeOf = Array.from({ length: nodes.taskCount }, (_, task) => ({
    tasks: [task],
    weight: nodes.size[task * dimensions],
  }));
  const sequence = new IntList();
  const isValid = (tasks: number[]) => {
    sequence.clear();
    sequence.push(start);
    for (const task of tasks) sequence.push(task);
    sequence.push(end);
    return evaluator.schedule(model, sequence) < Infinity;
  };

  const { pairs, order } = rankPairs(bench);
  for (const index of order) {
    const [last, first] = [pairs.items[2 * index], pairs.items[2 * index + 1]];
    const [head, tail] = [routeOf[last], routeOf[first]];
    if (head === tail || head.weight + tail.weight > model.capacity[0]) continue;
    const leading = endingWith(head.tasks, last);
    const trailing = leading && endingWith(tail.tasks, first);
    if (!leading || !trailing) continue;
    if (budget.outOfTime()) break;
    const joined = {
      tasks: leading.concat(trailing.toReversed()),
      weight: head.weight + tail.weight,
    };
    if (isValid(joined.tasks)) for (const task of joined.tasks) routeOf[task] = joined;
  }
  const routes = [...new Set(routeOf)].sort((a, b) => b.tasks.length - a.tasks.length);
  return vehicles.map((vehicle, i) => Tour.of(vehicle, routes.at(i)?.tasks));
}

function endingWith(tasks: number[], task: number): number[] | undefined {
  if (tasks.at(-1) === task) return tasks;
  return tasks[0] === task ? tasks.toReversed() : undefined;
}

/** Pairs of neighbours, two numbers each, and their indexes by falling saving. */
function rankPairs({ instance, neighbours }: Workbench): { pairs: IntList; order: Int32Array } {
  const { nodes, network, models } = instance;
  const depot = models[0].startSite;
  const count = Math.min(NEIGHBOURS_JOINED, neighbours.count);
  const pairs = new IntList(2 * count * nodes.taskCount);
  const saved = new Float64Array(count * nodes.taskCount);
  let most = 0;
  for (let task = 0; task < nodes.taskCount; task++) {
    const first = neighbours.of(task);
    for (let i = 0; i < count; i++) {
      const other = neighbours.lists[first + i];
      const [here, there] = [nodes.site[task], nodes.site[other]];
      const saving =
        network.meters(depot, here) + network.meters(depot, there) - network.meters(here, there);
      most = Math.max(most, (saved[pairs.length / 2] = saving));
      pairs.push(task);
      pairs.push(other);
    }
  }
  // Numbers sort many times faster without a comparator, so each key holds a saving and an index.
  const keys = saved.map(
    (saving, i) => Math.floor(((most - saving) / (most || 1)) * 2 ** 24) * saved.length + i,
  );
  return { pairs, order: Int32Array.from(keys.sort(), (key) => key % saved.length) };
}
