import { Charges } from './charging/charges.js';
import type { FleetVehicle, Instance } from './instance.js';
import { IntList } from './int-list.js';

/** One vehicle's route in a solver's terms. */
export class Tour {
  readonly sequence = new IntList(2);
  /** Meaningful only when `scheduled`: a search needs no more than the cost. */
  readonly charges = new Charges();
  scheduled = false;
  /** It breaks a promise in order to keep a pin, and is left as it is. */
  forced = false;
  cost = Number.NaN;
  /** At the time quantile. */
  duration = Number.NaN;

  /** `stops` are the nodes between the vehicle's start and end. */
  static of(vehicle: FleetVehicle, stops: Iterable<number> = []): Tour {
    const tour = new Tour();
    for (const node of [vehicle.start, ...stops, vehicle.end]) tour.sequence.push(node);
    return tour;
  }

  stops(): number[] {
    return this.sequence.toArray().slice(1, -1);
  }

  copy(other: Tour): this {
    this.sequence.copy(other.sequence);
    if (other.scheduled) this.charges.copy(other.charges);
    else this.charges.clear();
    this.scheduled = other.scheduled;
    this.forced = other.forced;
    this.cost = other.cost;
    this.duration = other.duration;
    return this;
  }
}

/** What a solver answers with: a tour for each vehicle. Orders in none of them are unassigned. */
export type Tours = Tour[];

/** Less `missing` is better whatever the cost. */
export interface Score {
  missing: number;
  cost: number;
}

/** Costs closer than this share are equal. */
const PRECISION = 1e-10;

export function isBetter(one: Score, other: Score): boolean {
  if (one.missing !== other.missing) return one.missing < other.missing;
  return one.cost < other.cost - PRECISION * Math.abs(one.cost);
}

/** The first task of each order that no tour serves. */
export function missingLeads({ nodes }: Instance, tours: Tours): number[] {
  const served = new Uint8Array(nodes.count);
  for (const { sequence } of tours) {
    for (let i = 0; i < sequence.length; i++) served[sequence.items[i]] = 1;
  }
  return Array.from(nodes.leads).filter((lead) => !served[lead]);
}

/** Tours that were made apart may load at a depot more often than it has load nodes. */
export function hasLoadNodesFor({ nodes, depots }: Instance, tours: Tours): boolean {
  const spare = depots.map(({ loadCount }) => loadCount);
  for (const { sequence } of tours) {
    for (let i = 1; i < sequence.length - 1; i++) {
      const node = sequence.items[i];
      if (node >= nodes.taskCount && --spare[nodes.depot[node]] < 0) return false;
    }
  }
  return true;
}

export function scoreOf(instance: Instance, tours: Tours): Score {
  const { nodes, problem } = instance;
  const longest = tours.reduce((most, tour) => Math.max(most, tour.duration), 0);
  return {
    missing: missingLeads(instance, tours).reduce((sum, lead) => sum + nodes.weight[lead], 0),
    cost:
      tours.reduce((sum, tour) => sum + tour.cost, 0) + longestRouteCost(problem.costs, longest),
  };
}

export function longestRouteCost(costs: { longestRoutePerHour: number }, seconds: number): number {
  return costs.longestRoutePerHour > 0 ? (costs.longestRoutePerHour * seconds) / 3600 : 0;
}
