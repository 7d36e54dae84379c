import { type IndexedWalk, LEAST_GAIN } from './indexed-walk.js';
import { reallocateCharger } from './reallocation.js';

/** Gives a shorter valid walk, if its neighbourhood holds one. */
export type Operator = () => number[] | undefined;

/** The lengths of the two strings: 1-point, 2-point, 3-point, and or-opt of two to five. */
const STRING_LENGTHS = [
  [0, 1],
  [1, 1],
  [1, 2],
  [0, 2],
  [0, 3],
  [0, 4],
  [0, 5],
];

/** The neighbourhoods of section III-B of Woller, Vávra and Kozák (2020). */
export class Neighbourhoods {
  /** By point: those that a move may join it to. */
  private readonly near: number[][] = [];
  private gain = 0;
  private best: number[] | undefined;

  constructor(
    private readonly walk: IndexedWalk,
    private readonly reach: number,
    private readonly takesFirst: boolean,
  ) {}

  operators(): Operator[] {
    const twoString =
      ([x, y]: number[]) =>
      () =>
        this.scan((at, other) => {
          this.bringString(at, other, x, y);
          if (x > 0 && x !== y) this.bringString(at, other, y, x);
        });
    return [
      () => this.scan((at, other) => this.twoOpt(Math.min(at, other), Math.max(at, other))),
      ...STRING_LENGTHS.map(twoString),
      () => reallocateCharger(this.walk, this.takesFirst),
    ];
  }

  /** `join` tries the moves that put two positions side by side. */
  private scan(join: (at: number, other: number) => void): number[] | undefined {
    const { points, positionsOf } = this.walk;
    this.gain = LEAST_GAIN;
    this.best = undefined;
    for (let at = 0; at < points.length && !(this.takesFirst && this.best); at++) {
      for (const point of this.nearTo(points[at])) {
        const positions = positionsOf[point];
        for (let i = 0; i < positions.length; i++) join(at, positions[i]);
      }
    }
    return this.best && this.walk.rearranged(this.best);
  }

  private nearTo(point: number): number[] {
    const { map } = this.walk;
    return (this.near[point] ??= [...map.customers, ...map.refills]
      .filter((other) => other !== point || map.isRefill(point))
      .sort((a, b) => map.distance(point, a) - map.distance(point, b))
      .slice(0, this.reach));
  }

  private twoOpt(low: number, high: number): void {
    this.reverse(low + 1, high);
    this.reverse(low, high - 1);
  }

  private reverse(first: number, last: number): void {
    const { walk } = this;
    const end = walk.points.length - 1;
    if (first < 1 || last <= first || last >= end) return;
    const cut = walk.between(first - 1, first) + walk.between(last, last + 1);
    const gain = cut - walk.between(first - 1, last) - walk.between(first, last + 1);
    if (gain > this.gain) this.consider(gain, [0, first - 1, last, first, last + 1, end]);
  }

  /** Brings the `y` points that begin or end at `other` beside `at`, in exchange for the `x` that are there. */
  private bringString(at: number, other: number, x: number, y: number): void {
    this.swapStrings(at, x, other - 1, y);
    this.swapStrings(at - 1 - x, x, other - y, y);
  }

  /** The `x` points after position `i` change places with the `y` points after `j`. */
  private swapStrings(i: number, x: number, j: number, y: number): void {
    if (j < i) return this.swapStrings(j, y, i, x);
    const { walk } = this;
    const end = walk.points.length - 1;
    const adjacent = j === i + x;
    if (i < 0 || j < i + x || j + y >= end || (adjacent && x * y === 0)) return;
    const gain = adjacent
      ? this.bridge(i, j + y + 1, i + 1, j, j + 1, j + y) -
        this.bridge(i, j + y + 1, j + 1, j + y, i + 1, j)
      : this.slot(i, x, i, x) +
        this.slot(j, y, j, y) -
        this.slot(i, x, j, y) -
        this.slot(j, y, i, x);
    if (gain <= this.gain) return;
    const stretches = [0, i];
    if (y > 0) stretches.push(j + 1, j + y);
    if (!adjacent) stretches.push(i + x + 1, j);
    if (x > 0) stretches.push(i + 1, i + x);
    stretches.push(j + y + 1, end);
    this.consider(gain, stretches);
  }

  /** The arcs that hold the `y` points after `j` in the place of the `x` points after `i`. */
  private slot(i: number, x: number, j: number, y: number): number {
    const { walk } = this;
    if (y === 0) return walk.between(i, i + x + 1);
    return walk.between(i, j + 1) + walk.between(j + y, i + x + 1);
  }

  /** The arcs that lead from one position to another through two stretches. */
  private bridge(from: number, to: number, a: number, b: number, c: number, d: number): number {
    return this.walk.between(from, a) + this.walk.between(b, c) + this.walk.between(d, to);
  }

  private consider(gain: number, stretches: number[]): void {
    if ((this.takesFirst && this.best) || !this.walk.allows(stretches)) return;
    this.gain = gain;
    this.best = stretches;
  }
}
