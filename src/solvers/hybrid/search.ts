import { NONE } from '../../engine/instance.js';
import { IntList } from '../../engine/int-list.js';
import type { Workbench } from '../../engine/search/workbench.js';
import { isBetter, type Score, Tour, type Tours } from '../../engine/tour.js';
import type { Job } from '../solver.js';
import { Exchange } from './exchange.js';
import { mayExplore, patienceOf } from './patience.js';
import { Recombiner } from './recombination/recombiner.js';
import { Recreate } from './recreate.js';
import { Ruin } from './ruin.js';
import type { Tuning } from './tuning.js';

/** While orders are unassigned, this share of the steps tries to fit some in, at most so many. */
const RETRY_RATE = 0.3;
const MOST_RETRIED = 5;
/** Waiting, margins and detours to chargers mostly outlast a change, so estimates keep this share. */
const OVERHEAD_KEPT = 0.92;
/** With a timeline a small ruin mostly comes back as it was, so a patient search makes larger ones. */
const BREADTH = { perPatience: 1.6, most: 2 };
/** Summaries miss some costs, such as overtime. A small problem can afford steps that price every place. */
const MOST_CAREFUL_RATE = 0.25;
const CAREFUL_TASKS = 10;
/** Routes grow to fit their vehicles' charge and depots, unless unlike vehicles keep swapping them. */
const SWAP_RATE = 0.3;
/** With more tasks, pooled routes seldom fit together, and a roaming plan is seldom whole. */
const SMALL_TASKS = 200;
/** Routes of more orders than this, on average, seldom fit together in new ways. */
const LONG_ROUTE_ORDERS = 15;

/** The solution that is being changed, the orders that it lacks, and the best that it has been. */
export class Search {
  /** The unassigned orders that are worth trying again. */
  readonly missing = new IntList();
  /** The tasks around which a step may start. */
  seeds = new IntList();
  best: Tours = [];
  readonly bestScore: Score = { missing: Infinity, cost: Infinity };
  private readonly score: Score = { missing: 0, cost: Number.NaN };
  readonly ruin: Ruin;
  readonly recreate: Recreate;
  /** It has the time, and the plan is small enough, to recombine routes or to roam. */
  readonly exploresWholePlans: boolean;
  private readonly shortRoutesRecombiner: Recombiner | undefined;
  private readonly exchange: Exchange;
  private readonly removed = new IntList();
  private readonly carefulRate: number;
  private readonly swapsOften: boolean;

  constructor(
    readonly job: Job,
    readonly bench: Workbench,
    readonly tuning: Tuning,
  ) {
    this.ruin = new Ruin(bench, tuning);
    this.recreate = new Recreate(bench);
    this.exchange = new Exchange(bench);
    const { uses, nodes, models } = job.instance;
    const explores = mayExplore(job);
    this.swapsOften = explores && uses.timeline && models.length > 1;
    this.exploresWholePlans = explores && nodes.taskCount <= SMALL_TASKS;
    this.shortRoutesRecombiner = this.exploresWholePlans ? new Recombiner(job, bench) : undefined;
    if (uses.timeline)
      this.ruin.breadth = Math.max(
        1,
        Math.min(BREADTH.most, BREADTH.perPatience * patienceOf(job)),
      );
    bench.ledger.overheadKept = uses.timeline ? OVERHEAD_KEPT : 0;
    this.carefulRate = uses.timeline
      ? Math.min(MOST_CAREFUL_RATE, CAREFUL_TASKS / nodes.taskCount)
      : 0;
  }

  /** Undefined for as long as recombining is not worth its time. */
  get recombiner(): Recombiner | undefined {
    return this.hasLongRoutes() ? undefined : this.shortRoutesRecombiner;
  }

  hasLongRoutes(): boolean {
    const { instance, solution } = this.bench;
    return instance.nodes.leads.length > LONG_ROUTE_ORDERS * solution.busy.length;
  }

  /** Goes on from `tours`, and forgets any better ones. */
  load(tours: Tours): void {
    this.bench.ledger.load(tours);
    // New ones, since callers may hold the old best. All routes are news now, so `restart` fills them.
    this.best = tours.map(() => new Tour());
    this.seeds = IntList.of(Array(this.job.instance.nodes.taskCount).keys());
    this.restart(() => true);
  }

  /** Takes the committed solution for the best so far, and tries for those of its unassigned orders that are `wanted`. */
  restart(wanted: (lead: number) => boolean): void {
    const { instance, diagnosis } = this.job;
    const { ledger, solution } = this.bench;
    this.missing.clear();
    for (const lead of instance.nodes.leads) {
      if (solution.routeOf[lead] === NONE && diagnosis.isWorthTrying(lead) && wanted(lead))
        this.missing.push(lead);
    }
    ledger.update(this.best);
    this.bestScore.missing = this.missingWeight();
    this.bestScore.cost = ledger.cost;
  }

  /** Goes on from a better plan than the best, if the routes that it has met make one. */
  recombine(): void {
    const tours = this.recombiner?.improve(this.best);
    if (tours) this.load(tours);
  }

  /** One step of annealing: a change is kept if it serves more, or costs less than `allowance` more. */
  step(allowance: number): void {
    const { random, ledger, inserter, solution } = this.bench;
    const { weight } = this.job.instance.nodes;
    const { removed, seeds } = this;
    if (this.swapsOften && random.next() < SWAP_RATE) this.trySwap(ledger.cost + allowance);
    const limit = ledger.cost + allowance;
    inserter.judge.careful = random.next() < this.carefulRate;
    if (this.missing.length > 0 && random.next() < RETRY_RATE) return this.retry(limit);
    const ruined = this.disturb(seeds.items[random.below(seeds.length)], removed);
    const finished = !ruined || this.recreate.insertAll(removed, limit, weight, 0);
    this.recombiner?.pool.glean();
    if (!finished) ledger.rollback();
    else if (solution.touchedCount > 0 && ledger.settle(limit)) this.noteBest();
  }

  /** Ruins the routes at a task and lists the orders that it takes out; false if it exchanges them instead. */
  disturb(seed: number, removed: IntList): boolean {
    const ruins = this.bench.random.next() >= this.tuning.exchanges;
    removed.clear();
    if (ruins) this.ruin.around(seed, removed);
    else this.exchange.at(seed);
    return ruins;
  }

  /** Keeps the committed solution if it is the best so far. */
  noteBest(): void {
    const { score, bestScore } = this;
    score.missing = this.missingWeight();
    score.cost = this.bench.ledger.cost;
    if (!isBetter(score, bestScore)) return;
    bestScore.missing = score.missing;
    bestScore.cost = score.cost;
    this.bench.ledger.update(this.best);
  }

  private trySwap(limit: number): void {
    const { random, ledger, solution } = this.bench;
    if (solution.busy.length > 0)
      this.exchange.swap(solution.busy[random.below(solution.busy.length)]);
    if (solution.touchedCount > 0 && ledger.settle(limit)) this.noteBest();
  }

  /** Ruins around an unassigned order, and inserts it and a few others with the removed ones. */
  private retry(limit: number): void {
    const { random, ledger } = this.bench;
    const { weight } = this.job.instance.nodes;
    const { removed, missing, recreate } = this;
    const retried = Math.min(missing.length, 1 + random.below(MOST_RETRIED));
    random.shuffle(missing.items, missing.length);
    removed.clear();
    this.ruin.around(missing.items[missing.length - 1], removed);
    let atStake = 0;
    for (let i = missing.length - retried; i < missing.length; i++) {
      removed.push(missing.items[i]);
      atStake += weight[missing.items[i]];
    }
    if (!recreate.insertAll(removed, Infinity, weight, atStake)) return ledger.rollback();
    const { leftOut } = recreate;
    if (!ledger.settle(sumOver(leftOut, weight) < atStake ? Infinity : limit)) return;
    missing.length -= retried;
    for (let i = 0; i < leftOut.length; i++) missing.push(leftOut.items[i]);
    this.noteBest();
  }

  private missingWeight(): number {
    return sumOver(this.missing, this.job.instance.nodes.weight);
  }
}

export function sumOver({ items, length }: IntList, values: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < length; i++) sum += values[items[i]];
  return sum;
}
