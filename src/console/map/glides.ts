import type { Location } from '../../model/problem.js';
import type { VehicleView } from '../scene/scene.js';

/** Positions come once a second. */
const GLIDE_MS = 1000;
/** Leaves time for a last frame, with every vehicle at its place. */
const SETTLE_MS = 100;
const wantsStillness = matchMedia('(prefers-reduced-motion: reduce)');

interface Glide {
  from: Location;
  to: Location;
  since: number;
}

/** Moves each vehicle smoothly from where it is drawn to where it was last reported. */
export class Glides {
  private glides = new Map<string, Glide>();
  private lastBegan = -Infinity;

  get areUnderway(): boolean {
    return performance.now() < this.lastBegan + GLIDE_MS + SETTLE_MS;
  }

  aim(vehicles: VehicleView[]): void {
    const live = wantsStillness.matches ? [] : vehicles.filter(({ state }) => state);
    this.glides = new Map(live.map((vehicle) => [vehicle.id, this.glideOf(vehicle)]));
  }

  whereIs = ({ id, location }: VehicleView): Location => {
    const glide = this.glides.get(id);
    if (!glide) return location;
    const share = Math.min(1, (performance.now() - glide.since) / GLIDE_MS);
    const along = (axis: keyof Location) => {
      const [from, to] = [glide.from[axis], glide.to[axis]];
      return from === undefined || to === undefined ? to : from + (to - from) * share;
    };
    return { lat: along('lat'), lon: along('lon'), x: along('x'), y: along('y') };
  };

  private glideOf(vehicle: VehicleView): Glide {
    const { location: to } = vehicle;
    const before = this.glides.get(vehicle.id);
    if (!before) return { from: to, to, since: 0 };
    if (JSON.stringify(before.to) === JSON.stringify(to)) return before;
    this.lastBegan = performance.now();
    return { from: this.whereIs(vehicle), to, since: this.lastBegan };
  }
}
