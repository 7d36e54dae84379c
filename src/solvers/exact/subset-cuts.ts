import { NONE } from '../../engine/instance.js';
import { type Graph, taken } from './graph.js';
import { valueOf } from './program.js';

const LEAST_VIOLATION = 0.02;

/**
 * Adds rules of Dantzig, Fulkerson and Johnson that a fractional solution breaks: within a set of tasks
 * there are as many arcs fewer than tasks as the set needs vehicles. Gives how many it added.
 */
export function cutSubsets(graph: Graph, values: Float64Array, servesAll: boolean): number {
  const { nodes, dimensions, models } = graph.instance;
  const tasks = Array.from(nodes.leads);
  const inner = graph.links.filter(({ from, to }) => from !== NONE && to !== NONE);
  const bonds = tasks.map(() => tasks.map(() => 0));
  for (const link of inner)
    bonds[link.to][link.from] = bonds[link.from][link.to] += valueOf(taken([link]), values);
  const capacity = Math.max(...models.map((model) => model.capacity[0]));
  const found = new Set<string>();

  for (const seed of tasks) {
    const set = [seed];
    for (let inside = 0, size = nodes.size[seed * dimensions]; set.length < tasks.length; ) {
      const bondOf = (task: number) => set.reduce((sum, member) => sum + bonds[member][task], 0);
      const next = tasks
        .filter((task) => !set.includes(task))
        .reduce((a, b) => (bondOf(b) > bondOf(a) ? b : a));
      inside += bondOf(next);
      size += nodes.size[next * dimensions];
      set.push(next);
      const most = set.length - Math.max(1, servesAll ? Math.ceil(size / capacity - 1e-6) || 0 : 0);
      const key = set.toSorted((a, b) => a - b).join();
      if (inside < most + LEAST_VIOLATION || found.has(key)) continue;
      found.add(key);
      graph.program.atMost(
        taken(inner.filter(({ from, to }) => set.includes(from) && set.includes(to))),
        [],
        most,
      );
    }
  }
  return found.size;
}
