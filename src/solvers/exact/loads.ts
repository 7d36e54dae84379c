import { NONE, type VehicleModel } from '../../engine/instance.js';
import { type Arrival, type Flow, type Graph, taken } from './graph.js';
import { minus, type Sum, times } from './program.js';

/**
 * States capacities and route limits. Each is a stock that falls along a route, which also rules out
 * rounds that pass no depot. Gives the load in the first dimension.
 */
export function stateLoads(graph: Graph): Flow {
  const { nodes, dimensions, models, uses } = graph.instance;
  const [load] = Array.from({ length: dimensions }, (_, d) =>
    goods(
      graph,
      (task) => nodes.size[task * dimensions + d],
      (model) => model.capacity[d],
      uses.leavesFull,
    ),
  );
  const someWeightless = nodes.leads.some((task) => nodes.size[task * dimensions] === 0);
  if (someWeightless || models.some((model) => model.maxStops < Infinity))
    goods(
      graph,
      () => 1,
      (model) => model.maxStops,
      false,
    );
  return load;
}

function goods(
  graph: Graph,
  sizeOf: (task: number) => number,
  capacityOf: (model: VehicleModel) => number,
  leavesFull: boolean,
): Flow {
  const total = graph.tasks.reduce((sum, { task }) => sum + sizeOf(task), 0);
  const size = (task: number) => (task === NONE ? 0 : sizeOf(task));
  const load = graph.flow(({ model }, { from, to }) => {
    const most = (leavesFull ? capacityOf(model) : Math.min(total, capacityOf(model))) - size(from);
    if (leavesFull) return [from === NONE ? most : size(to), most];
    return [size(to), to === NONE ? 0 : most];
  });
  for (const { task, inward, outward } of graph.tasks)
    graph.program.equal(minus(load(inward), load(outward)), times(sizeOf(task), taken(inward)));
  return load;
}

/** Keeps what each arrival uses up, added over a route, within each vehicle's limit. */
export function stateLimit(
  graph: Graph,
  limitOf: (model: VehicleModel) => number,
  useOf: (arrival: Arrival) => Sum,
): void {
  const limits = graph.instance.models.map(limitOf);
  // With a vehicle that has no limit there is no bound for the flow, and the cuts keep the others'.
  if (limits.includes(Infinity)) return;
  const left = graph.flow(({ model }) => [0, limitOf(model)]);
  for (const arrival of graph.arrivals)
    graph.program.atMost(useOf(arrival), minus(left(arrival.inward), left(arrival.outward)));
}
