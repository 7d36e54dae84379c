import Flatbush from 'flatbush';
import type { Instance } from './instance.js';

const MOST_NEIGHBOURS = 100;
/** Up to this many tasks, measuring the way to each is faster than a spatial index. */
const MOST_UNINDEXED = 800;

/** Each task's nearest tasks, the nearest first. A list is made when it is first asked for. */
export class Neighbours {
  /** The length of each list. */
  readonly count: number;
  readonly lists: Int32Array;
  /** Beside each entry of `lists`: how far it is, the shorter way round. */
  readonly meters: Float64Array;
  private readonly known: Uint8Array;
  private readonly keys: Float64Array;
  private index: Flatbush | undefined = undefined;

  constructor(private readonly instance: Instance) {
    const { taskCount } = instance.nodes;
    this.count = Math.max(0, Math.min(MOST_NEIGHBOURS, taskCount - 1));
    this.lists = new Int32Array(taskCount * this.count);
    this.meters = new Float64Array(taskCount * this.count);
    this.known = new Uint8Array(taskCount);
    this.keys = new Float64Array(taskCount);
  }

  /** Where the task's list begins in `lists`. */
  of(task: number): number {
    if (!this.known[task]) this.list(task);
    return task * this.count;
  }

  private list(task: number): void {
    const { site, taskCount } = this.instance.nodes;
    const { keys, count } = this;
    const candidates = this.candidates(task);
    const length = candidates?.length ?? taskCount - 1;
    // A key holds the rounded distance and then the offset from the task, so one sort orders both,
    // and tasks at one address do not all pick the same neighbours.
    const scale = this.instance.problem.benchmark ? 1024 : 1;
    for (let i = 0; i < length; i++) {
      const other = candidates ? candidates[i] : i + Number(i >= task);
      const offset = other - task + (other < task ? taskCount : 0);
      const meters = Math.min(this.apart(site[task], site[other]), 1e8);
      keys[i] = Math.floor(meters * scale) * taskCount + offset;
    }
    if (length > count) selectLeast(keys, length, count);
    const nearest = keys.subarray(0, count).sort();
    for (let i = 0; i < count; i++) {
      const other = (task + nearest[i]) % taskCount;
      this.lists[task * count + i] = other;
      this.meters[task * count + i] = this.apart(site[task], site[other]);
    }
    this.known[task] = 1;
  }

  /** The nearest tasks by the index; undefined where all have to be measured. */
  private candidates(task: number): number[] | undefined {
    const { network, nodes } = this.instance;
    if (!network.symmetric || nodes.taskCount <= MOST_UNINDEXED) return undefined;
    this.index ??= indexTasks(this.instance);
    const [x, y] = network.geometry.flatten(nodes.site[task]);
    const found = this.index.neighbors(x, y, this.count, Infinity, (other) => other !== task);
    const atOneAddress = network.meters(nodes.site[task], nodes.site[found[this.count - 1]]) === 0;
    return atOneAddress ? undefined : found;
  }

  private apart(one: number, other: number): number {
    const { network } = this.instance;
    const there = network.meters(one, other);
    return network.symmetric ? there : Math.min(there, network.meters(other, one));
  }
}

function indexTasks({ network, nodes }: Instance): Flatbush {
  const index = new Flatbush(nodes.taskCount);
  for (let task = 0; task < nodes.taskCount; task++) {
    index.add(...network.geometry.flatten(nodes.site[task]));
  }
  index.finish();
  return index;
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
