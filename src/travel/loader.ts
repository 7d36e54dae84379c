import type { RoadTile } from '../model/roads.js';
import { straightMeters } from './arcs.js';
import type { Atlas } from './atlas.js';
import type { Point } from './point.js';
import { routerFailure } from './routers/http.js';
import type { Router } from './routers/router.js';
import type { Survey } from './survey.js';
import { type Block, halvesOf, missingBlocks, tilesOf } from './tiling.js';

/** A problem without depots has this many of its places stand in for them. */
const STAND_IN_DEPOTS = 5;

const NO_ROAD = { meters: Float32Array.of(Infinity), seconds: Float32Array.of(Infinity) };

const isUnasked = ({ snapMeters }: Point) => snapMeters === undefined;

/** Asks the router for what the atlas lacks of one problem. */
export class Loader {
  constructor(
    private readonly router: Router,
    private readonly atlas: Atlas,
    /** Asked before each request. */
    private readonly isWanted: () => boolean,
    /** Gets the tiles that are worth keeping: those between places. */
    private readonly save: (tile: RoadTile) => void,
  ) {}

  /** Vehicles come last: their arcs are soon out of date, and would crowd out those that stay. */
  async load({ places, depots, vehicles }: Survey): Promise<void> {
    const starts = vehicles.map(({ point }) => point);
    const anchors = await this.anchorsAmong(
      depots.length ? depots : places.slice(0, STAND_IN_DEPOTS),
    );
    const onRoad = (points: Point[]) => points.filter((point) => this.atlas.isOnRoad(point));

    await this.snapAll(places, anchors);
    // Neighbours share a tile, so that few tiles span two regions, which a router refuses.
    const targets = onRoad(places).sort((a, b) => a.lon - b.lon);
    await this.fill({ sources: targets, targets });
    await this.snapAll(starts, anchors);
    await this.fill({ sources: onRoad(starts), targets });
  }

  /** The depots that are on the road. Where none is, the router's map is at fault and not the orders. */
  private async anchorsAmong(depots: Point[]): Promise<Point[]> {
    for (const depot of depots.filter(isUnasked)) {
      await this.snap({ sources: [depot], targets: [depot] });
    }
    const anchors = depots.filter((depot) => this.atlas.isOnRoad(depot));
    if (anchors.length > 0 || depots.length === 0 || !this.isWanted()) return anchors;
    for (const depot of depots) depot.snapMeters = undefined;
    throw routerFailure('has no road near any depot; does its map cover this area?');
  }

  /** One bad point fails a whole tile, so each is first tried on a trip from its nearest depot. */
  private async snapAll(points: Point[], anchors: Point[]): Promise<void> {
    if (anchors.length === 0) return;
    const trips = new Map(anchors.map((anchor) => [anchor, [] as Point[]]));
    for (const point of points.filter(isUnasked)) {
      const nearest = anchors.reduce((a, b) => (point.chordTo(b) < point.chordTo(a) ? b : a));
      trips.get(nearest)?.push(point);
    }
    for (const [anchor, targets] of trips) {
      for (const tile of tilesOf({ sources: [anchor], targets }, this.router))
        await this.snap(tile);
    }
  }

  private async snap(tile: Block): Promise<void> {
    const { sources, targets } = tile;
    if (!sources[0] || !this.isWanted()) return;
    const snapped = await this.router.snap(sources[0], targets);
    if (!snapped && targets.length > 1) {
      for (const half of halvesOf(tile)) await this.snap(half);
      return;
    }
    targets.forEach((target, i) => {
      target.snapMeters = snapped?.[i] ? straightMeters(target, snapped[i]) : Infinity;
    });
  }

  private async fill(wanted: Block): Promise<void> {
    if (!this.isWanted()) return;
    for (const block of await missingBlocks(wanted)) {
      for (const tile of tilesOf(block, this.router)) await this.fetch(tile);
    }
  }

  private async fetch(tile: Block): Promise<void> {
    if (!this.isWanted()) return;
    const { sources, targets } = tile;
    const cells = await this.router.table(sources, targets);
    if (!cells && sources.length * targets.length > 1) {
      for (const half of halvesOf(tile)) await this.fetch(half);
      return;
    }
    this.atlas.learn(sources, targets, cells ?? NO_ROAD);
    if (!cells || sources.some(({ column }) => column < 0)) return;
    const keys = (points: Point[]) => points.map(({ key }) => key);
    this.save({ sources: keys(sources), targets: keys(targets), ...cells });
  }
}
