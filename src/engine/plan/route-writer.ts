import type { Route, Stop } from '../../model/plan.js';
import type { Location, Vehicle } from '../../model/problem.js';
import { formatTime, type Moment } from '../../model/time.js';
import { PLACE_OF_KIND } from '../compile/tasks.js';
import {
  DELIVERY,
  END,
  type FleetVehicle,
  type Instance,
  LOAD,
  NONE,
  type VehicleModel,
} from '../instance.js';
import { tailPoint } from '../normal.js';
import type { TakenBreak } from '../route/breaks.js';
import type { Evaluator } from '../route/evaluator.js';
import type { Step } from '../route/itinerary.js';
import { completionProbability } from './completion.js';

type StopPlace = Pick<Stop, 'kind' | 'ref' | 'location' | 'orders'>;

/** Writes one vehicle's route in the terms of a plan. */
export class RouteWriter {
  private readonly instance: Instance;
  private readonly model: VehicleModel;
  private readonly vehicle: Vehicle;

  constructor(
    private readonly evaluator: Evaluator,
    { model, source }: FleetVehicle,
  ) {
    this.instance = evaluator.instance;
    this.model = model;
    this.vehicle = this.instance.problem.vehicles[source];
  }

  /** For a vehicle that stays where it is. */
  resting(): Route {
    return {
      vehicle: this.vehicle.id,
      completionProbability: 1,
      cost: 0,
      distanceMeters: 0,
      durationSeconds: 0,
      durationHighSeconds: 0,
      energyKwh: 0,
      stops: [this.startStop(this.model.earliest)],
    };
  }

  /** For the route that the evaluator has just driven. */
  driven(cost: number): Route {
    const { timeline, itinerary } = this.evaluator.drive;
    const { breaks, clock, departure } = timeline;
    const probability = completionProbability(this.instance, this.model, itinerary);
    const stops = [this.startStop(departure)];
    let resting = stops[0];
    itinerary.steps.slice(0, itinerary.length).forEach((step, index) => {
      const due = breaks.taken.slice(0, breaks.count).filter((taken) => taken.before === index);
      stops.push(...due.map((taken) => this.breakStop(taken, resting)));
      const stop = this.stopOf(step);
      const level = Math.max(step.level, step.charge?.level ?? -Infinity);
      resting = step.charge ? { ...stop, soc: this.soc(level), socLow: stop.chargeToSoc } : stop;
      stops.push(stop);
    });
    if (this.vehicle.end.length === 0) {
      const lateEnd = stops.pop()?.late;
      const last = stops.at(-1);
      if (lateEnd && last) last.late = true;
    }
    return {
      vehicle: this.vehicle.id,
      completionProbability: Math.floor(probability * 1e7) / 1e7,
      ...(probability < this.instance.problem.confidence.energy - 1e-6 && { atRisk: true }),
      cost,
      distanceMeters: this.figure(timeline.meters, 1),
      durationSeconds: this.figure(clock.mean - departure, 1),
      durationHighSeconds: this.figure(clock.high() - departure, 1),
      energyKwh: this.figure(timeline.kwh, 1000),
      stops,
    };
  }

  private startStop(departure: number): Stop {
    const { start } = this.vehicle;
    const { model } = this;
    const time = this.moment(departure);
    return {
      kind: 'start',
      ...(typeof start === 'string' ? this.depot(start) : { location: start }),
      arrival: time,
      start: time,
      departure: time,
      ...this.charge(model.startLevel, model.startVariance),
      load: this.amounts(model.startLoad, 0),
    };
  }

  private stopOf(step: Step): Stop {
    const { model } = this;
    const { cargo } = this.evaluator.profile;
    const { charge } = step;
    const variance = step.legVariance + (model.sharedDeviation * step.legKwh) ** 2;
    const { orders, ...place } = this.placeOf(step);
    return {
      ...place,
      arrival: this.moment(step.arrival),
      start: this.moment(step.start),
      departure: this.moment(step.departure),
      ...this.charge(step.level, variance),
      load: this.amounts(cargo.load, step.position),
      ...(orders && { orders }),
      ...(charge && {
        chargeToSoc: Math.min(100, this.figure((charge.level / model.battery) * 100, 1e6)),
        chargedKwh: this.figure(Math.max(0, charge.level - Math.max(0, step.level)), 1000),
      }),
      ...(step.late && { late: true }),
    };
  }

  private placeOf({ node, charge, position, from, site }: Step): StopPlace {
    const { problem, nodes, chargers, network, depots } = this.instance;
    if (charge) {
      const { id, location } = problem.chargers[chargers[charge.charger].source];
      return { kind: 'charge', ref: id, location };
    }
    if (node === NONE || nodes.kind[node] === LOAD) {
      const { id, location } =
        problem.depots[node === NONE ? this.model.startDepot : nodes.depot[node]];
      return { kind: 'load', ref: id, location, orders: this.loadedAt(position) };
    }
    if (nodes.kind[node] === END) {
      const reached = network.resolve(from, site);
      const { end } = this.vehicle;
      const depot = problem.depots.find(
        ({ id }, i) => end.includes(id) && depots[i].site === reached,
      );
      return {
        kind: 'end',
        ref: depot?.id,
        location: depot?.location ?? network.locations[reached],
      };
    }
    const order = problem.orders[nodes.order[node]];
    const kind = PLACE_OF_KIND[nodes.kind[node]];
    return { kind, ref: order[kind]?.ref ?? order.id, location: order[kind]?.location ?? {} };
  }

  /** A break is taken where the stop before it left the vehicle. */
  private breakStop(taken: TakenBreak, { location, soc, socLow, load }: Stop): Stop {
    return {
      kind: 'break',
      location,
      arrival: this.moment(taken.arrival),
      start: this.moment(taken.start),
      departure: this.moment(taken.departure),
      ...(soc !== undefined && { soc, socLow }),
      load,
      ...(taken.whileCharging && { whileCharging: true }),
      ...(taken.late && { late: true }),
    };
  }

  private loadedAt(position: number): string[] {
    const { nodes, problem } = this.instance;
    const { sequence, cargo } = this.evaluator.profile;
    return sequence
      .toArray()
      .filter((node, at) => nodes.kind[node] === DELIVERY && cargo.source[at] === position)
      .map((node) => problem.orders[nodes.order[node]].id);
  }

  private depot(id: string): { ref: string; location: Location } {
    return {
      ref: id,
      location: this.instance.problem.depots.find((depot) => depot.id === id)?.location ?? {},
    };
  }

  private charge(level: number, variance: number): Pick<Stop, 'soc' | 'socLow'> {
    if (!this.model.electric) return {};
    const low = level - tailPoint(this.instance.risk.energy) * Math.sqrt(variance);
    return { soc: this.soc(level), socLow: this.soc(low) };
  }

  private soc(level: number): number {
    return Math.max(0, this.figure((level / this.model.battery) * 100, 100));
  }

  private amounts(loads: Float64Array, position: number): number[] {
    const { dimensions, problem } = this.instance;
    const stated = problem.vehicleTypes[0].capacity.length;
    const first = position * dimensions;
    return Array.from(loads.subarray(first, first + stated), (load) =>
      Math.max(0, Math.round(load * 1e6) / 1e6),
    );
  }

  private moment(seconds: number): Moment {
    const { startAt, timeZone, benchmark } = this.instance.problem;
    return benchmark ? startAt + seconds : formatTime(startAt + seconds, timeZone);
  }

  /** Benchmarks keep every digit, since their plans are judged to a millionth. */
  private figure(value: number, stepsPerUnit: number): number {
    return this.instance.problem.benchmark
      ? value
      : Math.round(value * stepsPerUnit) / stepsPerUnit;
  }
}
