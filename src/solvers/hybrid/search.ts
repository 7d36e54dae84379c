import { IntList } from '../../engine/int-list.js';
import type { Workbench } from '../../engine/search/workbench.js';
import { isBetter, missingLeads, type Score, type Tours } from '../../engine/tour.js';
import type { Job } from '../solver.js';
import { Exchange } from './exchange.js';
import { patienceOf } from './patience.js';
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
  private readonly exchange: Exchange;
  private readonly removed = new IntList();
  private readonly carefulRate: number;

  constructor(
    readonly job: Job,
    readonly bench: Workbench,
    readonly tuning: Tuning,
  ) {
    this.ruin = new Ruin(bench, tuning);
    this.recreate = new Recreate(bench);
    this.exchange = new Exchange(bench);
    const { uses, nodes } = job.instance;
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

  /** Goes on from `tours`, and forgets any better ones. */
  load(tours: Tours): void {
    const { instance, diagnosis } = this.job;
    const { ledger } = this.bench;
    ledger.load(tours);
    const leads = missingLeads(instance, tours).filter((lead) => diagnosis.isWorthTrying(lead));
    this.missing.copy(IntList.of(leads));
    this.seeds = IntList.of(Array(instance.nodes.taskCount).keys());
    this.forgetBest();
  }

  /** Takes the committed solution for the best so far. */
  forgetBest(): void {
    const { ledger } = this.bench;
    this.best = ledger.tours();
    this.bestScore.missing = this.missingWeight();
    this.bestScore.cost = ledger.cost;
  }

  /** One step of annealing: a change is kept if it serves more, or costs less than `allowance` more. */
  step(allowance: number): void {
    const { random, ledger, inserter, solution } = this.bench;
    const { weight } = this.job.instance.nodes;
    const { removed, seeds, tuning } = this;
    const limit = ledger.cost + allowance;
    inserter.judge.careful = random.next() < this.carefulRate;
    if (this.missing.length > 0 && random.next() < RETRY_RATE) return this.retry(limit);
    const seed = seeds.items[random.below(seeds.length)];
    if (random.next() < tuning.exchanges) this.exchange.at(seed);
    else {
      removed.clear();
      this.ruin.around(seed, removed);
      if (!this.recreate.insertAll(removed, limit, weight, 0)) return ledger.rollback();
    }
    if (solution.touchedCount > 0 && ledger.settle(limit)) this.noteBest();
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
