import type { Location, MatrixTravel, Travel } from '../model/problem.js';
import { Geometry } from './geometry.js';

/** Stands for a missing road. It is finite so that differences of arcs stay numbers. */
export const NO_ROAD = 1e11;

/** A straight line is worked out faster than it is fetched from a table that has left the cache. */
const MOST_TABLED_STRAIGHT_SITES = 700;
/** A matrix is copied for faster look-up while the copy stays under 100 MB. */
const MOST_TABLED_MATRIX_SITES = 2500;

/**
 * Arcs between sites. A site is a location or, after those, an *ending*: the nearest of a set of
 * sites, which is how a route chooses its end depot. The ending of no sites is wherever the vehicle is.
 */
export class Network {
  readonly size: number;
  readonly symmetric: boolean;
  /** Seconds a metre where all arcs share one speed, else 0. */
  readonly pace: number;
  readonly matrix: MatrixTravel | undefined;
  readonly geometry: Geometry;
  private readonly tabled: boolean;
  /** The sites below this are reached in a straight line. */
  private readonly straightSites: number;
  private readonly meterTable: Float64Array;
  private readonly secondTable: Float64Array;

  private readonly matrixIndex: Int32Array;
  private readonly detourFactor: number;
  private readonly rounding: 'whole' | 'tenths' | undefined;

  constructor(
    readonly locations: Location[],
    private readonly endings: number[][],
    travel: Travel,
  ) {
    const straight = travel.kind === 'straight' ? travel : undefined;
    this.size = locations.length + endings.length;
    this.symmetric = straight !== undefined;
    this.pace = straight ? 3.6 / straight.speedKmh : 0;
    this.straightSites = straight ? locations.length : 0;
    this.detourFactor = straight?.detourFactor ?? 1;
    this.rounding = straight?.rounding;
    this.matrix = travel.kind === 'matrix' ? travel : undefined;
    this.geometry = new Geometry(locations);
    this.matrixIndex = Int32Array.from(locations, (location) => location.index ?? 0);
    this.tabled = this.size <= (straight ? MOST_TABLED_STRAIGHT_SITES : MOST_TABLED_MATRIX_SITES);
    const cells = this.tabled ? this.size * this.size : 0;
    this.meterTable = new Float64Array(cells);
    this.secondTable = new Float64Array(straight ? 0 : cells);
    if (this.tabled) for (let from = 0; from < locations.length; from++) this.fillRow(from);
  }

  meters(from: number, to: number): number {
    if (this.tabled) return this.meterTable[from * this.size + to];
    return to < this.straightSites ? this.straightMeters(from, to) : this.measureMeters(from, to);
  }

  /** The same as `meters`, and faster for a caller who keeps `to` and tries many a `from`. */
  metersInto(from: number, to: number): number {
    return this.symmetric ? this.meters(to, from) : this.meters(from, to);
  }

  seconds(from: number, to: number): number {
    if (this.symmetric) return this.meters(from, to) * this.pace;
    return this.tabled ? this.secondTable[from * this.size + to] : this.measureSeconds(from, to);
  }

  /** The same as `seconds`, for a caller who already has the arc's metres. */
  secondsOver(from: number, to: number, meters: number): number {
    return this.symmetric ? meters * this.pace : this.seconds(from, to);
  }

  /** The location that `to` means for a vehicle at `from`. */
  resolve(from: number, to: number): number {
    if (to < this.locations.length) return to;
    let nearest = from;
    let least = Infinity;
    for (const site of this.endings[to - this.locations.length]) {
      const seconds = this.measureSeconds(from, site);
      if (seconds >= least) continue;
      least = seconds;
      nearest = site;
    }
    return nearest;
  }

  /** An arc's entry in one of the problem's own tables. */
  lookUp(table: Float64Array, from: number, to: number): number {
    const row = this.matrixIndex[from];
    const column = this.matrixIndex[this.resolve(from, to)];
    if (row === column) return 0;
    return Math.min(NO_ROAD, table[row * (this.matrix?.size ?? 0) + column]);
  }

  private fillRow(from: number): void {
    const { size, meterTable, secondTable } = this;
    for (let to = this.symmetric ? from : 0; to < size; to++) {
      const meters = this.measureMeters(from, to);
      meterTable[from * size + to] = meters;
      if (this.symmetric) meterTable[to * size + from] = meters;
      else secondTable[from * size + to] = this.measureSeconds(from, to);
    }
  }

  private measureMeters(from: number, to: number): number {
    const { matrix } = this;
    if (matrix) {
      const hasRoad = this.lookUp(matrix.durations, from, to) < NO_ROAD;
      return hasRoad ? this.lookUp(matrix.distances, from, to) : NO_ROAD;
    }
    return this.straightMeters(from, this.resolve(from, to));
  }

  private straightMeters(from: number, to: number): number {
    const meters = this.geometry.meters(from, to) * this.detourFactor;
    if (this.rounding === undefined) return meters;
    return this.rounding === 'whole'
      ? Math.floor(meters + 0.5)
      : Math.floor(meters * 10 + 1e-9) / 10;
  }

  private measureSeconds(from: number, to: number): number {
    const meters = this.measureMeters(from, to);
    if (!this.matrix) return meters * this.pace;
    return meters < NO_ROAD ? this.lookUp(this.matrix.durations, from, to) : NO_ROAD;
  }
}
