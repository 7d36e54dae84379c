import { type FleetVehicle, TOLERANCE } from '../../engine/instance.js';
import { Tour } from '../../engine/tour.js';
import { Allowance } from '../papers/allowance.js';
import type { Job } from '../solver.js';
import { deadlineOf } from './graph.js';
import { Passages, type Stretch } from './passages.js';
import { spreadsAddUp } from './times.js';

const STEPS_PER_ROUTE_PRICED = 1000;

/** One figure's least sums over paths through sets of tasks. A *set* has a bit for each task. */
class LeastSums {
  private readonly rests: Float64Array;

  /** `arcs` has a row for each task and then the start's, and a column for each task and then the end's. */
  constructor(readonly arcs: number[][]) {
    const count = arcs.length - 1;
    this.rests = new Float64Array((count + 1) << count);
    for (let set = 0; set < 1 << count; set++) {
      for (let from = 0; from <= count; from++) {
        let least = set === 0 ? arcs[from][count] : Infinity;
        for (let next = 0; next < count; next++) {
          if (set & (1 << next))
            least = Math.min(least, arcs[from][next] + this.rest(next, set ^ (1 << next)));
        }
        this.rests[set * (count + 1) + from] = least;
      }
    }
  }

  /** From a task, through a set, to the end. */
  rest(from: number, set: number): number {
    return this.rests[set * this.arcs.length + from];
  }
}

/** A route's beginning, with its sums. */
interface Prefix {
  at: number;
  cost: number;
  kwh: number;
  variance: number;
  clock: number;
}

/** Finds one kind of vehicle's cheapest route through a set of tasks, by branch and bound. */
export class CheapestRoute {
  readonly allowance: Allowance;
  private readonly cost: LeastSums;
  private readonly kwh: LeastSums;
  private readonly variance: LeastSums;
  private readonly seconds: number[][];
  private readonly start: Prefix;
  private readonly spreadPrice: number;
  private readonly stops: number[] = [];
  private best: { stops: number[]; cost: number } = { stops: [], cost: Infinity };

  constructor(
    private readonly job: Job,
    private readonly vehicle: FleetVehicle,
  ) {
    const { instance } = job;
    const { nodes, uses, risk } = instance;
    const { model } = vehicle;
    const passages = new Passages(instance, model);
    const sites = Array.from(nodes.leads, (task) => nodes.site[task]);
    const ways = [...sites, model.startSite].map((from) =>
      [...sites, model.endSite].map((to) => passages.between(from, to, model.battery)),
    );
    const least = (figure: (whole: Stretch, to: number) => number) =>
      ways.map((row) =>
        row.map((all, to) => Math.min(...all.map(({ whole }) => figure(whole, to)))),
      );
    const service = (to: number) =>
      to === sites.length || uses.freeService ? 0 : nodes.service[to];
    this.cost = new LeastSums(
      least(
        ({ meters, seconds, kwh }, to) =>
          model.perMeter * meters + model.perSecond * (seconds + service(to)) + model.perKwh * kwh,
      ),
    );
    this.kwh = new LeastSums(least(({ kwh }) => kwh));
    this.variance = new LeastSums(least(({ timeVariance }) => timeVariance));
    this.seconds = least(({ seconds }) => seconds);
    this.spreadPrice = spreadsAddUp(instance) ? model.perSecond * risk.timeZ : 0;
    this.start = {
      at: sites.length,
      cost: model.fixedCost,
      kwh: 0,
      variance: 0,
      clock: model.earliest,
    };
    this.allowance = new Allowance(job.budget, 1);
  }

  /** No route through the set costs less. */
  bound(set: number): number {
    const { nodes, dimensions } = this.job.instance;
    const { capacity, hasSkills, maxStops } = this.vehicle.model;
    const tasks = nodes.leads.filter((task) => set & (1 << task));
    const sizeIn = (d: number) =>
      tasks.reduce((sum, task) => sum + nodes.size[task * dimensions + d], 0);
    const suits =
      tasks.length <= maxStops &&
      tasks.every((task) => hasSkills[nodes.skillSet[task]]) &&
      capacity.every((room, d) => sizeIn(d) <= room + TOLERANCE);
    return suits ? this.boundAfter(this.start, set) : Infinity;
  }

  /** The cheapest route, if it costs less than `cutoff`. */
  find(set: number, cutoff: number): { stops: number[]; cost: number } | undefined {
    this.best = { stops: [], cost: cutoff };
    this.extend(this.start, set);
    return this.best.cost < cutoff ? this.best : undefined;
  }

  private extend(prefix: Prefix, left: number): void {
    if (left === 0) return this.price();
    const branches: { next: Prefix; bound: number }[] = [];
    for (const task of this.job.instance.nodes.leads) {
      const next = left & (1 << task) ? this.step(prefix, task) : undefined;
      if (next) branches.push({ next, bound: this.boundAfter(next, left ^ (1 << task)) });
    }
    this.allowance.spend(20 * branches.length);
    for (const { next, bound } of branches.sort((a, b) => a.bound - b.bound)) {
      if (bound >= this.best.cost || this.allowance.over) return;
      this.stops.push(next.at);
      this.extend(next, left ^ (1 << next.at));
      this.stops.pop();
    }
  }

  private step({ at, cost, kwh, variance, clock }: Prefix, task: number): Prefix | undefined {
    const { instance } = this.job;
    const arrival = clock + this.seconds[at][task];
    if (
      arrival === Infinity ||
      arrival > deadlineOf(instance, this.vehicle.model, task) + TOLERANCE
    )
      return undefined;
    return {
      at: task,
      cost: cost + this.cost.arcs[at][task],
      kwh: kwh + this.kwh.arcs[at][task],
      variance: variance + this.variance.arcs[at][task],
      clock: Math.max(arrival, instance.nodes.opens[task]) + instance.nodes.service[task],
    };
  }

  private boundAfter({ at, cost, kwh, variance }: Prefix, left: number): number {
    const { reserve, startLevel, leastSecondsPerKwh, perSecond, electric } = this.vehicle.model;
    const driving = cost + this.cost.rest(at, left);
    const lacking = electric ? kwh + this.kwh.rest(at, left) + reserve - startLevel : 0;
    if (driving === Infinity || (lacking > TOLERANCE && leastSecondsPerKwh === Infinity))
      return Infinity;
    const charging = lacking > TOLERANCE ? perSecond * lacking * leastSecondsPerKwh : 0;
    return (
      driving + charging + this.spreadPrice * Math.sqrt(variance + this.variance.rest(at, left))
    );
  }

  private price(): void {
    const { evaluator } = this.job;
    const { sequence } = Tour.of(this.vehicle, this.stops);
    evaluator.thorough = true;
    const cost = evaluator.schedule(this.vehicle.model, sequence, this.best.cost);
    evaluator.thorough = false;
    this.allowance.spend(STEPS_PER_ROUTE_PRICED);
    if (cost < this.best.cost) this.best = { stops: [...this.stops], cost };
  }
}
