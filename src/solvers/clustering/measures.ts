import { NONE } from '../../engine/instance.js';
import type { CostMatrix } from './cost-matrix.js';

/** Some nodes, with how large their cost matrix is and each node's part in that. */
export interface Measured {
  members: number[];
  weights: number[];
  extent: number;
}

/** One group's side of an exchange: up to two members leave, by position, and up to two nodes join. */
export interface Change {
  out: number;
  alsoOut: number;
  in: number;
  alsoIn: number;
}

/** A way to tell how large a group's cost matrix is. */
export interface Measure {
  /** Sets `extent` and `weights`. The weights that it is given are a first guess. */
  update(group: Measured): void;
  /** Adds a member, and brings `extent` and `weights` up to date. */
  append(group: Measured, node: number): void;
  /** What `estimate` needs to know of a node that may join. */
  pull(group: Measured, node: number): number;
  /** The extent after a change, or a little less, in constant time. `pulls` is by node. */
  estimate(group: Measured, change: Change, pulls: Float64Array): number;
}

/** The sum of the squared entries: the square of the Frobenius norm. A weight is a row's sum. */
export class SumOfSquares implements Measure {
  constructor(private readonly matrix: CostMatrix) {}

  update(group: Measured): void {
    const members = group.members.splice(0);
    group.weights.length = group.extent = 0;
    for (const member of members) this.append(group, member);
  }

  append(group: Measured, node: number): void {
    const { members, weights } = group;
    let row = 0;
    for (let i = 0; i < members.length; i++) {
      const square = this.square(members[i], node);
      weights[i] += square;
      row += square;
    }
    members.push(node);
    weights.push(row);
    group.extent += 2 * row;
  }

  pull({ members }: Measured, node: number): number {
    let sum = 0;
    for (const member of members) sum += this.square(member, node);
    return sum;
  }

  estimate({ members, weights, extent }: Measured, change: Change, pulls: Float64Array): number {
    const first = change.out === NONE ? NONE : members[change.out];
    const second = change.alsoOut === NONE ? NONE : members[change.alsoOut];
    let half = this.square(first, second) + this.square(change.in, change.alsoIn);
    if (first !== NONE) half -= weights[change.out];
    if (second !== NONE) half -= weights[change.alsoOut];
    half += this.joining(change.in, first, second, pulls);
    half += this.joining(change.alsoIn, first, second, pulls);
    return Math.max(0, extent + 2 * half);
  }

  private joining(node: number, first: number, second: number, pulls: Float64Array): number {
    return node === NONE ? 0 : pulls[node] - this.square(node, first) - this.square(node, second);
  }

  private square(one: number, other: number): number {
    if (one === NONE || other === NONE) return 0;
    const entry = this.matrix.between(one, other);
    return entry * entry;
  }
}

const PRECISION = 1e-9;
const MOST_ITERATIONS = 60;

/** The largest eigenvalue, by power iteration. The weights are its eigenvector, of length 1. */
export class LargestEigenvalue implements Measure {
  private entries = new Float64Array(0);
  private product = new Float64Array(0);

  constructor(private readonly matrix: CostMatrix) {}

  update(group: Measured): void {
    const { members, weights } = group;
    this.lay(members);
    normalise(weights);
    group.extent = 0;
    for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
      const previous = group.extent;
      group.extent = this.multiply(weights);
      if (iteration > 0 && group.extent - previous <= PRECISION * group.extent) break;
      // A far depot makes the least eigenvalue nearly minus the largest; the shift tells them apart.
      for (let i = 0; i < weights.length; i++)
        weights[i] = this.product[i] + (group.extent / 2) * weights[i];
      normalise(weights);
    }
  }

  append(group: Measured, node: number): void {
    group.weights.push(group.extent > 0 ? this.pull(group, node) / group.extent : 1);
    group.members.push(node);
    this.update(group);
  }

  pull({ members, weights }: Measured, node: number): number {
    let sum = 0;
    for (let i = 0; i < members.length; i++)
      sum += weights[i] * this.matrix.between(members[i], node);
    return sum;
  }

  /** The best Rayleigh quotient on the plane of the old eigenvector and the nodes that join. */
  estimate(group: Measured, change: Change, pulls: Float64Array): number {
    const { members, weights, extent } = group;
    const first = change.out === NONE ? 0 : weights[change.out];
    const second = change.alsoOut === NONE ? 0 : weights[change.alsoOut];
    const lost = first * first + second * second;
    if (lost > 1 - PRECISION) return 0;
    const shared =
      second === 0 ? 0 : this.matrix.between(members[change.out], members[change.alsoOut]);
    const staying = (extent * (1 - 2 * lost) + 2 * first * second * shared) / (1 - lost);

    const one = this.joining(group, change, change.in, pulls);
    const other = this.joining(group, change, change.alsoIn, pulls);
    const squares = one * one + other * other;
    const joined =
      other === 0 ? 0 : (2 * one * other * this.matrix.between(change.in, change.alsoIn)) / squares;
    const half = (staying - joined) / 2;
    return joined + half + Math.sqrt(half * half + squares / (1 - lost));
  }

  private joining(group: Measured, change: Change, node: number, pulls: Float64Array): number {
    if (node === NONE) return 0;
    return (
      pulls[node] - this.part(group, change.out, node) - this.part(group, change.alsoOut, node)
    );
  }

  private part({ members, weights }: Measured, position: number, node: number): number {
    return position === NONE ? 0 : weights[position] * this.matrix.between(members[position], node);
  }

  private lay(members: number[]): void {
    const size = members.length;
    if (this.product.length < size) {
      this.product = new Float64Array(size + 16);
      this.entries = new Float64Array((size + 16) ** 2);
    }
    for (let row = 0, cell = 0; row < size; row++) {
      for (let column = 0; column < row; column++)
        this.entries[cell++] = this.matrix.between(members[row], members[column]);
    }
  }

  /** Fills `product`, and gives the Rayleigh quotient. */
  private multiply(vector: number[]): number {
    const { entries, product } = this;
    let quotient = 0;
    for (let row = 0, cell = 0; row < vector.length; row++) {
      let sum = 0;
      for (let column = 0; column < row; column++, cell++) {
        sum += entries[cell] * vector[column];
        product[column] += entries[cell] * vector[row];
      }
      product[row] = sum;
      quotient += 2 * sum * vector[row];
    }
    return quotient;
  }
}

/** No entry stays 0, or the iteration could start at right angles to its answer. */
function normalise(vector: number[]): void {
  let squares = 0;
  for (const entry of vector) squares += entry * entry;
  const least = squares > 0 ? Math.sqrt(squares) * 1e-6 : 1;
  const length = Math.sqrt(squares || vector.length);
  for (let i = 0; i < vector.length; i++) vector[i] = Math.max(vector[i], least) / length;
}
