import { DELIVERY, type Instance, NONE, PICKUP, type VehicleModel } from '../../engine/instance.js';
import type { Neighbours } from '../../engine/neighbours.js';
import { NO_ROAD } from '../../engine/network.js';
import type { GroupRules } from './grouping.js';

/** An order is expected to add the drive to its neighbour of this rank to a route. */
const TYPICAL_NEIGHBOUR = 3;

interface Limit {
  need(lead: number): number;
  room(model: VehicleModel): number;
}

/** Constraints 17b and 17c for a mixed fleet: one group a vehicle, filled for one trip. */
export class FleetRules implements GroupRules {
  readonly width: number;
  readonly needs: Float64Array;
  /** The sum of each limit's needs. */
  private readonly totals: number[];
  private readonly limits: Limit[];

  constructor(
    private readonly instance: Instance,
    neighbours: Neighbours,
  ) {
    const { nodes, models } = instance;
    this.limits = [...loadLimits(instance), ...routeLimits(instance, neighbours)].filter(
      (limit) =>
        models.some((model) => limit.room(model) < Infinity) &&
        nodes.leads.some((lead) => limit.need(lead) > 0),
    );
    this.width = this.limits.length;
    this.needs = new Float64Array(nodes.count * this.width);
    this.totals = this.limits.map((limit, i) =>
      nodes.leads.reduce(
        (sum, lead) => sum + (this.needs[lead * this.width + i] = limit.need(lead)),
        0,
      ),
    );
  }

  roomOf(vehicle: number): Float64Array {
    const { model } = this.instance.vehicles[vehicle];
    return new Float64Array(this.limits.map((limit) => limit.room(model)));
  }

  allows(vehicle: number, node: number): boolean {
    const { nodes, vehicles, network, problem } = this.instance;
    const { model } = vehicles[vehicle];
    if (node >= nodes.taskCount || nodes.owner[node] !== NONE) return false;
    if (model.locked || !model.hasSkills[nodes.skillSet[node]]) return false;
    if (network.matrix && network.meters(model.startSite, nodes.site[node]) >= NO_ROAD)
      return false;
    if (nodes.kind[node] !== DELIVERY) return true;
    if (model.startDepot === NONE) return problem.goods === 'bulk';
    return nodes.depot[node] === NONE || nodes.depot[node] === model.startDepot;
  }

  /** How many vehicles of the fleet's mean size it takes to hold every order. */
  fewestGroups(): number {
    const { vehicles } = this.instance;
    const counts = this.limits.map((limit, i) => {
      const room = vehicles.reduce((sum, { model }) => sum + limit.room(model), 0);
      return Math.ceil((this.totals[i] * vehicles.length) / room) || 0;
    });
    return Math.max(1, ...counts);
  }
}

/** Deliveries must fit when the trip begins, and goods for the depot when it ends. */
function loadLimits({ nodes, dimensions }: Instance): Limit[] {
  const sizeAs = (kind: number, lead: number, dimension: number) =>
    nodes.kind[lead] === kind && nodes.partner[lead] === NONE
      ? nodes.size[lead * dimensions + dimension]
      : 0;
  return Array.from({ length: dimensions }, (_, d): Limit[] => [
    {
      need: (lead) => sizeAs(DELIVERY, lead, d),
      room: ({ startDepot, stock, capacity, startLoad, collected }) =>
        stock[d] + (startDepot === NONE ? 0 : capacity[d] - startLoad[d] + collected[d]),
    },
    {
      need: (lead) => sizeAs(PICKUP, lead, d),
      room: ({ capacity, collected }) => capacity[d] - collected[d],
    },
  ]).flat();
}

function routeLimits({ nodes, network }: Instance, neighbours: Neighbours): Limit[] {
  const rank = Math.min(TYPICAL_NEIGHBOUR, neighbours.count) - 1;
  const secondsOf = (task: number) => {
    if (task === NONE) return 0;
    const near = rank < 0 ? task : neighbours.lists[neighbours.of(task) + rank];
    const drive = network.seconds(nodes.site[near], nodes.site[task]);
    return nodes.service[task] + (drive < NO_ROAD ? drive : 0);
  };
  return [
    { need: (lead) => (nodes.partner[lead] === NONE ? 1 : 2), room: (model) => model.maxStops },
    {
      need: (lead) => secondsOf(lead) + secondsOf(nodes.partner[lead]),
      room: ({ maxSeconds, shiftEnd, earliest, breaks }) =>
        breaks.reduce(
          (left, { seconds }) => Math.max(0, left - seconds),
          Math.min(maxSeconds, Math.max(0, shiftEnd - earliest)),
        ),
    },
  ];
}
