import { DEPOT, type Roadmap } from './roadmap.js';

/** Builds a walk point by point, and keeps the vehicle's load and charge. It leaves the depot full of both. */
export class Walker {
  readonly walk = [DEPOT];
  at = DEPOT;
  load: number;
  level: number;

  constructor(private readonly map: Roadmap) {
    this.load = map.capacity;
    this.level = map.battery;
  }

  canCarry(point: number): boolean {
    return this.map.demand[point] <= this.load;
  }

  /** Whether it can drive there, and from there on to a charger or the depot. */
  canReach(point: number): boolean {
    const { map, load } = this;
    const onward = map.rate(load - map.demand[point]) * map.toRefill(point);
    return map.rate(load) * map.distance(this.at, point) + onward <= this.level;
  }

  drive(point: number): void {
    const { map } = this;
    if (point === this.at) return;
    this.level -= map.rate(this.load) * map.distance(this.at, point);
    this.load = point === DEPOT ? map.capacity : this.load - map.demand[point];
    if (map.isRefill(point)) this.level = map.battery;
    this.walk.push((this.at = point));
  }

  /** Drives to the nearest refill, or from a refill one hop towards the one nearest to `point`. */
  approach(point: number): void {
    const { map, at } = this;
    this.drive(map.isRefill(at) ? map.hop(at, map.nearestRefill[point]) : map.nearestRefill[at]);
  }

  /** Whether it stands at the refill that is nearest to a point, from which that is always in reach. */
  isBeside(point: number): boolean {
    return this.at === this.map.nearestRefill[point];
  }

  /** Drives to a point, by way of as many refills as it takes. */
  reach(point: number): void {
    while (!this.canReach(point) && !this.isBeside(point)) this.approach(point);
    this.drive(point);
  }
}
