import { Workbench } from '../../engine/search/workbench.js';
import { isBetter, missingLeads, scoreOf, type Tours } from '../../engine/tour.js';
import { FleetRules } from '../clustering/fleet-rules.js';
import { finish } from '../papers/finish.js';
import { requireShare } from '../papers/ranges.js';
import { readParameters } from '../parameters.js';
import type { Job, Solver } from '../solver.js';
import { construct, roundTrips } from './construction.js';
import { drawByWeight } from './draw.js';
import { costOf, Fleet, type Route, toursOf } from './fleet.js';
import { InterRoute } from './inter-route.js';
import { LocalSearch } from './local-search.js';
import { Penalties } from './penalties.js';

/** Table B.3 of the thesis. */
const PARAMETERS = {
  permutations: 2,
  restartOperators: 3,
  restartRelaxation: 0.2,
  restartAcceptance: 0.9,
  permutationOperators: 20,
  permutationRelaxation: 0.1,
  permutationAcceptance: 0.95,
  constructionRelaxation: 0.1,
  startRelaxation: 0,
  operators: 30,
  kappa: 1,
  theta: 4,
};

/** While every solution breaks a limit or lacks an order, the rest of the budget is kept for mending the best. */
const SHARE_UNTIL_COMPLETE = 0.8;

type Parameters = typeof PARAMETERS;

/** The iterated local search of Hellmark (2022), section 4.2: it keeps a best solution for each fleet size. */
export const ils: Solver = (job) => {
  const { instance, evaluator, random } = job;
  const parameters = readParameters(PARAMETERS, job.parameters);
  for (const [name, value] of Object.entries(parameters)) {
    if (/Relaxation|Acceptance/.test(name)) requireShare(name, value);
  }
  const bench = new Workbench(evaluator, random);
  const search = new FleetSearch(job, bench, parameters);

  const busy = job.start?.filter((tour) => tour.sequence.length > 2).length ?? 0;
  const fewest = Math.max(busy, new FleetRules(instance, bench.neighbours).fewestGroups());
  let size = Math.min(fewest, instance.vehicles.length);
  for (let worse = 0, least = Infinity; size <= instance.vehicles.length; size++) {
    const cost = search.iterate(size);
    if (cost >= least && search.hasValid) worse++;
    least = Math.min(least, cost);
    if (worse >= parameters.kappa || search.isOver()) break;
  }
  while (!search.isOver()) search.iterate(search.drawSize());
  return { tours: search.answer(), candidate: job.start ? 'last-plan' : 'insertion' };
};

class FleetSearch {
  private readonly fleet: Fleet;
  private readonly local: LocalSearch;
  private readonly leads: number[];
  private readonly bestOfSize = new Map<number, Route[]>();
  private bestValid: Route[] | undefined;
  private servesAll = false;

  constructor(
    private readonly job: Job,
    private readonly bench: Workbench,
    private readonly parameters: Parameters,
  ) {
    const trips = roundTrips(job);
    this.leads = [...trips.keys()];
    this.fleet = new Fleet(job.instance, new Penalties(job.evaluator, [...trips.values()]));
    const operators = new InterRoute(this.fleet, bench.neighbours, job.random);
    this.local = new LocalSearch(this.fleet, operators, job.budget, () => this.isOver());
  }

  isOver(): boolean {
    return this.job.budget.spent() >= (this.servesAll ? 1 : SHARE_UNTIL_COMPLETE);
  }

  get hasValid(): boolean {
    return this.bestValid !== undefined;
  }

  /** The thesis's formula has the ratio of costs upside down, which would favour the worst size. */
  drawSize(): number {
    const costs = [...this.bestOfSize].map(([size, routes]) => ({ size, cost: costOf(routes) }));
    const least = Math.min(...costs.map(({ cost }) => cost));
    const weigh = ({ cost }: { cost: number }) => (least / cost || 1) ** this.parameters.theta;
    return drawByWeight(this.job.random, costs, 1, weigh)[0].size;
  }

  /** Goes on from the best solution of a size, and gives the cost of the best one after that. */
  iterate(size: number): number {
    const { fleet, job, parameters } = this;
    const known = this.bestOfSize.get(size);
    job.budget.iterations++;
    fleet.relax(known ? 0 : parameters.constructionRelaxation);
    if (known) fleet.load(known);
    else construct(job, fleet, size, this.leads);
    fleet.relax(0);
    this.note(size, fleet.routes.slice());
    const rounds = !known && this.isFarTooSmall(size) ? 0 : parameters.permutations;
    for (let round = 0; round < rounds && !this.isOver(); round++) {
      this.searchOnce(round === 0 ? 'restart' : 'permutation');
      this.note(size, fleet.routes.slice());
    }
    return costOf(this.bestOfSize.get(size) ?? []);
  }

  answer(): Tours {
    const { job, bench } = this;
    const { instance } = job;
    const [leastPenalised] = [...this.bestOfSize.values()].sort((a, b) => costOf(a) - costOf(b));
    const tours = finish(job, toursOf(instance, this.bestValid ?? leastPenalised), bench);
    const { start } = job;
    return start && !isBetter(scoreOf(instance, tours), scoreOf(instance, start)) ? start : tours;
  }

  /** Most of the constructed routes break a limit, and there are vehicles to spare. */
  private isFarTooSmall(size: number): boolean {
    const broken = this.fleet.routes.filter((route) => !route.valid);
    return !this.hasValid && broken.length > size / 2 && size < this.job.instance.vehicles.length;
  }

  private searchOnce(phase: 'restart' | 'permutation'): void {
    const { local, parameters } = this;
    local.permute({
      operators: parameters[`${phase}Operators`],
      relaxation: parameters[`${phase}Relaxation`],
      acceptance: parameters[`${phase}Acceptance`],
    });
    local.improve(parameters);
  }

  private note(size: number, routes: Route[]): void {
    const known = this.bestOfSize.get(size);
    if (!known || this.beats(routes, known)) this.bestOfSize.set(size, routes);
    if (!routes.every((route) => route.valid)) return;
    if (this.bestValid && !this.beats(routes, this.bestValid, true)) return;
    this.bestValid = routes;
    const tours = toursOf(this.job.instance, routes);
    this.servesAll = missingLeads(this.job.instance, tours).length === 0;
    for (const tour of tours) tour.cost = tour.duration = 0;
    for (const { vehicle, cost } of routes) tours[vehicle].cost = cost;
    this.job.report(tours);
  }

  private beats(routes: Route[], others: Route[], final = false): boolean {
    const stopCount = (all: Route[]) => all.reduce((sum, route) => sum + route.stops.length, 0);
    const busyCount = (all: Route[]) => all.filter((route) => route.stops.length > 0).length;
    const countsVehicles = final && this.job.instance.problem.benchmark?.fewestVehicles;
    const advantage =
      stopCount(routes) - stopCount(others) ||
      (countsVehicles ? busyCount(others) - busyCount(routes) : 0) ||
      costOf(others) - costOf(routes);
    return advantage > 0;
  }
}
