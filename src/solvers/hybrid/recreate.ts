import { NONE } from '../../engine/instance.js';
import { IntList } from '../../engine/int-list.js';
import type { Workbench } from '../../engine/search/workbench.js';

/** Where steps are slow, each order is taken to add this much of the way to its nearest neighbour. */
const TIMELINE_LEAST_DETOUR = 0.6;

/** Inserts removed orders one by one, in an order that is drawn anew each time. */
export class Recreate {
  /** After `insertAll`: the leads that found no place. */
  readonly leftOut = new IntList();
  /** Ways of sorting by task, the least key first, each listed as often as it is to be drawn. */
  private readonly sortKeys: (Float64Array | undefined)[];
  private readonly ranked: boolean;
  /** By task; NaN until it is asked for, since that lists the task's neighbours. */
  private readonly leastCosts: Float64Array;

  constructor(private readonly bench: Workbench) {
    const { nodes, network, models, dimensions, uses } = bench.instance;
    const byTask = (key: (task: number) => number) =>
      Float64Array.from({ length: nodes.taskCount }, (_, task) => key(task));
    const origins = [...new Set(models.map((model) => model.startSite))];
    const near = byTask((task) =>
      origins.reduce(
        (least, origin) => Math.min(least, network.meters(origin, nodes.site[task])),
        Infinity,
      ),
    );
    const far = byTask((task) => -near[task]);
    const large = byTask((task) => -nodes.size[task * dimensions]);
    const times = (count: number, keys?: Float64Array) => Array.from({ length: count }, () => keys);
    this.sortKeys = [...times(4), ...times(4, large), ...times(2, far), near];
    if (uses.windows) {
      const narrow = byTask((task) => nodes.closes[task] - nodes.opens[task]);
      const late = byTask((task) => -nodes.closes[task]);
      this.sortKeys.push(...times(2, narrow), ...times(2, nodes.opens), ...times(2, late));
    }
    this.leastCosts = byTask(() => Number.NaN);
    this.ranked = nodes.weight.some((weight) => weight !== nodes.weight[0]);
  }

  /**
   * Gives up, with false, once the cost is all but sure to reach `costLimit` or the `penalty` of the orders left out
   * passes `mostPenalty`.
   */
  insertAll(
    leads: IntList,
    costLimit: number,
    penalty: Float64Array,
    mostPenalty: number,
  ): boolean {
    const { inserter, ledger } = this.bench;
    const { leftOut } = this;
    this.sort(leads, mostPenalty > 0 && this.ranked ? penalty : undefined);
    leftOut.clear();
    let lost = 0;
    let toCome = 0;
    for (let i = 0; i < leads.length; i++) toCome += this.leastAdded(leads.items[i]);
    for (let i = 0; i < leads.length; i++) {
      const lead = leads.items[i];
      toCome -= this.leastAdded(lead);
      if (inserter.insert(lead, costLimit - toCome - ledger.cost)) continue;
      lost += penalty[lead];
      if (lost > mostPenalty) return false;
      leftOut.push(lead);
    }
    if (this.bench.instance.uses.cargo) this.bench.tidy();
    return true;
  }

  /** Leaves up to `most` orders out where their `fees` are less than their places add. Fees count as cost. */
  insertOrPay(leads: IntList, costLimit: number, fees: Float64Array, most: number): boolean {
    const { inserter, ledger } = this.bench;
    const { leftOut } = this;
    this.sort(leads, undefined);
    leftOut.clear();
    let paid = 0;
    for (let i = 0; i < leads.length; i++) {
      const lead = leads.items[i];
      const room = costLimit - paid - ledger.cost;
      if (inserter.insert(lead, Math.min(room, fees[lead]))) continue;
      if (fees[lead] >= room || leftOut.length === most) return false;
      paid += fees[lead];
      leftOut.push(lead);
    }
    if (this.bench.instance.uses.cargo) this.bench.tidy();
    return true;
  }

  /** What an order is likely to add wherever it goes. */
  leastAdded(lead: number): number {
    if (Number.isNaN(this.leastCosts[lead])) this.leastCosts[lead] = this.guessLeastAdded(lead);
    return this.leastCosts[lead];
  }

  private guessLeastAdded(lead: number): number {
    const { instance, neighbours, inserter } = this.bench;
    const { service, partner } = instance.nodes;
    const { leastServicePrice, leastMeterPrice } = inserter.judge;
    const seconds = service[lead] + (partner[lead] === NONE ? 0 : service[partner[lead]]);
    const detours = instance.uses.timeline && neighbours.count > 0;
    const meters = detours ? TIMELINE_LEAST_DETOUR * neighbours.meters[neighbours.of(lead)] : 0;
    return leastServicePrice * seconds + leastMeterPrice * meters;
  }

  private sort(leads: IntList, weights: Float64Array | undefined): void {
    const { random, instance } = this.bench;
    const keys = this.sortKeys[random.below(this.sortKeys.length)];
    random.shuffle(leads.items, leads.length);
    if (keys) sortBy(leads, keys, 1);
    if (weights && random.next() < 0.5) sortBy(leads, weights, -1);
    // Goods that are on board take room from everything else until they have their place.
    if (!instance.uses.restrictions) return;
    const { owner } = instance.nodes;
    const { items } = leads;
    for (let i = 0, front = 0; i < leads.length; i++) {
      const lead = items[i];
      if (owner[lead] === NONE) continue;
      items.copyWithin(front + 1, front, i);
      items[front++] = lead;
    }
  }
}

/** A stable insertion sort: the lists are a dozen long. */
function sortBy({ items, length }: IntList, keys: Float64Array, sign: number): void {
  for (let i = 1; i < length; i++) {
    const item = items[i];
    let at = i;
    for (; at > 0 && sign * keys[items[at - 1]] > sign * keys[item]; at--)
      items[at] = items[at - 1];
    items[at] = item;
  }
}
