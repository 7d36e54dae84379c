import { type Instance, NONE, type VehicleModel } from '../../engine/instance.js';
import { Energy } from './energy.js';
import { Graph, type Link, over, taken } from './graph.js';
import { stateLimit, stateLoads } from './loads.js';
import { minus, plus, Program, type Sum, times, valueOf } from './program.js';
import { busySeconds, spreadsAddUp, stateClock, stateSpread } from './times.js';

export interface Route {
  model: VehicleModel;
  stops: number[];
}

/**
 * The papers' programs as one. It is a relaxation: no route costs more here than the engine says, and
 * what it leaves out, such as curves, breaks and the legs' shared risk, is added by `cut` where it matters.
 */
export class Formulation {
  readonly program = new Program();
  readonly graph: Graph;
  /** The weight of the orders served, the number of routes, and their cost. */
  readonly served: Sum;
  readonly routeCount: Sum;
  readonly cost: Sum;
  /** By arrival. */
  private readonly costs: Sum[];
  /** The deviation of the whole fleet's cost of time, which the robust rules price. */
  private readonly fleetSpread: Sum;

  /** `idleCosts` are by model: a vehicle may have to drive home even without orders. */
  constructor(
    private readonly instance: Instance,
    idleCosts: number[],
  ) {
    const { program } = this;
    const { nodes, risk, uses } = instance;
    const graph = (this.graph = new Graph(instance, program));
    this.costs = this.stateCosts(new Energy(graph, stateLoads(graph)));
    this.served = graph.tasks.flatMap(({ task, inward }) =>
      times(nodes.weight[task], taken(inward)),
    );
    this.routeCount = taken(graph.starts);
    this.fleetSpread = uses.lastingVariance ? program.amount() : [];
    this.cost = minus(
      plus(...this.costs, times(risk.timeZ * risk.timeDeviation, this.fleetSpread)),
      over(graph.starts, ({ model }) => idleCosts[model.index]),
    );
  }

  /** The same for two solutions that take the same ways. */
  choicesIn(values: Float64Array): string {
    return taken(this.graph.links)
      .filter(([column]) => values[column] > 0.5)
      .join();
  }

  routesIn(values: Float64Array): Route[] {
    const driven = this.graph.links.flatMap(({ from, to, ways }) =>
      ways
        .filter((way) => valueOf(way.taken, values) > 0.5)
        .map(({ model }) => ({ from, to, model })),
    );
    const next = new Map(driven.map(({ from, to }) => [from, to]));
    return driven
      .filter(({ from }) => from === NONE)
      .map(({ to, model }) => {
        const stops: number[] = [];
        for (let task = to; task !== NONE; task = next.get(task) ?? NONE) stops.push(task);
        return { model, stops };
      });
  }

  /** From now on the route costs no less than `cost`, whatever its charging. Infinity forbids it. */
  cut({ model, stops }: Route, cost: number): void {
    const { program, graph, costs } = this;
    const path = [NONE, ...stops, NONE];
    const isOnPath = ({ from, to }: Link) =>
      path.some((task, i) => task === from && path[i + 1] === to);
    const driven = taken(graph.links.filter(isOnPath), model);
    if (cost === Infinity) return program.atMost(driven, [], stops.length);
    const end = graph.tasks.length + stops[stops.length - 1];
    const stated = [...stops, end].flatMap((arrival) => costs[arrival]);
    program.atMost(times(cost, driven), stated, cost * stops.length);
  }

  /** Adds the tangent of the fleet's deviation at a solution. */
  cutFleetSpread(values: Float64Array): void {
    if (this.fleetSpread.length === 0) return;
    const all = over(
      this.graph.links,
      ({ whole, model }) => model.perSecond ** 2 * whole.squaredSeconds,
    );
    const squares = all.filter(([column]) => values[column] > 0.5);
    this.program.atMost(
      times(1 / Math.sqrt(valueOf(squares, values) || 1), squares),
      this.fleetSpread,
    );
  }

  private stateCosts(energy: Energy): Sum[] {
    const { graph, program } = this;
    const { nodes, models, uses, risk } = this.instance;
    stateLimit(
      graph,
      (model) => model.maxMeters,
      ({ inward }) => over(inward, ({ whole }) => whole.meters),
    );
    stateLimit(
      graph,
      (model) => model.maxSeconds,
      (arrival) => busySeconds(graph, energy, arrival),
    );
    const perSecond = Math.min(...models.map((model) => model.perSecond));
    const waits = uses.clock ? stateClock(graph, energy) : [];
    const spreads = spreadsAddUp(this.instance) && perSecond > 0 ? stateSpread(graph, energy) : [];
    return graph.arrivals.map((arrival, i) => {
      const { task, inward } = arrival;
      const service = task === NONE || uses.freeService ? 0 : nodes.service[task];
      return plus(
        over(inward, ({ model, whole }, { from }) => {
          const fixed = from === NONE ? model.fixedCost : 0;
          return (
            fixed + model.perMeter * whole.meters + model.perSecond * (whole.seconds + service)
          );
        }),
        energy.used(inward, 'whole', ({ model }) => model.perKwh),
        energy.chargingBefore(arrival).cost,
        times(perSecond, plus(waits.at(i) ?? [], times(risk.timeZ, spreads.at(i) ?? []))),
        // What the cuts add to the route that ends here.
        task === NONE ? program.amount() : [],
      );
    });
  }
}
