import { type Instance, LOAD, NONE, TOLERANCE, type VehicleModel } from '../instance.js';
import { IntList } from '../int-list.js';
import { NO_ROAD } from '../network.js';
import { Arc } from './arc.js';
import { Cargo } from './cargo.js';

/** A sequence as driven without charging. Gap `g` lies between positions `g` and `g + 1`. */
export class Profile {
  model: VehicleModel;
  sequence = new IntList();
  /** The position of the end. */
  last = 0;
  taskCount = 0;
  meters = 0;
  serviceSeconds = 0;
  readonly cargo: Cargo;
  readonly site: Int32Array;
  readonly service: Float64Array;
  /** Sums up to the arrival at each position. Busy seconds are driving and service, without waiting. */
  readonly busyBefore: Float64Array;
  readonly kwhBefore: Float64Array;
  readonly varianceBefore: Float64Array;
  /** By gap, with its load. */
  readonly kwhPerMeter: Float64Array;
  /** By gap: what congestion is expected to do to it. */
  readonly timeFactor: Float64Array;
  readonly energyFactor: Float64Array;
  private readonly arc: Arc;

  constructor(
    private readonly instance: Instance,
    room: number,
  ) {
    this.model = instance.models[0];
    this.cargo = new Cargo(instance, room);
    this.arc = new Arc(instance);
    this.site = new Int32Array(room);
    this.service = new Float64Array(room);
    this.busyBefore = new Float64Array(room);
    this.kwhBefore = new Float64Array(room);
    this.varianceBefore = new Float64Array(room);
    this.kwhPerMeter = new Float64Array(room);
    this.timeFactor = new Float64Array(room).fill(1);
    this.energyFactor = new Float64Array(room).fill(1);
  }

  /** False when the goods, the roads or who may serve what rule the sequence out. */
  build(model: VehicleModel, sequence: IntList): boolean {
    const { nodes, depots, dimensions, uses, traffic } = this.instance;
    const { cargo } = this;
    const { items, length } = sequence;
    this.model = model;
    this.sequence = sequence;
    this.last = length - 1;
    const carried = cargo.follow(model, sequence);
    const unladen = uses.leavesFull ? model.capacity[0] - cargo.load[0] : 0;
    let taskCount = 0;
    for (let position = 0; position < length; position++) {
      const node = items[position];
      const load = cargo.load[position * dimensions] + unladen;
      this.site[position] = nodes.site[node];
      this.service[position] = nodes.service[node];
      this.kwhPerMeter[position] = model.kwhPerMeter + model.kwhPerMeterAndLoad * load;
      if (nodes.kind[node] < LOAD) taskCount++;
    }
    this.taskCount = taskCount;
    if (cargo.loadedCount[0] > 0) this.service[0] = depots[model.startDepot].loadSeconds;
    if (traffic.active) {
      this.timeFactor.fill(1, 0, length);
      this.energyFactor.fill(1, 0, length);
    }
    this.sum();
    return carried && this.meters < NO_ROAD && (!uses.restrictions || this.keepsRestrictions());
  }

  /** Adds the arcs up; to be called again when the congestion factors change. */
  sum(): void {
    const { arc, service } = this;
    let meters = 0;
    let serviceSeconds = 0;
    this.varianceBefore[0] = this.model.startVariance;
    for (let gap = 0; gap < this.last; gap++) {
      this.measure(arc, gap, this.site[gap], this.site[gap + 1]);
      meters += arc.meters;
      serviceSeconds += service[gap];
      this.busyBefore[gap + 1] = this.busyBefore[gap] + service[gap] + arc.seconds;
      this.kwhBefore[gap + 1] = this.kwhBefore[gap] + arc.kwh;
      this.varianceBefore[gap + 1] = this.varianceBefore[gap] + arc.kwhVariance;
    }
    this.meters = meters;
    this.serviceSeconds = serviceSeconds;
  }

  /** Measures any arc that is driven within a gap, with that gap's load and congestion. */
  measure(arc: Arc, gap: number, from: number, to: number): void {
    const factor = this.energyFactor[gap];
    arc.measure(from, to, this.kwhPerMeter[gap] * factor, this.model.consumptionFactor * factor);
    arc.seconds *= this.timeFactor[gap];
  }

  withinLimits(): boolean {
    const { model } = this;
    return this.taskCount <= model.maxStops && this.meters <= model.maxMeters + TOLERANCE;
  }

  /** What the route costs before any charging, waiting or uncertainty. */
  baseCost(): number {
    const { model, last } = this;
    const paidSeconds =
      this.busyBefore[last] - (this.instance.uses.freeService ? this.serviceSeconds : 0);
    return (
      (this.taskCount > 0 ? model.fixedCost + model.reluctance : 0) +
      model.perMeter * this.meters +
      model.perSecond * paidSeconds +
      model.perKwh * this.kwhBefore[last]
    );
  }

  private keepsRestrictions(): boolean {
    const { nodes, vehicles } = this.instance;
    const { model } = this;
    let latestRank = NONE;
    for (let position = 1; position < this.last; position++) {
      const node = this.sequence.items[position];
      if (nodes.kind[node] === LOAD) continue;
      const owner = nodes.owner[node];
      if (owner === NONE ? model.locked : vehicles[owner]?.model.index !== model.index)
        return false;
      if (!model.hasSkills[nodes.skillSet[node]]) return false;
      if (node === model.nextTask) {
        if (position > 1) return false;
      } else if (nodes.rank[node] !== NONE) {
        if (nodes.rank[node] < latestRank) return false;
        latestRank = nodes.rank[node];
      }
    }
    return true;
  }
}
