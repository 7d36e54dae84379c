import type { Route } from '../../model/plan.js';
import type { Location } from '../../model/problem.js';
import type { RoadLine } from '../../model/roads.js';

const keyOf = ({ lat, lon }: Location) => `${lat},${lon}`;
const legKey = (from: Location, to: Location) => `${keyOf(from)} ${keyOf(to)}`;
const approachKey = (vehicle: string, to: Location) => `${keyOf(to)} by ${vehicle}`;

/** The ways along the roads, kept leg by leg, since one version shares most legs with the last. */
export class RoadLines {
  private readonly ways = new Map<string, Location[]>();

  add({ vehicle, stops }: Route, { legs }: RoadLine): void {
    legs.forEach((leg, i) => {
      const way = leg.map(([lon, lat]) => ({ lat, lon }));
      const [from, to] = [stops[i].location, stops[i + 1].location];
      this.ways.set(legKey(from, to), way);
      if (keyOf(from) !== keyOf(to)) this.ways.set(approachKey(vehicle, to), way);
    });
  }

  /** A route starts wherever its vehicle happens to be, so any way to its first stop will do. */
  covers({ vehicle, stops }: Route): boolean {
    return stops.slice(1).every(({ location }, i) => {
      if (this.ways.has(legKey(stops[i].location, location))) return true;
      return i === 0 && this.ways.has(approachKey(vehicle, location));
    });
  }

  /** The points between the two. None, and so a straight line, where the way is not known. */
  between(from: Location, to: Location): Location[] {
    return this.ways.size === 0 ? [] : (this.ways.get(legKey(from, to)) ?? []);
  }

  /** The way to a vehicle's next stop, parted at the point that is nearest to where it is. */
  approach(vehicle: string, at: Location, to: Location): { behind: Location[]; ahead: Location[] } {
    const way = this.ways.get(approachKey(vehicle, to)) ?? [];
    const gapTo = ({ lat = 0, lon = 0 }: Location) =>
      Math.hypot(lat - (at.lat ?? 0), lon - (at.lon ?? 0));
    const nearest = way.reduce((best, point, i) => (gapTo(point) < gapTo(way[best]) ? i : best), 0);
    return { behind: way.slice(0, nearest), ahead: way.slice(nearest + 1) };
  }
}
