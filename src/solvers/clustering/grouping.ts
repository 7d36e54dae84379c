import { NONE, TOLERANCE } from '../../engine/instance.js';
import type { Allowance } from '../papers/allowance.js';
import type { GroupCost } from './group-cost.js';
import type { Change, Measured } from './measures.js';

const STEPS_PER_GROUP = 100;

export interface Group extends Measured {
  index: number;
  cost: number;
  /** What is left of each limit. */
  room: Float64Array;
  /** The grouping's `changes` when it last changed. */
  changedAt: number;
}

/** What a group can hold. */
export interface GroupRules {
  /** The number of limits, and by node how much it takes of each. */
  width: number;
  needs: Float64Array;
  roomOf(group: number): Float64Array;
  allows(group: number, node: number): boolean;
}

/** Nodes divided into groups, with the cost of each group. */
export class Grouping {
  readonly groups: Group[] = [];
  readonly groupOf = new Map<number, Group>();
  /** By node, towards the group that it may join next. */
  readonly pulls: Float64Array;
  changes = 0;

  constructor(
    readonly rules: GroupRules,
    readonly cost: GroupCost,
    readonly allowance: Allowance,
    nodeCount: number,
  ) {
    this.pulls = new Float64Array(nodeCount);
  }

  addGroup(members: number[]): Group {
    const index = this.groups.length;
    const room = this.rules.roomOf(index);
    const group = { index, room, members: [], weights: [], extent: 0, cost: 0, changedAt: 0 };
    this.groups.push(group);
    this.adopt(
      group,
      this.price(
        members,
        members.map(() => 1),
      ),
    );
    return group;
  }

  fits({ room, members }: Group, change: Change): boolean {
    const out = change.out === NONE ? NONE : members[change.out];
    const alsoOut = change.alsoOut === NONE ? NONE : members[change.alsoOut];
    for (let limit = 0; limit < room.length; limit++) {
      const taken = this.need(change.in, limit) + this.need(change.alsoIn, limit);
      const freed = this.need(out, limit) + this.need(alsoOut, limit);
      if (taken > freed && taken - freed > room[limit] + TOLERANCE) return false;
    }
    return true;
  }

  notePull(group: Group, node: number): void {
    this.pulls[node] = this.cost.measure.pull(group, node);
    this.allowance.spend(group.members.length);
  }

  /** At most what a change adds to the group's cost. The pulls of the nodes that join must be noted. */
  estimate(group: Group, change: Change): number {
    const { cost } = this;
    const count = group.members.length;
    const joining = Number(change.in !== NONE) + Number(change.alsoIn !== NONE);
    const leaving = Number(change.out !== NONE) + Number(change.alsoOut !== NONE);
    const extent = cost.measure.estimate(group, change, this.pulls);
    return cost.of(extent, count + joining - leaving) - cost.of(group.extent, count);
  }

  /** The group as it would be after a change. */
  after(group: Group, change: Change): Priced {
    const stays = (_: number, at: number) => at !== change.out && at !== change.alsoOut;
    const members = group.members.filter(stays);
    const weights = group.weights.filter(stays);
    for (const node of [change.in, change.alsoIn]) {
      if (node === NONE) continue;
      members.push(node);
      weights.push(group.extent > 0 ? this.pulls[node] / group.extent : 1);
    }
    return this.price(members, weights);
  }

  adopt(group: Group, { members, weights, extent, cost }: Priced): void {
    for (let limit = 0; limit < group.room.length; limit++) {
      for (const node of group.members) group.room[limit] += this.need(node, limit);
      for (const node of members) group.room[limit] -= this.need(node, limit);
    }
    for (const node of members) this.groupOf.set(node, group);
    group.members = members;
    group.weights = weights;
    group.extent = extent;
    group.cost = cost;
    group.changedAt = ++this.changes;
  }

  /** Adds a node to the group whose cost rises least, of those with room (Algorithm 1, lines 6 to 17). */
  join(node: number, groups: Iterable<Group>): Group | undefined {
    const change = { out: NONE, alsoOut: NONE, in: node, alsoIn: NONE };
    let best: Group | undefined;
    let least = Infinity;
    for (const group of groups) {
      if (!this.fits(group, change) || !this.rules.allows(group.index, node)) continue;
      this.notePull(group, node);
      const rise = this.estimate(group, change);
      if (rise >= least) continue;
      least = rise;
      best = group;
    }
    this.allowance.spend(STEPS_PER_GROUP);
    if (!best) return undefined;
    this.cost.measure.append(best, node);
    best.cost = this.costOf(best);
    best.changedAt = ++this.changes;
    for (let limit = 0; limit < best.room.length; limit++)
      best.room[limit] -= this.need(node, limit);
    this.groupOf.set(node, best);
    return best;
  }

  private price(members: number[], weights: number[]): Priced {
    const priced = { members, weights, extent: 0, cost: 0 };
    this.cost.measure.update(priced);
    this.allowance.spend(members.length ** 2);
    priced.cost = this.costOf(priced);
    return priced;
  }

  private costOf({ members, extent }: Measured): number {
    const { cost, allowance } = this;
    allowance.spend(STEPS_PER_GROUP + (cost.surplus ? members.length ** 3 : members.length));
    return cost.of(extent, members.length) + (cost.surplus?.(members) ?? 0);
  }

  private need(node: number, limit: number): number {
    return node === NONE ? 0 : this.rules.needs[node * this.rules.width + limit];
  }
}

type Priced = Measured & { cost: number };
