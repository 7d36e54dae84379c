import highsLoader, { type Highs } from 'highs';
import { InputError } from '../../model/errors.js';

export interface Point {
  x: number;
  y: number;
}

/** The grid points of one row that lie in the hull, by their first and last column. */
interface Row {
  y: number;
  first: number;
  last: number;
}

const MOST_ROWS = 2000;
const CUSTOMERS_ADDED_A_ROUND = 4;
const EPSILON = 1e-9;

export const distanceBetween = (a: Point, b: Point) => Math.hypot(a.x - b.x, a.y - b.y);

/**
 * The fewest grid points within the nodes' convex hull, none of them a node, that have every
 * customer within `radius`. The program holds only the customers that an earlier answer missed:
 * an optimum for some that happens to cover all is an optimum for all.
 */
export async function coverWithStations(
  depot: Point,
  customers: Point[],
  radius: number,
): Promise<Point[]> {
  const highs = await (highsLoader as unknown as () => Promise<Highs>)();
  const grid = new Grid([depot, ...customers], radius);
  const binding: Point[] = [];
  let stations: Point[] = [];
  for (;;) {
    const missed = farthestMissed(customers, stations, radius);
    if (missed.length === 0) return stations;
    binding.push(...missed);
    stations = smallestCover(highs, grid.candidates(binding), binding);
  }
}

/** A few customers that no station covers, as far as can be from the stations and each other. */
function farthestMissed(customers: Point[], stations: Point[], radius: number): Point[] {
  const missed: Point[] = [];
  while (missed.length < CUSTOMERS_ADDED_A_ROUND) {
    const taken = [...stations, ...missed];
    const gaps = customers.map((a) => Math.min(...taken.map((b) => distanceBetween(a, b))));
    const widest = gaps.reduce((a, b) => Math.max(a, b));
    if (widest <= radius + EPSILON) break;
    missed.push(customers[gaps.indexOf(widest)]);
  }
  return missed;
}

interface Candidate {
  point: Point;
  /** Bit i: it covers customer i. */
  covers: bigint;
}

function smallestCover(highs: Highs, candidates: Candidate[], customers: Point[]): Point[] {
  const names = candidates.map((_, i) => `s${i}`);
  const rows = customers.map(({ x, y }, customer) => {
    const covering = names.filter((_, i) => (candidates[i].covers >> BigInt(customer)) & 1n);
    if (covering.length > 0) return `${covering.join(' + ')} >= 1`;
    const message = `no station fits within reach of the customer at ${x}, ${y}`;
    throw new InputError({ code: 'invalid-value', message, path: '--coverage' });
  });
  const program = ['Minimize', names.join(' + '), 'Subject To', ...rows, 'Binary', ...names, 'End'];
  const { Columns } = highs.solve(program.join('\n'));
  const isChosen = (column: object) => 'Primal' in column && Number(column.Primal) > 0.5;
  return candidates.filter((_, i) => isChosen(Columns[names[i]])).map(({ point }) => point);
}

/** Whole coordinates, unless the instance is so small or large that another power of ten suits. */
class Grid {
  private readonly step: number;
  private readonly rows: Row[] = [];
  private readonly taken: Set<string>;

  constructor(
    nodes: Point[],
    private readonly radius: number,
  ) {
    const hull = convexHull(nodes);
    const [low, high] = [Math.min, Math.max].map((end) => end(...hull.map(({ y }) => y)));
    const finest = 10 ** Math.ceil(Math.log10((high - low) / MOST_ROWS));
    this.step = Math.max(finest, Math.min(1, 10 ** Math.floor(Math.log10(radius / 4))));
    this.taken = new Set(nodes.map(({ x, y }) => `${x} ${y}`));
    for (let row = Math.ceil(low / this.step); row * this.step <= high; row++) {
      const y = row * this.step;
      const [left, right] = spanAt(hull, y);
      this.rows.push({ y, first: this.columnFrom(left), last: this.columnUpTo(right) });
    }
  }

  /** Along a row, a point that covers the most is always the last to cover some customer. */
  candidates(customers: Point[]): Candidate[] {
    const points = new Map<bigint, Point>();
    for (const { y, first, last } of this.rows) {
      const reaches = customers.flatMap((customer, i) => {
        const half = Math.sqrt(this.radius ** 2 - (customer.y - y) ** 2);
        const from = Math.max(first, this.columnFrom(customer.x - half));
        const to = Math.min(last, this.columnUpTo(customer.x + half));
        return from <= to ? [{ from, to, bit: 1n << BigInt(i) }] : [];
      });
      for (let { to: column } of reaches) {
        while (this.taken.has(`${column * this.step} ${y}`)) column--;
        let covers = 0n;
        for (const { from, to, bit } of reaches) if (from <= column && column <= to) covers |= bit;
        points.set(covers, { x: column * this.step, y });
      }
    }
    return undominated([...points].map(([covers, point]) => ({ covers, point })));
  }

  private columnFrom(x: number): number {
    return Math.ceil(x / this.step - EPSILON / this.step / 2);
  }

  private columnUpTo(x: number): number {
    return -this.columnFrom(-x);
  }
}

/** A superset's bits make the greater number, so it is met first. */
function undominated(candidates: Candidate[]): Candidate[] {
  const kept: Candidate[] = [];
  for (const candidate of candidates.sort((a, b) => (a.covers > b.covers ? -1 : 1))) {
    if (kept.every(({ covers }) => (candidate.covers & ~covers) !== 0n)) kept.push(candidate);
  }
  return kept;
}

/** Andrew's monotone chain. */
function convexHull(points: Point[]): Point[] {
  const chain = (sorted: Point[]) => {
    const kept: Point[] = [];
    for (const c of sorted) {
      while (kept.length >= 2) {
        const [a, b] = kept.slice(-2);
        if ((b.x - a.x) * (c.y - a.y) > (b.y - a.y) * (c.x - a.x)) break;
        kept.pop();
      }
      kept.push(c);
    }
    return kept.slice(0, -1);
  };
  const sorted = points.toSorted((a, b) => a.x - b.x || a.y - b.y);
  return [...chain(sorted), ...chain(sorted.toReversed())];
}

function spanAt(hull: Point[], y: number): [left: number, right: number] {
  const crossings = hull.flatMap((a, i) => {
    const b = hull[(i + 1) % hull.length];
    if ((a.y - y) * (b.y - y) > 0) return [];
    return a.y === b.y ? [a.x, b.x] : [a.x + ((y - a.y) / (b.y - a.y)) * (b.x - a.x)];
  });
  return [Math.min(...crossings), Math.max(...crossings)];
}
