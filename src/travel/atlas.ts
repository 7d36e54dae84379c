import type { Location } from '../model/problem.js';
import type { RoadTile } from '../model/roads.js';
import { keyOf, Point } from './point.js';
import { RoadScale } from './road-scale.js';
import type { Cells } from './routers/router.js';

/** A parked vehicle's position wanders this far. */
const STANDING_METERS = 60;

/** Where a vehicle is, and the last position of it for which the router was asked. */
export interface Whereabouts {
  point: Point;
  earlier?: Point;
}

/** All that is known of the roads between the points in use. */
export class Atlas {
  readonly scale = new RoadScale();
  private readonly places = new Map<string, { point: Point; usedAt: number }>();
  private readonly vehicles = new Map<string, Whereabouts & { usedAt: number }>();
  private readonly freeColumns: number[] = [];

  constructor(private readonly maxSnapMeters: number) {}

  isOnRoad({ snapMeters = Infinity }: Point): boolean {
    return snapMeters <= this.maxSnapMeters;
  }

  isOffRoad({ snapMeters = 0 }: Point): boolean {
    return snapMeters > this.maxSnapMeters;
  }

  /** The point of a depot, a charger or an order. */
  placeAt(location: Location, now: number): Point {
    const key = keyOf(location);
    const point =
      this.places.get(key)?.point ??
      new Point(location, this.freeColumns.pop() ?? this.places.size);
    this.places.set(key, { point, usedAt: now });
    return point;
  }

  vehicleAt(id: string, location: Location, now: number): Whereabouts {
    const point = new Point(location);
    const last = this.vehicles.get(id);
    const isStanding = last && last.point.chordTo(point) <= STANDING_METERS;
    const earlier = last?.point.meters.length ? last.point : last?.earlier;
    const whereabouts = { ...(isStanding ? last : { point, earlier }), usedAt: now };
    this.vehicles.set(id, whereabouts);
    return whereabouts;
  }

  /** Points that are no longer in use stand as undefined. */
  learn(sources: (Point | undefined)[], targets: (Point | undefined)[], cells: Cells): void {
    sources.forEach((source, row) => {
      if (!source) return;
      targets.forEach((target, column) => {
        if (!target) return;
        const meters = cells.meters[row * targets.length + column] ?? Infinity;
        const seconds = cells.seconds[row * targets.length + column] ?? Infinity;
        source.learn(target, meters, seconds);
        this.scale.observe(source.chordTo(target), meters, seconds);
      });
    });
  }

  recall(tile: RoadTile): void {
    const pointOf = (key: string) => this.places.get(key)?.point;
    const [sources, targets] = [tile.sources.map(pointOf), tile.targets.map(pointOf)];
    // Only points on the road get into a tile.
    for (const point of [...sources, ...targets]) if (point) point.snapMeters ??= 0;
    this.learn(sources, targets, tile);
  }

  /** Frees what was last used before a time, `most` places at a go. */
  forgetBefore(time: number, most: number): void {
    for (const [id, { usedAt }] of this.vehicles) if (usedAt < time) this.vehicles.delete(id);
    const stale = [...this.places.values()].filter(({ usedAt }) => usedAt < time).slice(0, most);
    for (const { point } of stale) {
      this.places.delete(point.key);
      this.freeColumns.push(point.column);
      for (const place of this.places.values()) place.point.forget(point);
      for (const vehicle of this.vehicles.values()) {
        vehicle.point.forget(point);
        vehicle.earlier?.forget(point);
      }
    }
  }
}
