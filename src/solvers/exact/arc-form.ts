import type { Job } from '../solver.js';
import { Formulation } from './formulation.js';
import { type Optimiser, PRECISION } from './highs.js';
import type { Incumbent, Standing } from './incumbent.js';
import { type Sum, times } from './program.js';
import { cutSubsets } from './subset-cuts.js';

const MOST_SUBSET_ROUNDS = 20;

/** Improves the incumbent until nothing better is left: first in orders served, then in vehicles, then in cost. */
export class ProofByArcs {
  private readonly formulation: Formulation;
  private readonly seen = new Set<string>();

  constructor(
    private readonly job: Job,
    private readonly incumbent: Incumbent,
    private readonly optimiser: Optimiser,
  ) {
    const idleCosts = job.instance.models.map((model) => incumbent.idleCostOf(model));
    this.formulation = new Formulation(job.instance, idleCosts);
    for (const route of incumbent.routes()) this.formulation.cut(route, incumbent.costOf(route));
  }

  /** A lower bound on the cost, and whether it is proven that no plan serves more or needs fewer vehicles. */
  run(): { lower: number; settled: boolean } {
    const { formulation, incumbent } = this;
    const { nodes } = this.job.instance;
    const allOrders = nodes.leads.reduce((sum, lead) => sum + nodes.weight[lead], 0);
    const servesMost = this.settle('missing', times(-1, formulation.served), allOrders);
    const usesFewest = this.settle('vehicles', formulation.routeCount, 0);
    const lower = this.minimise('cost', formulation.cost, incumbent.idleCost);
    return { lower, settled: servesMost && usesFewest };
  }

  /** Minimises a whole number, and holds the program to what was reached. True if that is the least. */
  private settle(figure: 'missing' | 'vehicles', sum: Sum, constant: number): boolean {
    const { incumbent } = this;
    if (figure === 'vehicles' && incumbent.standing.vehicles === 0) return true;
    const bound = incumbent.standing[figure] === 0 ? 0 : this.minimise(figure, sum, constant);
    this.formulation.program.atMost(sum, [], incumbent.standing[figure] - constant);
    return bound > incumbent.standing[figure] - 0.9;
  }

  /** Solves, prices the routes that come out, cuts, and solves again. Gives a lower bound. */
  private minimise(figure: keyof Standing, sum: Sum, constant: number): number {
    const { formulation, incumbent, optimiser, job } = this;
    const cutoff = () => {
      const reached = incumbent.standing[figure];
      return (figure === 'cost' ? reached * (1 - PRECISION) : reached - 0.5) - constant;
    };
    let bound = this.tighten(sum);
    for (let learned = true; learned && bound < cutoff() && job.budget.spent() < 1; ) {
      const outcome = optimiser.minimise(formulation.program.minimising(sum), cutoff());
      bound = Math.max(bound, outcome.bound);
      learned = outcome.solutions.filter((values) => this.learnFrom(values)).length > 0;
    }
    return bound + constant;
  }

  /** Adds subset cuts for as long as the relaxation breaks any. Gives its bound. */
  private tighten(sum: Sum): number {
    const { graph, program } = this.formulation;
    if (graph.links.length === 0) return 0;
    let bound = -Infinity;
    for (let round = 0; round < MOST_SUBSET_ROUNDS && this.job.budget.spent() < 1; round++) {
      const relaxed = this.optimiser.relax(program.minimising(sum));
      if (!relaxed) break;
      bound = relaxed.bound;
      if (cutSubsets(graph, relaxed.values, this.incumbent.standing.missing === 0) === 0) break;
    }
    return bound;
  }

  /** False if the solution was known. */
  private learnFrom(values: Float64Array): boolean {
    const { formulation, incumbent, seen } = this;
    const key = formulation.choicesIn(values);
    if (seen.has(key)) return false;
    seen.add(key);
    const routes = formulation.routesIn(values);
    for (const route of routes)
      if (!incumbent.knows(route)) formulation.cut(route, incumbent.costOf(route));
    formulation.cutFleetSpread(values);
    incumbent.offer(routes);
    return true;
  }
}
