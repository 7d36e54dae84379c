import { DELIVERY, type Instance, NONE, VISIT } from '../../engine/instance.js';
import { IntList } from '../../engine/int-list.js';
import type { Workbench } from '../../engine/search/workbench.js';
import { Tour, type Tours } from '../../engine/tour.js';
import { type Budget, GRACE_SECONDS } from '../budget.js';

const NEIGHBOURS_JOINED = 30;

/** Pairs of neighbours, two numbers each, and their indexes by falling saving. */
interface Ranking {
  pairs: IntList;
  order: Int32Array;
}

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
  const [first] = instance.vehicles;
  const isValid = (tasks: number[]) =>
    evaluator.schedule(first.model, Tour.of(first, tasks).sequence) < Infinity;
  const ranking = rankPairs(bench);
  // Pricing every join is most of the work, and where only the loads bind it changes nothing.
  const unchecked = joinRoutes(instance, ranking, () => true);
  const invalid = unchecked.filter((tasks) => !isValid(tasks));
  const checked = joinRoutes(
    instance,
    ranking,
    (tasks) => !budget.outOfTime(GRACE_SECONDS) && isValid(tasks),
    new Set(invalid.flat()),
  );
  const routes = unchecked
    .filter((tasks) => !invalid.includes(tasks))
    .concat(checked)
    .sort((a, b) => b.length - a.length);
  return instance.vehicles.map((vehicle, i) => Tour.of(vehicle, routes.at(i)));
}

/** The routes that `tasks` form, by the joins that keep the load and that `allows` lets pass. */
function joinRoutes(
  { nodes, models, dimensions }: Instance,
  { pairs, order }: Ranking,
  allows: (tasks: number[]) => boolean,
  tasks: Iterable<number> = Array(nodes.taskCount).keys(),
): number[][] {
  const routeOf = Array<{ tasks: number[]; weight: number } | undefined>(nodes.taskCount).fill(
    undefined,
  );
  for (const task of tasks)
    routeOf[task] = { tasks: [task], weight: nodes.size[task * dimensions] };
  for (let i = 0; i < order.length; i++) {
    const last = pairs.items[2 * order[i]];
    const first = pairs.items[2 * order[i] + 1];
    const head = routeOf[last];
    const tail = routeOf[first];
    if (!head || !tail || head === tail) continue;
    const weight = head.weight + tail.weight;
    if (weight > models[0].capacity[0]) continue;
    const leading = endingWith(head.tasks, last);
    const trailing = leading && endingWith(tail.tasks, first);
    if (!leading || !trailing) continue;
    const joined = { tasks: leading.concat(trailing.toReversed()), weight };
    if (allows(joined.tasks)) for (const task of joined.tasks) routeOf[task] = joined;
  }
  return [...new Set(routeOf)].flatMap((route) => (route ? [route.tasks] : []));
}

function endingWith(tasks: number[], task: number): number[] | undefined {
  if (tasks.at(-1) === task) return tasks;
  return tasks[0] === task ? tasks.toReversed() : undefined;
}

function rankPairs({ instance, neighbours }: Workbench): Ranking {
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
