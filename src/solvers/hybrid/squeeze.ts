import { IntList } from '../../engine/int-list.js';
import type { WorkingRoute } from '../../engine/search/working-route.js';
import { neighbourCost } from './neighbour-cost.js';
import { type Search, sumOver } from './search.js';

const PLACES_PRICED = 12;
/** The temperature, in costs of the way to a task's fifth nearest neighbour. */
const HEAT = 0.5;
/** The share of the budget that the last unassigned order is worth. */
const PATIENCE = 0.4;

/**
 * Fits unassigned orders in with no regard to cost. An order counts for more the longer it has been
 * out, so the hard ones get their place and the easy ones make way (Christiaens and Vanden Berghe, 2020).
 */
export class Squeeze {
  private readonly absences: Float64Array;
  private readonly temperature: number;
  private readonly leads = new IntList();

  constructor(private readonly search: Search) {
    this.temperature = HEAT * neighbourCost(search.bench);
    this.absences = new Float64Array(search.job.instance.nodes.taskCount).fill(1);
  }

  /** True once none is unassigned; false when the share `until` of the budget is spent before that. */
  run(until: number, onGain?: () => void): boolean {
    const { missing, job, bench, recombiner } = this.search;
    const { depth } = bench.inserter;
    bench.inserter.depth = PLACES_PRICED;
    let fewest = Infinity;
    let hopeUntil = 1;
    for (
      let spent = job.budget.spent();
      missing.length > 0 && spent < Math.min(until, hopeUntil);
      spent = job.budget.spent()
    ) {
      if (missing.length < fewest) {
        fewest = missing.length;
        // The nearer it has come, the longer it is worth going on.
        hopeUntil = Math.min(1, spent + PATIENCE / fewest);
      }
      if (this.step() || (recombiner?.isDue(spent) && this.recombine())) onGain?.();
      job.budget.iterations++;
    }
    bench.inserter.depth = depth;
    return missing.length === 0;
  }

  /** Makes the orders of the route that is easiest to do without unassigned; false if none can go. */
  dissolveRoute(): boolean {
    const { bench, missing } = this.search;
    const { solution, ledger } = bench;
    const { taskCount, owner } = bench.instance.nodes;
    const tasksOf = (route: WorkingRoute) => route.saved.stops().filter((node) => node < taskCount);
    const burden = (tasks: number[]) => tasks.reduce((sum, task) => sum + this.absences[task], 0);
    const [easiest] = solution.busy
      .filter((route) => route.model.restsWhenIdle && !route.frozen)
      .map(tasksOf)
      .filter((tasks) => tasks.every((task) => owner[task] < 0))
      .sort((a, b) => burden(a) - burden(b));
    if (!easiest) return false;
    for (const task of easiest)
      if (solution.routeOf[task] >= 0) missing.push(bench.removeOrder(task));
    bench.tidy();
    return ledger.settle(Infinity);
  }

  /** True if routes that were met before serve all orders together. */
  private recombine(): boolean {
    const { bench, missing, recombiner } = this.search;
    if (missing.length === 0) return false;
    const tours = recombiner?.improve(bench.ledger.tours(), missing.toArray());
    if (tours) this.search.load(tours);
    return tours !== undefined;
  }

  private step(): boolean {
    const { bench, missing, ruin, recreate, recombiner, seeds } = this.search;
    const { random, ledger, inserter } = bench;
    const { leads, absences } = this;
    const pool = random.next() < 0.5 ? missing : seeds;
    const before = sumOver(missing, absences);
    inserter.judge.careful = false;
    const costBefore = ledger.cost;
    leads.clear();
    ruin.around(pool.items[random.below(pool.length)], leads);
    for (let i = 0; i < missing.length; i++) leads.push(missing.items[i]);
    const { leftOut } = recreate;
    const limit = costBefore - this.temperature * Math.log(random.next());
    const finished = recreate.insertAll(leads, Infinity, absences, before);
    const gains = leftOut.length < missing.length || sumOver(leftOut, absences) < before;
    recombiner?.pool.glean();
    if (!finished) ledger.rollback();
    // With the same orders out, shorter routes are what makes room for them.
    const kept = finished && ledger.settle(gains ? Infinity : limit);
    if (kept) missing.copy(leftOut);
    for (let i = 0; i < missing.length; i++) absences[missing.items[i]]++;
    return kept;
  }
}
