import { DEFAULT_TRAVEL } from '../../model/defaults.js';
import type { Charger, Order, Problem, Vehicle } from '../../model/problem.js';
import { problemToJson } from '../../model/problem-json.js';
import type { ProblemInput } from '../../model/problem-schema.js';
import { differences, type PlanParts, runningSums } from './plan-parts.js';

export interface PackedSnapshot {
  startAt: number;
  /** Parts. `orders` and `chargers` hold the difference from the id before. */
  base: number;
  travel: number;
  orders: number[];
  chargers: number[];
  /** What changes with every tick, and a part for the rest. */
  vehicles: (Partial<Vehicle> & { part: number })[];
}

export function packSnapshot(problem: Problem, parts: PlanParts): PackedSnapshot {
  const { startAt, travel, orders, chargers, vehicles, ...base } = problem;
  const bare = { ...problem, vehicles: [], chargers: [], orders: [] };
  const idsOf = (items: object[]) => differences(items.map((it) => parts.idOf(it, () => it)));
  return {
    startAt,
    base: parts.put(base),
    travel: parts.idOf(travel, () => problemToJson(bare).travel),
    orders: idsOf(orders),
    chargers: idsOf(chargers),
    vehicles: vehicles.map((vehicle) => {
      const { start, soc, socDeviation, shift, ...rest } = vehicle;
      const { maxDistanceMeters, maxDurationSeconds, overtimeSeconds, ...steady } = rest;
      const limits = { maxDistanceMeters, maxDurationSeconds, overtimeSeconds };
      return { part: parts.put(steady), start, soc, socDeviation, shift, ...limits };
    }),
  };
}

export function unpackSnapshot(packed: PackedSnapshot, parts: PlanParts): ProblemInput {
  const json = problemToJson({
    ...parts.get<Problem>(packed.base),
    startAt: packed.startAt,
    travel: DEFAULT_TRAVEL,
    orders: runningSums(packed.orders).map((id) => parts.get<Order>(id)),
    chargers: runningSums(packed.chargers).map((id) => parts.get<Charger>(id)),
    vehicles: packed.vehicles.map(({ part, ...rest }) => ({
      ...parts.get<Vehicle>(part),
      ...rest,
    })),
  });
  return { ...json, travel: parts.get(packed.travel) };
}

export function partsOfSnapshot(packed: PackedSnapshot): number[] {
  const listed = [packed.orders, packed.chargers].flatMap(runningSums);
  return [packed.base, packed.travel, ...listed, ...packed.vehicles.map(({ part }) => part)];
}
