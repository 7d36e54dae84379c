import type { StatedPlan, StatedStop } from '../../model/plan-schema.js';
import { PLACE_OF_KIND } from '../compile/tasks.js';
import { type FleetVehicle, LOAD, NONE } from '../instance.js';
import type { Evaluator } from '../route/evaluator.js';
import { Tour, type Tours } from '../tour.js';

/** A stop that a driver was told of: a node, a charge, or with neither a break. */
interface ToldStop {
  node: number;
  charger: number;
  soc: number | undefined;
}

/**
 * Reads a plan as tours with its charging stops, not yet priced. It passes over the stops that no
 * longer exist, and those that the goods or the orders' ties to vehicles rule out.
 */
export function readTold(evaluator: Evaluator, plan: StatedPlan): Tours {
  const { instance } = evaluator;
  const { problem, vehicles } = instance;
  const tours = vehicles.map((vehicle) => Tour.of(vehicle));
  const indexOf = new Map(vehicles.map(({ source }, i) => [problem.vehicles[source].id, i]));
  const reader = new StopReader(evaluator);
  for (const route of plan.routes) {
    const vehicle = problem.benchmark
      ? freeVehicleAt(evaluator, indexOf, route.stops.at(0)?.ref)
      : indexOf.get(route.vehicle ?? '');
    if (vehicle === undefined) continue;
    indexOf.delete(problem.vehicles[vehicles[vehicle].source].id);
    const stops = route.stops.flatMap((stop) => reader.read(stop, vehicles[vehicle]));
    tours[vehicle] = possibleTour(evaluator, vehicles[vehicle], stops);
  }
  return tours;
}

/** A benchmark's vehicles have no names of their own. */
function freeVehicleAt({ instance }: Evaluator, free: Map<string, number>, depot?: string) {
  const { problem, vehicles } = instance;
  for (const vehicle of free.values()) {
    if (depot === undefined || problem.vehicles[vehicles[vehicle].source].start === depot)
      return vehicle;
  }
  return undefined;
}

class StopReader {
  /** Each task leaves the map when it is read, so that none is served twice. */
  private readonly tasks = new Map<string, number>();
  private readonly chargers: Map<string, number>;

  constructor(private readonly evaluator: Evaluator) {
    const { problem, nodes, chargers } = evaluator.instance;
    for (let task = 0; task < nodes.taskCount; task++) {
      const order = problem.orders[nodes.order[task]];
      const kind = PLACE_OF_KIND[nodes.kind[task]];
      this.tasks.set(this.keyOf(kind, order[kind]?.ref ?? order.id), task);
    }
    this.chargers = new Map(chargers.map(({ source }, i) => [problem.chargers[source].id, i]));
  }

  read({ kind, ref = '', chargeToSoc }: StatedStop, { model }: FleetVehicle): ToldStop[] {
    const { problem, depots } = this.evaluator.instance;
    const stop = { node: NONE, charger: NONE, soc: chargeToSoc };
    if (kind === 'break') return [stop];
    if (kind === 'charge') {
      const charger = this.chargers.get(ref) ?? NONE;
      return model.curves[charger] ? [{ ...stop, charger }] : [];
    }
    if (kind === 'load') {
      const depot = problem.depots.findIndex(({ id }) => id === ref);
      return depot === NONE ? [] : [{ ...stop, node: depots[depot].firstLoad }];
    }
    const node = this.tasks.get(this.keyOf(kind, ref));
    this.tasks.delete(this.keyOf(kind, ref));
    return node === undefined ? [] : [{ ...stop, node }];
  }

  private keyOf(kind: string, ref: string): string {
    return this.evaluator.instance.problem.benchmark ? ref : `${kind} ${ref}`;
  }
}

function possibleTour(evaluator: Evaluator, vehicle: FleetVehicle, told: ToldStop[]): Tour {
  const { nodes } = evaluator.instance;
  const { profile } = evaluator;
  const isTask = ({ node }: ToldStop) => node !== NONE && node < nodes.taskCount;
  const indexOf = new Map(told.map(({ node }, i) => [node, i]));
  const isWhole = ({ node }: ToldStop, i: number) => {
    const partner = node === NONE ? NONE : nodes.partner[node];
    const partnerAt = indexOf.get(partner) ?? Number.NaN;
    return partner === NONE || (partner > node ? partnerAt > i : partnerAt < i);
  };
  const isPossible = (stops: ToldStop[]) =>
    profile.build(vehicle.model, tourOf(vehicle, stops).sequence);

  let stops = told.filter(isWhole);
  // The load at the start is no node, and a vehicle that may not load has no use for any.
  const first = stops.find(({ node }) => node !== NONE);
  const loadsAtStart =
    first && !isTask(first) && nodes.depot[first.node] === vehicle.model.startDepot;
  const chargesFirst =
    first && stops.slice(0, stops.indexOf(first)).some(({ charger }) => charger !== NONE);
  const breaksBeforeLoad = loadsAtStart && !chargesFirst ? stops.indexOf(first) : 0;
  if (loadsAtStart && !chargesFirst) stops = stops.filter((stop) => stop !== first);
  if (!vehicle.model.mayLoad) stops = stops.filter(({ node }) => nodes.kind[node] !== LOAD);

  if (!isPossible(stops)) {
    const orders = new Set<number>();
    const kept = () => stops.filter((stop) => !isTask(stop) || orders.has(nodes.order[stop.node]));
    for (const { node } of stops.filter(isTask)) {
      if (orders.has(nodes.order[node])) continue;
      orders.add(nodes.order[node]);
      if (!isPossible(kept())) orders.delete(nodes.order[node]);
    }
    stops = kept();
  }
  for (const load of stops.filter(({ node }) => nodes.kind[node] === LOAD)) {
    const position = stops.filter(({ node }) => node !== NONE).indexOf(load) + 1;
    const without = stops.filter((stop) => stop !== load);
    isPossible(stops);
    if (profile.cargo.loadedCount[position] === 0 && isPossible(without)) stops = without;
  }
  const idle = vehicle.model.restsWhenIdle && !stops.some(isTask);
  const tour = tourOf(vehicle, idle ? [] : stops);
  tour.charges.toldBreaks.items.fill(NONE, 0, breaksBeforeLoad);
  return tour;
}

function tourOf(vehicle: FleetVehicle, stops: ToldStop[]): Tour {
  const tour = Tour.of(
    vehicle,
    stops.map(({ node }) => node).filter((node) => node !== NONE),
  );
  let gap = 0;
  for (const { node, charger, soc = 100 } of stops) {
    if (node !== NONE) gap++;
    else if (charger === NONE) tour.charges.toldBreaks.push(gap + tour.charges.length);
    else tour.charges.add(gap, charger, (soc / 100) * vehicle.model.battery, false);
  }
  tour.scheduled = true;
  return tour;
}
