import { type Instance, TOLERANCE } from '../instance.js';
import type { Profile } from './profile.js';

/**
 * A route's windows as bounds on its *delay*: the clock less the busy seconds so far. Driving and
 * service leave the delay as it is, and only waiting, detours and charging raise it. So any stretch
 * of a route comes down to the least and the most delay with which it can be entered.
 */
export class Delays {
  readonly least: Float64Array;
  readonly most: Float64Array;
  /** The tightest of those from each position to the end. */
  readonly leastFrom: Float64Array;
  readonly mostFrom: Float64Array;
  /** The waiting that no choice of departure avoids. */
  waiting = 0;
  /** Whether some of `most` comes from soft windows. */
  keepsSoftWindows = false;

  constructor(
    private readonly instance: Instance,
    room: number,
  ) {
    this.least = new Float64Array(room).fill(-Infinity);
    this.most = new Float64Array(room).fill(Infinity);
    this.leastFrom = new Float64Array(room).fill(-Infinity);
    this.mostFrom = new Float64Array(room).fill(Infinity);
  }

  /**
   * False when a hard window is missed even without charging. With `keepSoft`, the soft windows that
   * can be kept count as hard.
   */
  build(profile: Profile, keepSoft: boolean): boolean {
    const { nodes, risk, uses } = this.instance;
    const { model, last, busyBefore } = profile;
    this.waiting = 0;
    this.keepsSoftWindows = false;
    if (!uses.clock) return true;
    const spread = uses.uncertainTime && !this.instance.network.matrix?.durationDeviations;
    const marginPerSecond = spread ? risk.timeZ * risk.timeDeviation : 0;
    let delay = model.earliest;
    let squaredMargin = 0;
    let holds = true;
    this.most[0] = model.mayDelay ? Infinity : model.earliest;
    for (let position = 1; position <= last; position++) {
      const node = profile.sequence.items[position];
      const busy = busyBefore[position];
      const driven = busy - busyBefore[position - 1] - profile.service[position - 1];
      squaredMargin += (marginPerSecond * driven) ** 2;
      const margin = Math.sqrt(squaredMargin);
      const least = this.opening(node, delay + busy) - busy;
      let most = (position === last ? model.latestEnd : nodes.closes[node]) - busy - margin;
      const missed = delay > most + TOLERANCE;
      if (nodes.latePrice[node] === Infinity) holds &&= !missed;
      else if (missed || !keepSoft) most = Infinity;
      else if (most < Infinity) this.keepsSoftWindows = true;
      if (least > delay) {
        squaredMargin = Math.max(0, delay + margin - least) ** 2;
        delay = least;
      }
      this.least[position] = least;
      this.most[position] = most;
    }
    this.summarise(last);
    this.waiting = Math.max(0, delay - Math.max(model.earliest, this.mostFrom[0]));
    return holds;
  }

  /** Has the charging leave `seconds` more room at a position that turned out late. */
  tighten(position: number, seconds: number, last: number): void {
    this.most[position] -= seconds;
    this.summarise(last);
  }

  /** Drops every deadline, for a route that has to be driven however late it is. */
  lift(last: number): void {
    this.most.fill(Infinity, 1, last + 1);
    this.keepsSoftWindows = false;
    this.summarise(last);
  }

  private opening(node: number, arrival: number): number {
    const { opens, windows } = this.instance.nodes;
    const several = windows[node];
    if (several) for (const window of several) if (arrival <= window[1]) return window[0];
    return opens[node];
  }

  private summarise(last: number): void {
    let least = -Infinity;
    let most = Infinity;
    for (let position = last; position >= 0; position--) {
      if (this.least[position] > least) least = this.least[position];
      if (this.most[position] < most) most = this.most[position];
      this.leastFrom[position] = least;
      this.mostFrom[position] = most;
    }
  }
}
