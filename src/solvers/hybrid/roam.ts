import { IntList } from '../../engine/int-list.js';
import { anneal, type Cooling } from './anneal.js';
import { neighbourCost } from './neighbour-cost.js';
import { type Search, sumOver } from './search.js';

/** Roaming ends at this share of the budget, so that a whole plan can still cool down. */
const UNTIL = 0.7;
/** What setting an order aside costs at the least and at first, in ways to a fifth nearest neighbour. */
const FEE = { least: 3, first: 9 };
const FEE_GROWTH = 1.01;
const MOST_ASIDE = 3;
/** After so many steps without a whole plan it has lost its way, and goes back to the best. */
const MOST_STEPS_ASTRAY = 2000;
/** The share of steps that start around an order that is aside, if there is one. */
const FOCUS_RATE = 0.3;

/**
 * On a few long routes with windows and no vehicle to spare, hardly any large change finds a place for every
 * order. So the first part of the annealing may set some aside for a fee, which grows while they are out.
 */
export function roam(search: Search, cooling: Cooling): void {
  const { instance } = search.job;
  const { solution, inserter } = search.bench;
  const tight =
    instance.problem.benchmark?.fewestVehicles || solution.busy.length === solution.routes.length;
  if (!tight || !instance.uses.windows || search.missing.length > 0) return;
  inserter.mostRoutes = solution.busy.length;
  anneal(search, cooling, UNTIL, new Roamer(search));
  inserter.mostRoutes = Infinity;
  search.load(search.best);
}

class Roamer {
  private readonly aside = new IntList();
  private readonly leads = new IntList();
  /** By task. */
  private readonly fees: Float64Array;
  private readonly firstFees: Float64Array;
  private readonly leastFees: Float64Array;
  private stepsAstray = 0;

  constructor(private readonly search: Search) {
    const unit = neighbourCost(search.bench);
    const { taskCount } = search.job.instance.nodes;
    const feesOf = (units: number) =>
      Float64Array.from(
        { length: taskCount },
        (_, task) => search.recreate.leastAdded(task) + units * unit,
      );
    this.firstFees = feesOf(FEE.first);
    this.fees = this.firstFees.slice();
    this.leastFees = feesOf(FEE.least);
  }

  step(allowance: number): void {
    const { search, aside, leads, fees } = this;
    const { random, ledger, solution } = search.bench;
    const { leftOut } = search.recreate;
    this.stepsAstray = aside.length > 0 ? this.stepsAstray + 1 : 0;
    if (this.stepsAstray > MOST_STEPS_ASTRAY) return this.goBack();
    this.adjustFees();
    const limit = ledger.cost + sumOver(aside, fees) + allowance;
    const vehicles = solution.busy.length;
    const seeds = aside.length > 0 && random.next() < FOCUS_RATE ? aside : search.seeds;
    search.disturb(seeds.items[random.below(seeds.length)], leads);
    for (let i = 0; i < aside.length; i++) leads.push(aside.items[i]);
    const finished = search.recreate.insertOrPay(leads, limit, fees, MOST_ASIDE);
    // A vehicle's cost would pay any fee, so only a whole plan may do with fewer.
    if (!finished || (leftOut.length > 0 && solution.busy.length < vehicles))
      return ledger.rollback();
    if (!ledger.settle(limit - sumOver(leftOut, fees))) return;
    aside.copy(leftOut);
    if (aside.length === 0) search.noteBest();
  }

  private goBack(): void {
    this.aside.clear();
    this.fees.set(this.firstFees);
    this.search.load(this.search.best);
  }

  /** Fees fall only while the plan is whole, which it therefore is about half of the time. */
  private adjustFees(): void {
    const { aside, fees, leastFees } = this;
    const { random, instance } = this.search.bench;
    for (let i = 0; i < aside.length; i++) fees[aside.items[i]] *= FEE_GROWTH;
    if (aside.length > 0) return;
    const lead = instance.nodes.leads[random.below(instance.nodes.leads.length)];
    fees[lead] = Math.max(leastFees[lead], fees[lead] / FEE_GROWTH);
  }
}
