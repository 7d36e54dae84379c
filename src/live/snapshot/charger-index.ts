import Flatbush from 'flatbush';
import type { Location } from '../../model/problem.js';
import type { ChargerInput } from '../../model/problem-schema.js';
import type { FleetState } from '../state/fleet-state.js';

type Point = [x: number, y: number];

const METERS_PER_DEGREE = 111_195;
const SMALLEST_CELL_METERS = 1000;
/** The way from a depot to far work is searched at points this far apart. */
const WAYSIDE_METERS = 25_000;
const MOST_WAYSIDE_POINTS = 100;
const FAST_KW = 50;
/** So many chargers are left for each cell of the grid over the fleet's work. */
const CHARGERS_A_CELL = 2;

/** Finds the chargers near the fleet's work in a time that does not depend on how many there are. */
export class ChargerIndex {
  private revision = -1;
  private trees: { ids: string[]; tree: Flatbush }[] = [];
  private eastwardScale = 1;

  constructor(private readonly state: FleetState) {}

  /** At most `count` ids: the nearest fast charger and the nearest of any kind, in turn, for every place. */
  near(places: Location[], count: number, isUsable: (id: string) => boolean): string[] {
    if (this.revision !== this.state.chargerRevision) this.build();
    const points = places.flatMap((place) => this.pointsOf(place));
    const cells = cover(this.withWaysides(points), count / CHARGERS_A_CELL);
    const depth = Math.ceil(count / Math.max(1, cells.length));
    const lists = this.trees.flatMap(({ ids, tree }) =>
      cells.map(([x, y]) =>
        tree.neighbors(x, y, depth, Infinity, (i) => isUsable(ids[i])).map((i) => ids[i]),
      ),
    );
    const byRank = Array.from({ length: depth }, (_, rank) => lists.flatMap((l) => l[rank] ?? []));
    return [...new Set(byRank.flat())].slice(0, count);
  }

  private build(): void {
    const { chargers, today, chargerRevision } = this.state;
    const types = today.problem.vehicleTypes.filter((type) => type.batteryKwh !== undefined);
    const fits = ({ connectors = [] }: ChargerInput) =>
      connectors.length === 0 ||
      types.some(
        (type) =>
          type.connectors.length === 0 || type.connectors.some((c) => connectors.includes(c)),
      );
    const fitting = [...chargers.values()].filter(fits);
    const latitude = (today.problem.depots.at(0) ?? fitting.at(0))?.location.lat ?? 0;
    this.eastwardScale = Math.cos((latitude * Math.PI) / 180);
    const fast = fitting.filter((charger) => charger.powerKw >= FAST_KW);
    this.trees = [fast, fitting].flatMap((some) => this.treeOf(some) ?? []);
    this.revision = chargerRevision;
  }

  private treeOf(chargers: ChargerInput[]) {
    const placed = chargers.filter(({ location }) => (location.lat ?? location.x) !== undefined);
    if (placed.length === 0) return undefined;
    const tree = new Flatbush(placed.length);
    for (const { location } of placed) tree.add(...this.pointsOf(location)[0]);
    tree.finish();
    return { ids: placed.map(({ id }) => id), tree };
  }

  /** In metres. None for a location that is only a row of a matrix. */
  private pointsOf({ lat, lon = 0, x, y = 0 }: Location): Point[] {
    if (lat === undefined) return x === undefined ? [] : [[x, y]];
    return [[lon * this.eastwardScale * METERS_PER_DEGREE, lat * METERS_PER_DEGREE]];
  }

  private withWaysides(points: Point[]): Point[] {
    const depots = this.state.today.problem.depots.flatMap((depot) =>
      this.pointsOf(depot.location),
    );
    const waysides = inCells(points, WAYSIDE_METERS).flatMap(([x, y]) => {
      const lengths = depots.map(([depotX, depotY]) => Math.hypot(depotX - x, depotY - y));
      const length = Math.min(...lengths);
      const [toX, toY] = depots[lengths.indexOf(length)] ?? [x, y];
      const steps = Math.min(MOST_WAYSIDE_POINTS, Math.floor(length / WAYSIDE_METERS));
      const shares = Array.from({ length: steps }, (_, i) => (i + 1) / (steps + 1));
      return shares.map((share): Point => [x + (toX - x) * share, y + (toY - y) * share]);
    });
    return [...points, ...waysides];
  }
}

/** One point for each cell of the finest grid that has at most `most` cells with points in them. */
function cover(points: Point[], most: number): Point[] {
  let cells = points;
  // Four cells meet at the origin, however large they are.
  for (let size = SMALLEST_CELL_METERS; cells.length > Math.max(4, most); size *= Math.SQRT2) {
    cells = inCells(cells, size);
  }
  return cells;
}

function inCells(points: Point[], size: number): Point[] {
  const cellOf = ([x, y]: Point) => Math.floor(x / size) * 2 ** 22 + Math.floor(y / size);
  return [...new Map(points.map((point) => [cellOf(point), point])).values()];
}
