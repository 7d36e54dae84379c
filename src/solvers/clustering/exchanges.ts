import { NONE } from '../../engine/instance.js';
import type { Group, Grouping } from './grouping.js';
import type { Change } from './measures.js';

/** Swaps are tried among this many members of a group: those that gain most by leaving. */
const MOST_SWAPPED = 12;
const LEAST_GAIN = 1e-7;

/** A move gives one node for none, and the swaps give one or two for one. */
export type ExchangeKind = 'move' | 'swap' | 'double-swap';

interface Exchange {
  giver: Group;
  taker: Group;
  given: Change;
  taken: Change;
  rise: number;
}

/** Exchanges nodes between groups until none lowers the cost (Algorithm 1, lines 19 to 46). */
export function improveGroups(
  grouping: Grouping,
  kinds: ExchangeKind[],
  neighboursOf: (group: Group) => Iterable<Group>,
): void {
  const { groups, allowance } = grouping;
  const exchanger = new Exchanger(grouping);
  const settledAt = new Map<number, number>();
  const settle = (one: Group, other: Group, depth: number) => {
    const [low, high] = [Math.min(one.index, other.index), Math.max(one.index, other.index)];
    const key = (low * groups.length + high) * kinds.length + depth;
    if ((settledAt.get(key) ?? -1) >= Math.max(one.changedAt, other.changedAt)) return;
    while (!allowance.over && exchanger.improve(one, other, kinds[depth]));
    settledAt.set(key, grouping.changes);
  };
  for (let before = -1; before < grouping.changes; ) {
    before = grouping.changes;
    for (const depth of kinds.keys()) {
      for (const group of groups) {
        if (allowance.over) return;
        for (const other of neighboursOf(group)) if (other !== group) settle(group, other, depth);
      }
    }
  }
}

/** Screens the exchanges of two groups by their estimates, and prices only the promising ones. */
class Exchanger {
  private promising: Exchange[] = [];
  private readonly given: Change = { out: NONE, alsoOut: NONE, in: NONE, alsoIn: NONE };
  private readonly taken: Change = { ...this.given };

  constructor(private readonly grouping: Grouping) {}

  improve(one: Group, other: Group, kind: ExchangeKind): boolean {
    this.promising = [];
    const ours = this.leavers(one, other, kind);
    const theirs = this.leavers(other, one, kind);
    if (kind === 'move') {
      for (const out of ours) this.screen(one, other, out, NONE, NONE);
      for (const out of theirs) this.screen(other, one, out, NONE, NONE);
    } else if (kind === 'swap') {
      for (const out of ours) for (const back of theirs) this.screen(one, other, out, NONE, back);
    } else {
      this.screenDoubles(one, other, ours, theirs);
      this.screenDoubles(other, one, theirs, ours);
    }
    this.promising.sort((a, b) => a.rise - b.rise);
    return this.promising.some((exchange) => !this.grouping.allowance.over && this.make(exchange));
  }

  /** The positions of the members that may go from `giver` to `taker`, with their pulls noted. */
  private leavers(giver: Group, taker: Group, kind: ExchangeKind): number[] {
    const { grouping } = this;
    const positions: number[] = [];
    for (let out = 0; out < giver.members.length; out++) {
      if (!grouping.rules.allows(taker.index, giver.members[out])) continue;
      this.describe(giver, taker, out, NONE, NONE);
      if (kind === 'move' && !grouping.fits(taker, this.taken)) continue;
      grouping.notePull(taker, giver.members[out]);
      positions.push(out);
    }
    if (kind === 'move' || positions.length <= MOST_SWAPPED) return positions;
    const rises: number[] = [];
    for (const out of positions) {
      this.describe(giver, taker, out, NONE, NONE);
      rises[out] = this.rise(giver, taker);
    }
    return positions.sort((a, b) => rises[a] - rises[b]).slice(0, MOST_SWAPPED);
  }

  private screenDoubles(giver: Group, taker: Group, outs: number[], backs: number[]): void {
    for (let first = 1; first < outs.length; first++) {
      for (let second = 0; second < first; second++) {
        for (const back of backs) this.screen(giver, taker, outs[first], outs[second], back);
      }
    }
  }

  private screen(giver: Group, taker: Group, out: number, alsoOut: number, back: number): void {
    const { grouping, given, taken } = this;
    this.describe(giver, taker, out, alsoOut, back);
    grouping.allowance.spend(4);
    if (!grouping.fits(taker, taken) || !grouping.fits(giver, given)) return;
    const rise = this.rise(giver, taker);
    if (rise >= -LEAST_GAIN * (giver.cost + taker.cost)) return;
    this.promising.push({ giver, taker, given: { ...given }, taken: { ...taken }, rise });
  }

  private describe(giver: Group, taker: Group, out: number, alsoOut: number, back: number): void {
    const { given, taken } = this;
    given.out = out;
    given.alsoOut = alsoOut;
    given.in = back === NONE ? NONE : taker.members[back];
    taken.out = back;
    taken.in = giver.members[out];
    taken.alsoIn = alsoOut === NONE ? NONE : giver.members[alsoOut];
  }

  private rise(giver: Group, taker: Group): number {
    return this.grouping.estimate(giver, this.given) + this.grouping.estimate(taker, this.taken);
  }

  private make({ giver, taker, given, taken }: Exchange): boolean {
    const { grouping } = this;
    const [left, joined] = [grouping.after(giver, given), grouping.after(taker, taken)];
    if (left.cost + joined.cost >= (giver.cost + taker.cost) * (1 - LEAST_GAIN)) return false;
    grouping.adopt(giver, left);
    grouping.adopt(taker, joined);
    return true;
  }
}
