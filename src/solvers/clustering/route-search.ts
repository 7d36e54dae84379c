import { DROP, type FleetVehicle, NONE } from '../../engine/instance.js';
import type { Evaluator } from '../../engine/route/evaluator.js';
import { Tour } from '../../engine/tour.js';
import type { Allowance } from '../papers/allowance.js';
import { type Onward, Remainder } from './remainder.js';

/** The search is run under each of these shares above the bound in turn, so good routes come first. */
const CEILINGS = [1e-9, 0.002, 0.005, 0.01, 0.02, 0.04, 0.08, 0.16, 0.32, 0.64, Infinity];
const STEPS_PER_BRANCH = 40;
const STEPS_PER_STOP_PRICED = 60;

/** A route so far. `left` is the set of the present subgroup's members that it has yet to visit. */
interface Branch {
  node: number;
  within: Onward;
  left: number;
  cost: number;
  bound: number;
  clock: number;
}

/**
 * Algorithm 3 of Pustilnik and Borrelli (2024): a recursive search of a group's routes that finishes
 * each subgroup before the next, and drops a branch that cannot win or cannot be driven.
 */
export class RouteSearch {
  /** The start, the stops and the end. The search numbers nodes by their place here. */
  private readonly nodes: number[];
  private readonly subgroups: number[][];
  private readonly arcs: Float64Array;
  private readonly remainder: Remainder;
  private readonly route: number[] = [];
  private best: Tour | undefined;
  /** What every route costs beyond its arcs. */
  private overhead = 0;
  private floor = -Infinity;
  private ceiling = 0;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly vehicle: FleetVehicle,
    subgroups: number[][],
    private readonly allowance: Allowance,
    private branchesLeft: number,
  ) {
    const nodes = [vehicle.start, ...subgroups.flat(), vehicle.end];
    const { network, nodes: all, uses } = evaluator.instance;
    const { perMeter, perSecond, perKwh, kwhPerMeter, fixedCost } = vehicle.model;
    const meterPrice = perMeter + (network.matrix?.energies ? 0 : perKwh * kwhPerMeter);
    this.nodes = nodes;
    this.subgroups = subgroups.map((members) => members.map((node) => nodes.indexOf(node)));
    this.arcs = new Float64Array(nodes.length ** 2).map((_, cell) => {
      const from = all.site[nodes[Math.floor(cell / nodes.length)]];
      const to = all.site[nodes[cell % nodes.length]];
      return meterPrice * network.meters(from, to) + perSecond * network.seconds(from, to);
    });
    const service = nodes.reduce((sum, node) => sum + all.service[node], 0);
    this.overhead = fixedCost + (uses.freeService ? 0 : perSecond * service);
    this.remainder = new Remainder(this.subgroups, this.arcs, nodes.length, nodes.length - 1);
  }

  /** The best valid route that it found, with its charging stops. */
  run(): Tour | undefined {
    const bound = this.remainder.from(0, 0);
    const within = { subgroup: NONE, stage: 0 };
    for (const share of CEILINGS) {
      this.ceiling = share === Infinity ? share : bound * (1 + share);
      this.extend({ node: 0, within, left: 0, cost: 0, bound, clock: this.vehicle.model.earliest });
      if (this.best && this.best.cost <= this.ceiling + this.overhead) break;
      this.floor = this.ceiling;
    }
    return this.best;
  }

  private extend(branch: Branch): void {
    if (this.route.length === this.nodes.length - 2) {
      if (branch.bound > this.floor) this.price();
      return;
    }
    for (const next of this.branches(branch).sort((a, b) => a.bound - b.bound)) {
      const cannotWin = this.best && next.bound + this.overhead >= this.best.cost * (1 - 1e-12);
      if (cannotWin || next.bound > this.ceiling || this.isOver()) return;
      this.route.push(this.nodes[next.node]);
      this.extend(next);
      this.route.pop();
    }
  }

  /** The first descent is always finished, so that there is a route however short the time. */
  private isOver(): boolean {
    return this.branchesLeft-- <= 0 || (this.allowance.over && this.floor > -Infinity);
  }

  private branches(from: Branch): Branch[] {
    const { remainder, subgroups, nodes } = this;
    const branches: Branch[] = [];
    this.allowance.spend(STEPS_PER_BRANCH);
    for (const within of from.left ? [from.within] : remainder.onward(from.within.stage)) {
      const members = subgroups[within.subgroup];
      const unvisited = from.left || (1 << members.length) - 1;
      members.forEach((node, member) => {
        const left = unvisited & ~(1 << member);
        if (left === unvisited) return;
        const clock = this.leavingTime(from, nodes[node]);
        if (clock === Infinity || !this.mayComeNext(nodes[node])) return;
        const cost = from.cost + this.arcs[from.node * nodes.length + node];
        const bound = cost + remainder.within(within, member, left);
        branches.push({ node, within, left, cost, bound, clock });
      });
    }
    return branches;
  }

  /** At the earliest; Infinity if the stop's window or the shift is then over. */
  private leavingTime(from: Branch, node: number): number {
    const { nodes, network } = this.evaluator.instance;
    const drive = network.seconds(nodes.site[this.nodes[from.node]], nodes.site[node]);
    const start = Math.max(from.clock + drive, nodes.opens[node]);
    const closes = nodes.latePrice[node] === Infinity ? nodes.closes[node] : Infinity;
    return start > Math.min(closes, this.vehicle.model.latestEnd)
      ? Infinity
      : start + nodes.service[node];
  }

  private mayComeNext(node: number): boolean {
    const { kind, partner, rank } = this.evaluator.instance.nodes;
    const { route, nodes } = this;
    const { nextTask } = this.vehicle.model;
    if (route.length === 0 && nodes.includes(nextTask)) return node === nextTask;
    if (kind[node] === DROP && !route.includes(partner[node])) return false;
    const isDue = (other: number) => rank[other] !== NONE && rank[other] < rank[node];
    return rank[node] === NONE || nodes.filter(isDue).every((other) => route.includes(other));
  }

  private price(): void {
    const { evaluator, vehicle } = this;
    const tour = Tour.of(vehicle, this.route);
    const cutoff = this.best?.cost ?? Infinity;
    const { thorough } = evaluator;
    // A quick evaluation remembers each arc's chargers, and those differ from group to group.
    evaluator.thorough = true;
    tour.cost = evaluator.schedule(vehicle.model, tour.sequence, cutoff);
    evaluator.thorough = thorough;
    this.allowance.spend(STEPS_PER_STOP_PRICED * this.route.length);
    if (tour.cost >= cutoff) return;
    tour.charges.copy(evaluator.charges);
    tour.scheduled = true;
    this.best = tour;
  }
}
