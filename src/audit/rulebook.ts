import type { Charger, Depot, Order, PlaceKind, Problem } from '../model/problem.js';
import { PLACE_KINDS, type Vehicle, type VehicleType } from '../model/problem.js';
import { formatTime } from '../model/time.js';
import { deviationsFor } from './normal.js';

/** How far below a floor, in percent of the battery, a charge may lie through rounding. */
export const SOC_ROUNDING = 1e-4;

const byId = <Item extends { id: string }>(items: Item[]) =>
  new Map(items.map((item) => [item.id, item]));

/** A problem, indexed for checking plans against it. */
export class Rulebook {
  readonly depots: Map<string, Depot>;
  readonly types: Map<string, VehicleType>;
  readonly vehicles: Map<string, Vehicle>;
  readonly chargers: Map<string, Charger>;
  readonly orders: Map<string, Order>;
  /** For each order that is on board when planning starts, the id of its vehicle. */
  readonly carriers = new Map<string, string>();
  /** A benchmark's customers, by the id that each has in its file. */
  readonly nodes = new Map<string, { order: Order; kind: PlaceKind }>();
  /** The two confidences, in standard deviations. */
  readonly zTime: number;
  readonly zEnergy: number;
  /** How far past a bound a time may lie through rounding: a plan's times are whole seconds. */
  readonly timeRounding: number;

  constructor(readonly problem: Problem) {
    this.depots = byId(problem.depots);
    this.types = byId(problem.vehicleTypes);
    this.vehicles = byId(problem.vehicles);
    this.chargers = byId(problem.chargers);
    this.orders = byId(problem.orders);
    this.zTime = deviationsFor(problem.confidence.time);
    this.zEnergy = deviationsFor(problem.confidence.energy);
    this.timeRounding = problem.benchmark ? 1e-6 : 1;
    for (const { id, onboard } of problem.vehicles) {
      for (const order of onboard) this.carriers.set(order, id);
    }
    for (const order of problem.benchmark ? problem.orders : []) {
      for (const kind of PLACE_KINDS) {
        if (order[kind]) this.nodes.set(order[kind].ref ?? order.id, { order, kind });
      }
    }
  }

  /** A time as messages show it. */
  time(seconds: number): string {
    const { benchmark, timeZone } = this.problem;
    const dated = !benchmark && Math.abs(seconds) < 1e11;
    return dated ? formatTime(seconds, timeZone) : figure(seconds);
  }
}

/** A number as messages show it. */
export function figure(value: number): string {
  return String(Number(value.toPrecision(7)));
}

export function percent(share: number): string {
  return `${Number((share * 100).toPrecision(4))} %`;
}
