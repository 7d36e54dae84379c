import { NONE } from '../instance.js';
import type { WorkingRoute } from './working-route.js';

/** A way to put an order into a route. */
export class Insertion {
  route: WorkingRoute | undefined = undefined;
  /** The node that the order's first task follows. */
  after = NONE;
  /** For a pair: the node that its delivery follows, which may be its pickup. */
  dropAfter = NONE;
  /** The depot of a new load right before the task. */
  loadAt = NONE;
  /** What it is thought to add to the cost. */
  estimate = Number.NaN;
  /** Nothing that the summaries leave out is likely to make it fail. */
  sure = false;
}

const MOST_ROOM = 64;

/** The cheapest insertions found so far, in order. Nothing is kept behind one that is sure. */
export class Shortlist {
  readonly items = Array.from({ length: MOST_ROOM + 1 }, () => new Insertion());
  length = 0;
  /** Only estimates below this can enter. */
  bound = Number.NaN;
  private room = 1;

  reset(room: number, bound: number): void {
    this.room = Math.min(room, MOST_ROOM);
    this.length = 0;
    this.bound = bound;
  }

  add(
    route: WorkingRoute,
    after: number,
    dropAfter: number,
    loadAt: number,
    estimate: number,
    sure: boolean,
  ): void {
    const { items } = this;
    for (let i = 0; i < this.length; i++) {
      const known = items[i];
      if (known.after === after && known.dropAfter === dropAfter && known.loadAt === loadAt) return;
    }
    const item = items[this.length];
    let at = this.length;
    for (; at > 0 && items[at - 1].estimate > estimate; at--) items[at] = items[at - 1];
    items[at] = item;
    item.route = route;
    item.after = after;
    item.dropAfter = dropAfter;
    item.loadAt = loadAt;
    item.estimate = estimate;
    item.sure = sure;
    this.length = sure ? at + 1 : Math.min(this.room, this.length + 1);
    if (sure || this.length === this.room) this.bound = items[this.length - 1].estimate;
  }
}
