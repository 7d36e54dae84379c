import type { Location } from '../model/problem.js';
import type { RoadCache, RoadLine } from '../model/roads.js';
import { Point } from './point.js';
import { decodePolyline } from './polyline.js';
import type { RouterHealth } from './router-health.js';
import type { Router } from './routers/router.js';

/** Draws routes for the map leg by leg, so that a changed route asks only for its new legs. */
export class Lines {
  /** A map asks for all routes at once; the router gets one leg at a time. */
  private queue: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly router: Router,
    private readonly health: RouterHealth,
    private readonly routerName: string,
    private readonly cache?: RoadCache,
  ) {}

  async through(locations: Location[]): Promise<RoadLine> {
    const legs: RoadLine['legs'] = [];
    const points = locations.map((location) => new Point(location));
    if (points.some(({ lat }) => Number.isNaN(lat))) return { legs };
    for (const [i, to] of points.slice(1).entries()) {
      const from = points[i] ?? to;
      const polyline = from.key === to.key ? undefined : await this.polylineOf(from, to);
      // A stop lies beside the road, and the line should touch it.
      legs.push([[from.lon, from.lat], ...decodePolyline(polyline ?? ''), [to.lon, to.lat]]);
    }
    return { legs };
  }

  private async polylineOf(from: Point, to: Point): Promise<string | undefined> {
    const known = this.cache?.lineOf(this.routerName, from.key, to.key);
    if (known !== undefined) return known;
    const asked = this.queue.then(() => this.ask(from, to));
    this.queue = asked.catch(() => undefined);
    return asked;
  }

  private async ask(from: Point, to: Point): Promise<string | undefined> {
    if (!this.health.mayAsk) return undefined;
    try {
      const polyline = await this.router.line(from, to);
      this.health.worked();
      if (polyline) this.cache?.saveLine(this.routerName, from.key, to.key, polyline);
      return polyline;
    } catch (error) {
      this.health.failed(error);
      return undefined;
    }
  }
}
