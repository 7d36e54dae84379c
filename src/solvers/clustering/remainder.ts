/** With more subgroups than this they are visited in the order given, instead of in any. */
export const MOST_FREE_SUBGROUPS = 9;

/** A subgroup to enter, and the stage that the route is at once it is done. */
export interface Onward {
  subgroup: number;
  stage: number;
}

/**
 * The least that the rest of a route can cost when each subgroup is finished before the next is
 * begun, with charging and waiting left out. A *stage* says which subgroups are done; the first is 0.
 */
export class Remainder {
  private readonly free: boolean;
  /** By subgroup, then by the set of members yet to visit, the member at hand and the last one. */
  private readonly paths: Float64Array[];
  private readonly afterStage = new Map<number, number>();
  private readonly onEntering = new Map<number, number[]>();

  /** Nodes are numbered from 0 to `count` - 1, and `arcs` has a row for each. */
  constructor(
    private readonly subgroups: number[][],
    private readonly arcs: Float64Array,
    private readonly count: number,
    private readonly end: number,
  ) {
    this.free = subgroups.length <= MOST_FREE_SUBGROUPS;
    this.paths = subgroups.map((members) => this.pathsThrough(members));
  }

  onward(stage: number): Onward[] {
    const { subgroups } = this;
    if (!this.free) return stage < subgroups.length ? [{ subgroup: stage, stage: stage + 1 }] : [];
    const all = subgroups.map((_, subgroup) => ({ subgroup, stage: stage | (1 << subgroup) }));
    return all.filter((next) => next.stage !== stage);
  }

  /** From a subgroup's `member`, with the members of the set `left` still to visit. */
  within({ subgroup, stage }: Onward, member: number, left: number): number {
    const members = this.subgroups[subgroup];
    const row = (left * members.length + member) * members.length;
    let least = Infinity;
    for (let last = 0; last < members.length; last++) {
      const path = this.paths[subgroup][row + last];
      if (path < least) least = Math.min(least, path + this.from(members[last], stage));
    }
    return least;
  }

  /** From a node at which a stage is reached. */
  from(node: number, stage: number): number {
    const key = stage * this.count + node;
    const known = this.afterStage.get(key);
    if (known !== undefined) return known;
    const choices = this.onward(stage);
    let least = choices.length === 0 ? this.arcs[node * this.count + this.end] : Infinity;
    for (const onward of choices) {
      const entries = this.entries(onward);
      this.subgroups[onward.subgroup].forEach((first, member) => {
        least = Math.min(least, this.arcs[node * this.count + first] + entries[member]);
      });
    }
    this.afterStage.set(key, least);
    return least;
  }

  /** By the member at which a subgroup is entered. */
  private entries(onward: Onward): number[] {
    const key = onward.stage * this.subgroups.length + onward.subgroup;
    const members = this.subgroups[onward.subgroup];
    const all = (1 << members.length) - 1;
    const entries =
      this.onEntering.get(key) ?? members.map((_, i) => this.within(onward, i, all ^ (1 << i)));
    this.onEntering.set(key, entries);
    return entries;
  }

  /** The recursion of Held and Karp (1962). */
  private pathsThrough(members: number[]): Float64Array {
    const size = members.length;
    const paths = new Float64Array((size * size) << size).fill(Infinity);
    for (let member = 0; member < size; member++) paths[member * size + member] = 0;
    for (let left = 1; left < 1 << size; left++) {
      for (let member = 0; member < size; member++) {
        if (left & (1 << member)) continue;
        const row = (left * size + member) * size;
        for (let next = 0; next < size; next++) {
          if (!(left & (1 << next))) continue;
          const arc = this.arcs[members[member] * this.count + members[next]];
          const rest = ((left ^ (1 << next)) * size + next) * size;
          for (let last = 0; last < size; last++)
            paths[row + last] = Math.min(paths[row + last], arc + paths[rest + last]);
        }
      }
    }
    return paths;
  }
}
