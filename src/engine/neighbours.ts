import type { Instance } from './instance.js';

const MOST_NEIGHBOURS = 100;

/** Each task's nearest tasks, the nearest first. A list is made when it is first asked for. */
export class Neighbours {
  /** The length of each list. */
  readonly count: number;
  readonly lists: Int32Array;
  private readonly known: Uint8Array;
  private readonly keys: Float64Array;

  constructor(private readonly instance: Instance) {
    const { taskCount } = instance.nodes;
    this.count = Math.max(0, Math.min(MOST_NEIGHBOURS, taskCount - 1));
    this.lists = new Int32Array(taskCount * this.count);
    this.known = new Uint8Array(taskCount);
    this.keys = new Float64Array(taskCount);
  }

  /** Where the task's list begins in `lists`. */
  of(task: number): number {
    if (!this.known[task]) this.list(task);
    return task * this.count;
  }

  private list(task: number): void {
    const { network, nodes } = this.instance;
    const { site, taskCount } = nodes;
    const { keys, count } = this;
    // A key holds the rounded distance and then the offset from the task, so one sort orders both,
    // and tasks at one address do not all pick the same neighbours.
    const scale = this.instance.problem.benchmark ? 1024 : 1;
    for (let offset = 1; offset < taskCount; offset++) {
      const other = site[task + offset - (task + offset >= taskCount ? taskCount : 0)];
      const there = network.meters(site[task], other);
      const meters = network.symmetric ? there : Math.min(there, network.meters(other, site[task]));
      keys[offset - 1] = Math.floor(Math.min(meters, 1e8) * scale) * taskCount + offset;
    }
    selectLeast(keys, taskCount - 1, count);
    const nearest = keys.subarray(0, count).sort();
    for (let i = 0; i < count; i++) this.lists[task * count + i] = (task + nearest[i]) % taskCount;
    this.known[task] = 1;
  }
}

/** Moves the `wanted` least of the first `length` keys to the front (Hoare's selection). */
function selectLeast(keys: Float64Array, length: number, wanted: number): void {
  let [from, to] = [0, length - 1];
  while (from < to) {
    const pivot = keys[Math.min(wanted, to)];
    let [low, high] = [from, to];
    while (low <= high) {
      while (keys[low] < pivot) low++;
      while (keys[high] > pivot) high--;
      if (low > high) break;
      const key = keys[low];
      keys[low++] = keys[high];
      keys[high--] = key;
    }
    if (high < wanted) from = low;
    if (wanted < low) to = high;
  }
}
