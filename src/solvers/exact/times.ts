import { type Instance, NONE } from '../../engine/instance.js';
import type { Energy } from './energy.js';
import { type Arrival, deadlineOf, type Graph, type Link, over, type Way } from './graph.js';
import { plus, type Sum, times } from './program.js';

/** The seconds from leaving the stop before an arrival to leaving it, without waiting. */
export function busySeconds(graph: Graph, energy: Energy, arrival: Arrival): Sum {
  const service = arrival.task === NONE ? 0 : graph.instance.nodes.service[arrival.task];
  const driven = over(arrival.inward, ({ whole }) => whole.seconds + service);
  return plus(driven, energy.chargingBefore(arrival).seconds);
}

/** Windows and shifts, as in section 2.4 of Hellmark (2022). Gives the waiting at each arrival. */
export function stateClock(graph: Graph, energy: Energy): Sum[] {
  const { instance, program } = graph;
  const { nodes } = instance;
  const horizon = horizonOf(graph);
  const leaving = graph.flow(({ model, whole }, { from, to }) => {
    const latest = Math.min(horizon, deadlineOf(instance, model, to) - whole.seconds);
    if (from === NONE)
      return [model.earliest, model.mayDelay ? Math.max(model.earliest, latest) : model.earliest];
    const earliest = Math.max(model.earliest, nodes.opens[from]) + nodes.service[from];
    return [
      earliest,
      Math.max(earliest, Math.min(latest, deadlineOf(instance, model, from) + nodes.service[from])),
    ];
  });
  return graph.arrivals.map((arrival) => {
    const { task, inward, outward } = arrival;
    const done = plus(leaving(inward), busySeconds(graph, energy, arrival));
    if (task === NONE) {
      program.atMost(
        done,
        over(inward, ({ model }) => Math.min(horizon, model.latestEnd)),
      );
      return [];
    }
    const waiting = program.amount();
    program.equal(plus(done, waiting), leaving(outward));
    return waiting;
  });
}

/** No route needs to go on later than this. */
function horizonOf({ instance, arrivals }: Graph): number {
  const { nodes, models } = instance;
  const longest = ({ task, inward }: Arrival) =>
    inward
      .flatMap((link) => link.ways)
      .reduce((most, { whole, model, charging }) => {
        const charge = (charging?.secondsPerKwh ?? 0) * (model.battery + 2 * whole.kwh);
        return Math.max(most, whole.seconds + charge);
      }, 0) + (task === NONE ? 0 : nodes.service[task]);
  const lastOpening = Math.max(...models.map((model) => model.earliest), ...nodes.opens);
  return arrivals.reduce((sum, arrival) => sum + longest(arrival), lastOpening);
}

/** Waiting absorbs delays, so where there can be any the arcs' variances do not simply add up. */
export function spreadsAddUp({ uses, models, chargers }: Instance): boolean {
  const mayWait =
    uses.windows ||
    models.some((model) => model.breaks.length > 0) ||
    chargers.some((charger) => charger.openingHours.length > 0);
  return uses.uncertainTime && !mayWait;
}

/**
 * The square root in equation 16 of Pustilnik and Borrelli (2024), route by route. Charging to a level
 * adds the doubt about the energy to it. Gives the deviation at each arrival that ends a route.
 */
export function stateSpread(graph: Graph, energy: Energy): Sum[] {
  const { program, instance } = graph;
  const leastPace = Math.min(...instance.models.map((model) => model.leastSecondsPerKwh));
  const pace = leastPace < Infinity && instance.uses.uncertainEnergy ? leastPace : 0;
  const varianceOf = ({ whole, first, last, charging }: Way, { from }: Link) => {
    const counted = last.kwhVariance + (from === NONE ? 0 : first.kwhVariance);
    return (
      whole.timeVariance + (charging ? pace * pace * Math.max(0, whole.kwhVariance - counted) : 0)
    );
  };
  const mostOf = ({ inward }: Arrival) => {
    const ways = inward.flatMap((link) => link.ways);
    const variances = ways.map(({ whole }) => whole.timeVariance + pace * pace * whole.kwhVariance);
    return variances.reduce((a, b) => Math.max(a, b), 0);
  };
  const atStart = Math.max(...instance.models.map((model) => pace * pace * model.startVariance));
  const ends = graph.arrivals.slice(graph.tasks.length).map(mostOf);
  const most = Math.sqrt(
    graph.tasks.reduce((sum, task) => sum + mostOf(task), atStart + Math.max(...ends)),
  );
  const carried = graph.flow((_, { from }) => [0, from === NONE ? 0 : most]);
  return graph.arrivals.map(({ task, inward, outward }) => {
    const added = over(inward, (way, link) => Math.sqrt(varianceOf(way, link)));
    const spread = program.hypotenuse(carried(inward), added);
    if (task === NONE) return spread;
    const onward =
      pace > 0 ? program.hypotenuse(spread, times(pace, energy.doubtAtCharger[task])) : spread;
    program.atMost(onward, carried(outward));
    return [];
  });
}
