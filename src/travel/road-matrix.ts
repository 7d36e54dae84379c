import type { MatrixTravel } from '../model/problem.js';
import type { Atlas, Whereabouts } from './atlas.js';
import { forEachPaced } from './pace.js';
import { columnsOf, type Point } from './point.js';
import type { Estimator } from './road-scale.js';
import type { Survey } from './survey.js';

/** The arcs from an earlier position of a vehicle are a good guide up to this far from it. */
const GUIDE_METERS = 1000;

const sharedTable = (size: number) => new Float64Array(new SharedArrayBuffer(8 * size * size));

/** A survey's matrix: the router's figures where they are known, and estimates elsewhere. */
export async function matrixOf(survey: Survey, atlas: Atlas, estimator: Estimator) {
  const { places, vehicles } = survey;
  const rows: Whereabouts[] = [...places.map((point) => ({ point })), ...vehicles];
  const writer = new MatrixWriter(survey, atlas, estimator);
  await forEachPaced(rows, (from, row) => writer.writeRow(from, row));
  const arcs = rows.length * places.length - places.length;
  return { travel: writer.travel, estimatedShare: arcs > 0 ? writer.estimated / arcs : 0 };
}

/** The places that no plan can reach. A depot is never one: its arcs are estimated instead. */
export function cutOffPlaces({ places, depots }: Survey, atlas: Atlas): Set<Point> {
  return new Set(places.filter((point) => atlas.isOffRoad(point) && !depots.includes(point)));
}

class MatrixWriter {
  readonly travel: MatrixTravel;
  estimated = 0;
  private readonly cutOff: Set<Point>;
  private readonly columns: Int32Array;

  constructor(
    private readonly survey: Survey,
    atlas: Atlas,
    private readonly estimator: Estimator,
  ) {
    const size = survey.places.length + survey.vehicles.length;
    const [distances, durations] = [sharedTable(size), sharedTable(size)];
    this.travel = { kind: 'matrix', size, distances, durations };
    this.cutOff = cutOffPlaces(survey, atlas);
    this.columns = columnsOf(survey.places);
  }

  writeRow(from: Whereabouts, row: number): void {
    const { places, vehicles } = this.survey;
    const { size, distances, durations } = this.travel;
    const first = row * size;
    if (this.cutOff.has(from.point)) {
      distances.fill(Infinity, first, first + size);
      durations.fill(Infinity, first, first + size);
    } else {
      this.writeArcs(from, first);
      vehicles.forEach(({ point }, i) =>
        this.estimate(from.point, point, first + places.length + i),
      );
    }
    distances[first + row] = 0;
    durations[first + row] = 0;
  }

  private writeArcs(from: Whereabouts, first: number): void {
    const { columns } = this;
    const { distances, durations } = this.travel;
    const { meters, seconds, column: own } = from.point;
    // A fix that lands on a stretch of road with no way out must not strand its vehicle.
    const isTrusted = own >= 0 || meters.some((length) => length < Infinity);
    const width = isTrusted ? meters.length : 0;
    for (let i = 0; i < columns.length; i++) {
      const column = columns[i] as number;
      const known = column < width ? (meters[column] as number) : NaN;
      if (Number.isNaN(known)) {
        this.writeUnknown(from, this.survey.places[i] as Point, first + i);
      } else {
        distances[first + i] = known;
        durations[first + i] = seconds[column] as number;
      }
    }
  }

  private writeUnknown({ point, earlier }: Whereabouts, target: Point, cell: number): void {
    const isGuided = earlier && earlier.chordTo(point) <= GUIDE_METERS;
    if (target.snapMeters !== undefined && this.cutOff.has(target)) {
      this.travel.distances[cell] = Infinity;
      this.travel.durations[cell] = Infinity;
    } else if (isGuided && Number.isFinite(earlier.meters[target.column])) {
      this.adjust(earlier, point, target, cell);
    } else if (target !== point) {
      this.estimate(point, target, cell);
      this.estimated += 1;
    }
  }

  private estimate(from: Point, to: Point, cell: number): void {
    const straight = from.chordTo(to);
    const ratios = this.estimator.ratiosAt(straight);
    this.travel.distances[cell] = straight * ratios.meters;
    this.travel.durations[cell] = straight * ratios.seconds;
  }

  /** The arc from an earlier position, changed by how much nearer or farther the vehicle has come. */
  private adjust(earlier: Point, from: Point, to: Point, cell: number): void {
    const straight = from.chordTo(to);
    const farther = straight - earlier.chordTo(to);
    const ratios = this.estimator.ratiosAt(straight);
    const meters = (earlier.meters[to.column] ?? 0) + farther * ratios.meters;
    const seconds = (earlier.seconds[to.column] ?? 0) + farther * ratios.seconds;
    this.travel.distances[cell] = Math.max(straight, meters);
    this.travel.durations[cell] = Math.max(
      (straight * ratios.seconds) / ratios.meters / 2,
      seconds,
    );
  }
}
