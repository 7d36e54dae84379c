import { DEPOT, type Roadmap } from '../papers/roadmap.js';

/** A smaller gain is a rounding error. */
export const LEAST_GAIN = 1e-7;

/** Something that is used up along a walk and restored at some points: the load or the charge. */
class Gauge {
  /** By position: the sum from the walk's start, on arriving and on leaving. */
  readonly arriving: number[] = [];
  readonly leaving: number[] = [];
  /** By position: the nearest position at which it is restored, that one included. */
  readonly previous: number[] = [];
  readonly next: number[] = [];
  used = 0;

  constructor(private readonly limit: number) {}

  mark(points: number[], restores: (point: number) => boolean): void {
    const last = points.length - 1;
    for (let at = 0; at <= last; at++) {
      this.previous[at] = restores(points[at]) ? at : this.previous[at - 1];
      this.next[at] = last;
    }
    for (let at = last - 1; at >= 0; at--)
      this.next[at] = restores(points[at]) ? at : this.next[at + 1];
  }

  /** Goes through a stretch of the walk, which is valid in itself, in either direction. */
  pass(from: number, to: number): boolean {
    const { arriving, leaving } = this;
    const low = Math.min(from, to);
    const high = Math.max(from, to);
    if (this.next[low] > high) return (this.used += leaving[high] - arriving[low]) <= this.limit;
    const head = arriving[this.next[low]] - arriving[low];
    const tail = leaving[high] - leaving[this.previous[high]];
    const holds = this.used + (from <= to ? head : tail) <= this.limit;
    this.used = from <= to ? tail : head;
    return holds;
  }
}

/**
 * A valid walk, with sums that tell in constant time whether a rearrangement of it is valid too.
 * A rearrangement is a list of *stretches*, each a first and a last position; the first is the
 * greater where the stretch is reversed.
 */
export class IndexedWalk {
  points: number[] = [];
  readonly positionsOf: number[][];
  readonly load: Gauge;
  readonly driven: Gauge;

  /** With `merges`, a point that follows itself is dropped. */
  constructor(
    readonly map: Roadmap,
    private readonly merges: boolean,
  ) {
    this.positionsOf = Array.from({ length: map.size }, () => []);
    this.load = new Gauge(map.capacity);
    this.driven = new Gauge(map.range);
  }

  get length(): number {
    return this.driven.arriving[this.points.length - 1];
  }

  set(walk: number[]): void {
    const { map, load, driven, positionsOf } = this;
    const points = this.merges
      ? walk.filter((point, at) => at === 0 || point !== walk[at - 1])
      : walk;
    this.points = points;
    for (const refill of map.refills) positionsOf[refill] = [];
    for (let at = 0, carried = 0, length = 0; at < points.length; at++) {
      const point = points[at];
      if (map.isRefill(point)) positionsOf[point].push(at);
      else positionsOf[point][0] = at;
      if (at > 0) length += map.distance(points[at - 1], point);
      driven.arriving[at] = driven.leaving[at] = length;
      load.arriving[at] = carried;
      load.leaving[at] = carried += map.demand[point];
    }
    load.mark(points, (point) => point === DEPOT);
    driven.mark(points, (point) => map.isRefill(point));
  }

  between(from: number, to: number): number {
    return this.map.distance(this.points[from], this.points[to]);
  }

  allows(stretches: number[]): boolean {
    const { load, driven } = this;
    load.used = driven.used = 0;
    for (let i = 0; i < stretches.length; i += 2) {
      if (i > 0) driven.used += this.between(stretches[i - 1], stretches[i]);
      if (!load.pass(stretches[i], stretches[i + 1])) return false;
      if (!driven.pass(stretches[i], stretches[i + 1])) return false;
    }
    return true;
  }

  rearranged(stretches: number[]): number[] {
    const walk: number[] = [];
    for (let i = 0; i < stretches.length; i += 2) {
      const [from, to] = [stretches[i], stretches[i + 1]];
      const step = from <= to ? 1 : -1;
      for (let at = from; at !== to + step; at += step) walk.push(this.points[at]);
    }
    return walk;
  }
}
