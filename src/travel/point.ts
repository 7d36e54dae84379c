import type { Location } from '../model/problem.js';
import { EARTH_RADIUS_METERS, RADIANS_PER_DEGREE } from './arcs.js';

const NOTHING_KNOWN = new Float32Array(0);

/** Five decimals are about a metre. */
const rounded = (degrees = NaN) => Math.round(degrees * 1e5) / 1e5;

export function keyOf({ lat, lon }: Location): string {
  return `${rounded(lon)},${rounded(lat)}`;
}

/** A position, and what the router has said of the arcs that leave it. */
export class Point {
  readonly key: string;
  readonly lat: number;
  readonly lon: number;
  /** From here to the nearest road. Infinite where the router refuses it, absent until it is asked. */
  snapMeters?: number;
  /** By the `column` of their target. NaN, or past the end: not known. */
  meters = NOTHING_KNOWN;
  seconds = NOTHING_KNOWN;
  /** In metres from the earth's centre. */
  private readonly earthX: number;
  private readonly earthY: number;
  private readonly earthZ: number;

  /** Nothing drives to where a vehicle happens to be, so its point has no column. */
  constructor(
    location: Location,
    readonly column = -1,
  ) {
    this.key = keyOf(location);
    this.lat = rounded(location.lat);
    this.lon = rounded(location.lon);
    const [lat, lon] = [this.lat * RADIANS_PER_DEGREE, this.lon * RADIANS_PER_DEGREE];
    this.earthX = EARTH_RADIUS_METERS * Math.cos(lat) * Math.cos(lon);
    this.earthY = EARTH_RADIUS_METERS * Math.cos(lat) * Math.sin(lon);
    this.earthZ = EARTH_RADIUS_METERS * Math.sin(lat);
  }

  /** Within a region this is the great circle's length, at a tenth of the work. */
  chordTo({ earthX, earthY, earthZ }: Point): number {
    return Math.sqrt(
      (earthX - this.earthX) ** 2 + (earthY - this.earthY) ** 2 + (earthZ - this.earthZ) ** 2,
    );
  }

  knows(column: number): boolean {
    return column < this.meters.length && !Number.isNaN(this.meters[column]);
  }

  knowsAll(columns: Int32Array): boolean {
    for (let i = 0; i < columns.length; i++) if (!this.knows(columns[i] as number)) return false;
    return true;
  }

  learn({ column }: Point, meters: number, seconds: number): void {
    if (column >= this.meters.length) {
      this.meters = widened(this.meters, column);
      this.seconds = widened(this.seconds, column);
    }
    const isRoad = Number.isFinite(meters + seconds);
    this.meters[column] = isRoad ? meters : Infinity;
    this.seconds[column] = isRoad ? seconds : Infinity;
  }

  forget({ column }: Point): void {
    this.meters.fill(NaN, column, column + 1);
  }
}

/** A tick reads millions of arcs, and this list is much quicker to go through than the points. */
export function columnsOf(points: Point[]): Int32Array {
  return Int32Array.from(points, ({ column }) => column);
}

function widened(cells: Float32Array, column: number) {
  const wider = new Float32Array(Math.ceil(column * 1.25) + 16).fill(NaN);
  wider.set(cells);
  return wider;
}
