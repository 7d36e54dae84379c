import { DROP, type Instance, NONE, type VehicleModel } from '../../engine/instance.js';
import { IntList } from '../../engine/int-list.js';
import type { Evaluator } from '../../engine/route/evaluator.js';

// Tables B.1 and B.2 of Hellmark (2022), whose unit is twenty seconds of driving.
const SECONDS_PER_UNIT = 20;
const batteryPenalty = (share: number) => (1200 * share) ** 2;
const durationPenalty = (seconds: number) => 200 * (seconds / 3600) ** 1.2;
const windowPenalty = (seconds: number) => 300 * (seconds / 1800) ** 2;
const loadPenalty = (typicalOrders: number) => 300 * typicalOrders;

/** With no relaxation the limits are hard: any breach costs this share of a typical order's round trip. */
const HARD_STEP = 1;
const SOFT_STEP = 0.02;
const HARDNESS = 10;
/** The penalties do not see breaks or margins for delay, so this much more for each stop leads away from those breaches. */
const STEP_PER_STOP = 0.5;
/** A route that is further over its duration than this is priced as though it could not charge. */
const LONGEST_CHARGED = 1.1;

/** Prices routes: at the engine's cost where they are valid, and else with penalties for what they break. */
export class Penalties {
  /** The thesis's r, from 0 to 1. */
  relaxation = 0;
  /** Of the last route priced. */
  valid = true;
  private readonly instance: Instance;
  private readonly sequence = new IntList();
  /** By model: the same vehicle with its limits on load and time loosened. */
  private readonly unlimited: VehicleModel[];
  private readonly unit: number;
  private readonly roundTrip: number;
  private readonly typicalSize: number[];

  /** `roundTrips` are the costs of serving each order alone. */
  constructor(
    private readonly evaluator: Evaluator,
    roundTrips: number[],
  ) {
    const { models, nodes, dimensions, uses, network } = (this.instance = evaluator.instance);
    this.unlimited = models.map((model) => ({
      ...model,
      capacity: uses.leavesFull ? model.capacity : model.capacity.map(() => Infinity),
      maxSeconds: LONGEST_CHARGED * model.maxSeconds,
      latestEnd: Infinity,
    }));
    const [{ perSecond, perMeter }] = models;
    this.unit = SECONDS_PER_UNIT * (perSecond + perMeter / (network.pace || 0.1)) || 1;
    this.roundTrip = roundTrips.reduce((sum, cost) => sum + cost / roundTrips.length, 0) || 1;
    this.typicalSize = Array.from({ length: dimensions }, (_, d) =>
      nodes.leads.reduce(
        (sum, lead) => sum + nodes.size[lead * dimensions + d] / nodes.leads.length,
        0,
      ),
    );
  }

  /** What the arcs and the service alone cost: no route with these stops costs less. */
  bound(vehicle: number, stops: number[]): number {
    const { nodes, network, vehicles, uses } = this.instance;
    const { model } = vehicles[vehicle];
    if (stops.length === 0) return 0;
    let [meters, seconds, from] = [0, 0, model.startSite];
    for (let i = 0; i <= stops.length; i++) {
      const to = i < stops.length ? nodes.site[stops[i]] : model.endSite;
      const arc = network.meters(from, to);
      meters += arc;
      seconds += network.secondsOver(from, to, arc);
      if (i < stops.length && !uses.freeService) seconds += nodes.service[stops[i]];
      from = to;
    }
    const lacking = meters * model.kwhPerMeter + model.reserve - model.startLevel;
    const charges = lacking > 0 && model.leastSecondsPerKwh < Infinity && !network.matrix?.energies;
    if (charges) seconds += lacking * model.leastSecondsPerKwh;
    return model.fixedCost + model.perMeter * meters + model.perSecond * seconds;
  }

  /** Infinity for a route that no penalty can excuse, and maybe for any from `cutoff` up. */
  cost(vehicle: number, stops: number[], cutoff = Infinity): number {
    const { evaluator, sequence } = this;
    const { model, start, end } = this.instance.vehicles[vehicle];
    const bound = this.bound(vehicle, stops);
    if (bound >= cutoff || !this.keepsPairs(stops)) return Infinity;
    sequence.clear();
    sequence.push(start);
    for (const stop of stops) sequence.push(stop);
    sequence.push(end);
    const step = this.roundTrip * (this.relaxation > 0 ? SOFT_STEP : HARD_STEP);
    const mayBreak = bound + step < cutoff;
    const cost = evaluator.cost(model, sequence, mayBreak ? Infinity : cutoff);
    this.valid = cost < Infinity;
    if (this.valid || !mayBreak) return cost;
    const steps = step * (1 + (this.instance.uses.timeline ? STEP_PER_STOP * stops.length : 0));
    return stops.length === 0 ? 0 : steps + this.penalised(model, bound, cutoff - steps);
  }

  private penalised(model: VehicleModel, bound: number, cutoff: number): number {
    const { evaluator, sequence } = this;
    const { profile } = evaluator;
    const unlimited = this.unlimited[model.index];
    if (!profile.build(unlimited, sequence) || !profile.withinLimits()) return Infinity;
    const softness = this.relaxation > 0 ? 1 - 0.9 * this.relaxation : HARDNESS;
    const weight = this.unit * softness;
    const { penalty: lateness, end } = this.lateness(model);
    const plain = weight * (lateness + this.overload(model));
    const overtime = (seconds: number, until: number) =>
      weight * durationPenalty(Math.max(0, seconds - model.maxSeconds, until - model.latestEnd));
    const busy = profile.busyBefore[profile.last];
    const least = bound + plain + overtime(busy, end);
    if (least >= cutoff || lateness > 0 || !evaluator.needsCharging()) return least;

    const lacking = profile.kwhBefore[profile.last] + model.reserve - model.startLevel;
    const uncharged =
      least + weight * Math.min(1, softness) * batteryPenalty(Math.max(0, lacking) / model.battery);
    const cost = evaluator.schedule(
      unlimited,
      sequence,
      uncharged < cutoff ? Infinity : cutoff - plain,
    );
    if (cost === Infinity) return uncharged;
    evaluator.follow(unlimited, sequence, evaluator.charges);
    return cost + plain + overtime(evaluator.duration, end + evaluator.duration - busy);
  }

  /** Of the built profile, driven without charging. */
  private lateness(model: VehicleModel): { penalty: number; end: number } {
    const { nodes } = this.instance;
    const { busyBefore, last } = this.evaluator.profile;
    let waited = model.earliest;
    let penalty = 0;
    for (let position = 1; position < last; position++) {
      const node = this.sequence.items[position];
      waited = Math.max(waited, nodes.opens[node] - busyBefore[position]);
      const late = waited + busyBefore[position] - nodes.closes[node];
      if (late > 0 && nodes.latePrice[node] === Infinity) penalty += windowPenalty(late);
    }
    return { penalty, end: waited + busyBefore[last] };
  }

  private overload({ capacity }: VehicleModel): number {
    const { cargo, last } = this.evaluator.profile;
    let penalty = 0;
    for (let d = 0; d < capacity.length; d++) {
      let most = 0;
      for (let at = 0; at < last; at++) most = Math.max(most, cargo.load[at * capacity.length + d]);
      if (most > capacity[d]) penalty += loadPenalty((most - capacity[d]) / this.typicalSize[d]);
    }
    return penalty;
  }

  private keepsPairs(stops: number[]): boolean {
    const { nodes, uses } = this.instance;
    if (!uses.pairs) return true;
    return stops.every((stop, at) => {
      if (nodes.partner[stop] === NONE) return true;
      const other = stops.indexOf(nodes.partner[stop]);
      return nodes.kind[stop] === DROP ? other >= 0 && other < at : other > at;
    });
  }
}
