import type { Congestion, Interval, Order, Problem, Vehicle } from '../../model/problem.js';
import { entryOf } from '../look-up.js';
import { Random } from '../random.js';
import { HARSH } from './harsh.js';

export type TruthKind = 'modelled' | 'harsh';

/** What really happens on one day. No planner sees it, but for the solve with hindsight. */
export interface Truth {
  kind: TruthKind;
  seed: number;
  day: Interval;
  /** Multiplies all consumption. */
  coldFactor: number;
  jams: Congestion[];
  vehicles: Map<string, VehicleTruth>;
  chargers: Map<string, ChargerTruth>;
  /** When each order that the morning does not know of comes in. */
  releases: Map<string, number>;
  cancellations: Map<string, number>;
}

export interface VehicleTruth {
  soc: number;
  /** The draw that all of its arcs share. */
  energyShared: number;
  /** What is left of the battery's stated capacity. */
  capacityShare: number;
  readyAt: number;
  silence?: Interval;
}

export interface ChargerTruth {
  powerShare: number;
  /** No charge starts from then on. Unless it is announced, a driver has to find it out. */
  failure?: { at: number; announced: boolean };
  /** Strangers hold every plug that is free. */
  busy: Interval[];
}

/** Stands in for the shift of a vehicle that has none. */
const USUAL_SHIFT_SECONDS = 10 * 3600;

export function drawTruth(problem: Problem, kind: TruthKind, seed: number): Truth {
  const truth: Truth = {
    kind,
    seed,
    day: workingDay(problem),
    coldFactor: 1,
    jams: [],
    vehicles: new Map(problem.vehicles.map((v) => [v.id, drawVehicle(problem, v, kind, seed)])),
    chargers: new Map(problem.chargers.map(({ id }) => [id, { powerShare: 1, busy: [] }])),
    releases: new Map(),
    cancellations: new Map(),
  };
  if (kind === 'harsh') {
    harshenRoads(truth, problem);
    harshenVehicles(truth);
    harshenChargers(truth, problem);
    harshenOrders(truth, problem);
  }
  return truth;
}

/** From the first shift's start to the last one's end. */
export function workingDay(problem: Problem): Interval {
  const shifts = problem.vehicles.map((vehicle) => shiftOf(problem, vehicle));
  return [Math.min(...shifts.map(([from]) => from)), Math.max(...shifts.map(([, to]) => to))];
}

/** A draw with mean 0 and deviation 1. */
export function deviate(random: Random, kind: TruthKind): number {
  return kind === 'harsh' ? random.heavyTailed(HARSH.tailDegreesOfFreedom) : random.normal();
}

function shiftOf({ startAt }: Problem, { shift }: Vehicle): Interval {
  if (!shift) return [startAt, startAt + USUAL_SHIFT_SECONDS];
  return [Math.max(startAt, shift[0]), Math.max(startAt, shift[1])];
}

function drawVehicle(problem: Problem, vehicle: Vehicle, kind: TruthKind, seed: number) {
  const random = new Random('vehicle', seed, vehicle.id);
  const deviation = vehicle.energyShared ?? problem.uncertainty.energyShared;
  return {
    energyShared: deviation * deviate(random, kind),
    soc: Math.min(100, Math.max(0, vehicle.soc + vehicle.socDeviation * random.normal())),
    capacityShare: 1,
    readyAt: shiftOf(problem, vehicle)[0],
  };
}

function drawTime(random: Random, [from, to]: Interval, withinShare = 1): number {
  return Math.round(random.between(from, from + (to - from) * withinShare));
}

function drawPeriod(random: Random, day: Interval, seconds: Interval): Interval {
  const from = drawTime(random, day);
  return [from, from + Math.round(random.between(...seconds))];
}

function harshenRoads(truth: Truth, { depots, orders }: Problem): void {
  const random = new Random('roads', truth.seed);
  truth.coldFactor = random.between(...HARSH.coldFactor);
  const centers = orders
    .flatMap((order) => firstPlaceOf(order)?.location ?? [])
    .filter(({ lat, x }) => (lat ?? x) !== undefined);
  const count = centers.length > 0 ? HARSH.jams.perDepot * Math.max(1, depots.length) : 0;
  truth.jams = Array.from({ length: count }, () => {
    const [from, to] = drawPeriod(random, truth.day, HARSH.jams.seconds);
    return {
      from,
      to,
      timeFactor: random.between(...HARSH.jams.timeFactor),
      energyFactor: random.between(...HARSH.jams.energyFactor),
      area: {
        center: random.pick(centers),
        radiusMeters: random.between(...HARSH.jams.radiusMeters),
      },
    };
  });
}

function harshenVehicles({ vehicles, seed, day }: Truth): void {
  const { wornBatteries, lateDrivers, silences } = HARSH;
  for (const [id, vehicle] of vehicles) {
    const random = new Random('harsh vehicle', seed, id);
    if (random.chance(wornBatteries.share)) {
      vehicle.capacityShare = random.between(...wornBatteries.capacity);
    }
    if (random.chance(lateDrivers.share)) {
      vehicle.readyAt += Math.round(random.between(...lateDrivers.seconds));
    }
    if (random.chance(silences.share)) vehicle.silence = drawPeriod(random, day, silences.seconds);
  }
}

function harshenChargers({ chargers, seed, day }: Truth, problem: Problem): void {
  const { brokenChargers, busyChargers, slowChargers } = HARSH;
  for (const { id, plugs } of problem.chargers) {
    const charger = entryOf(chargers, id);
    const random = new Random('harsh charger', seed, id);
    if (random.chance(brokenChargers.share)) {
      const at = drawTime(random, day, brokenChargers.withinDay);
      charger.failure = { at, announced: random.chance(brokenChargers.announced) };
    }
    if (random.chance(busyChargers.share) && plugs !== undefined) {
      const { periods, seconds } = busyChargers;
      charger.busy = Array.from({ length: periods }, () => drawPeriod(random, day, seconds));
    }
    if (random.chance(slowChargers.share)) {
      charger.powerShare = random.between(...slowChargers.power);
    }
  }
}

function harshenOrders({ releases, cancellations, seed, day }: Truth, problem: Problem): void {
  const { lateOrders } = HARSH;
  // A vehicle cannot name an order that does not exist yet.
  const named = new Set(
    problem.vehicles.flatMap(({ onboard, sequence }) => [
      ...onboard,
      ...sequence.map((s) => s.ref),
    ]),
  );
  const [opens, closes] = day;
  for (const order of problem.orders.filter(({ id }) => !named.has(id))) {
    const random = new Random('harsh order', seed, order.id);
    const draw = random.share();
    if (draw < lateOrders.share) {
      const due = firstPlaceOf(order)?.windows.at(-1)?.[1] ?? Infinity;
      const latest = Math.min(
        opens + (closes - opens) * lateOrders.withinDay,
        due - lateOrders.noticeSeconds,
      );
      releases.set(order.id, drawTime(random, [opens, Math.max(opens, latest)]));
    } else if (draw < lateOrders.share + HARSH.cancellations.share) {
      cancellations.set(order.id, drawTime(random, day, HARSH.cancellations.withinDay));
    }
  }
}

function firstPlaceOf({ pickup, delivery, visit }: Order) {
  return pickup ?? delivery ?? visit;
}
