import { TOLERANCE } from '../../../engine/instance.js';
import { type Partitioning, reducedCost } from './columns.js';

/** The first search has so many of the likeliest columns for each item, and each later one more. */
const FIRST_COLUMNS_AN_ITEM = 4;
const WIDENING = 1.6;

interface Candidate {
  index: number;
  rows: number[];
  reduced: number;
}

/**
 * The indices of the cheapest columns that it finds by looking at no more than `work` columns in all. Any
 * `prices` give a right answer; the nearer they are to the relaxation's, the sooner.
 */
export function partition(
  problem: Partitioning,
  prices: Float64Array,
  work: number,
): number[] | undefined {
  const candidates = problem.columns
    .map((column, index) => ({ index, rows: column.rows, reduced: reducedCost(column, prices) }))
    .sort((a, b) => a.reduced - b.reduced);
  const tree = new Tree(problem, prices, candidates, work);
  for (let width = FIRST_COLUMNS_AN_ITEM * problem.itemCount; tree.work > 0; width *= WIDENING) {
    tree.branch(candidates.slice(0, width), 0);
    if (width >= candidates.length) break;
  }
  return tree.best;
}

/** Branch and bound on reduced costs, which add up to a choice's cost less the price of the demands. */
class Tree {
  best: number[] | undefined = undefined;
  private limit: number;
  /** The sum of the negative reduced costs: the most that further columns can take off. */
  private readonly rebate: number;
  private readonly chosen: number[] = [];
  /** By row: the demand that is left, the columns that can meet it, and the least that it adds in one. */
  private readonly left: Int32Array;
  private readonly options: Int32Array;
  private readonly leastShare: Float64Array;
  private readonly itemCount: number;

  constructor(
    { demands, itemCount, costLimit }: Partitioning,
    prices: Float64Array,
    candidates: Candidate[],
    public work: number,
  ) {
    this.limit = demands.reduce((rest, demand, row) => rest - demand * prices[row], costLimit);
    this.rebate = candidates.reduce((sum, { reduced }) => sum + Math.min(0, reduced), 0);
    this.left = demands.slice();
    this.options = new Int32Array(itemCount);
    this.leastShare = new Float64Array(itemCount);
    this.itemCount = itemCount;
  }

  /** Completes the chosen columns, whose reduced costs are `sum`, from `candidates`, the cheapest first. */
  branch(candidates: Candidate[], sum: number): void {
    const { left, options, leastShare } = this;
    const fitting = this.fitting(candidates, this.limit - sum - this.rebate);
    let scarcest = -1;
    let bound = sum;
    for (let item = 0; item < this.itemCount; item++) {
      if (left[item] === 0) continue;
      bound += leastShare[item];
      if (scarcest < 0 || options[item] < options[scarcest]) scarcest = item;
    }
    if (scarcest < 0 && sum < this.limit && left.every((demand) => demand === 0)) {
      this.best = [...this.chosen];
      this.limit = sum - TOLERANCE;
    }
    for (let i = 0; i < fitting.length && bound < this.limit && this.work > 0; i++) {
      const { index, rows, reduced } = fitting[i];
      if (!rows.includes(scarcest)) continue;
      for (const row of rows) left[row]--;
      this.chosen.push(index);
      this.branch(fitting, sum + reduced);
      this.chosen.pop();
      for (const row of rows) left[row]++;
    }
  }

  /** Those below a reduced cost whose rows are all still demanded. It fills `options` and `leastShare`. */
  private fitting(candidates: Candidate[], below: number): Candidate[] {
    const { left, options, leastShare } = this;
    const fitting: Candidate[] = [];
    options.fill(0);
    leastShare.fill(Infinity);
    this.work -= candidates.length + this.itemCount / 4;
    for (const candidate of candidates) {
      const { rows, reduced } = candidate;
      if (reduced >= below) break;
      let at = 0;
      while (at < rows.length && left[rows[at]] > 0) at++;
      if (at < rows.length) continue;
      fitting.push(candidate);
      const share = reduced / (rows.length - 1);
      for (at = 1; at < rows.length; at++) {
        options[rows[at]]++;
        if (share < leastShare[rows[at]]) leastShare[rows[at]] = share;
      }
    }
    return fitting;
  }
}
