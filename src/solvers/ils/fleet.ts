import { type Instance, NONE } from '../../engine/instance.js';
import { Tour, type Tours } from '../../engine/tour.js';
import type { Penalties } from './penalties.js';

const LEAST_GAIN = 1e-9;

/** A route is never changed, only replaced, so solutions can share it. */
export interface Route {
  readonly vehicle: number;
  readonly stops: number[];
  readonly cost: number;
  readonly valid: boolean;
}

export const costOf = (routes: Route[]) => routes.reduce((sum, route) => sum + route.cost, 0);

export function toursOf({ vehicles }: Instance, routes: Route[]): Tours {
  const stopsOf = new Map(routes.map(({ vehicle, stops }) => [vehicle, stops]));
  return vehicles.map((vehicle, i) => Tour.of(vehicle, stopsOf.get(i)));
}

/** The solution that the search is working on. A *slot* is a route's place in it. */
export class Fleet {
  routes: Route[] = [];
  /** By task. */
  readonly slotOf: Int32Array;
  /** A change is taken if the new cost times this is below the old one. */
  acceptance = 1;

  constructor(
    readonly instance: Instance,
    readonly penalties: Penalties,
  ) {
    this.slotOf = new Int32Array(instance.nodes.count);
  }

  load(routes: Pick<Route, 'vehicle' | 'stops'>[]): void {
    this.slotOf.fill(NONE);
    this.routes = [];
    routes.forEach(({ vehicle, stops }, slot) => this.set(slot, this.price(vehicle, stops)));
  }

  relax(relaxation: number): void {
    if (relaxation === this.penalties.relaxation) return;
    this.penalties.relaxation = relaxation;
    this.routes = this.routes.map((route) =>
      route.valid ? route : this.price(route.vehicle, route.stops),
    );
  }

  price(vehicle: number, stops: number[], cutoff = Infinity): Route {
    const cost = this.penalties.cost(vehicle, stops, cutoff);
    return { vehicle, stops, cost, valid: this.penalties.valid };
  }

  set(slot: number, route: Route): void {
    this.routes[slot] = route;
    for (const stop of route.stops) this.slotOf[stop] = slot;
  }

  /** Gives one route new stops, or a new vehicle, if that is cheaper. */
  improve(slot: number, stops: number[], vehicle = this.routes[slot].vehicle): boolean {
    const cutoff = this.routes[slot].cost * (1 - LEAST_GAIN);
    const route = this.price(vehicle, stops, cutoff);
    if (route.cost < cutoff) this.set(slot, route);
    return route.cost < cutoff;
  }

  /** Gives two routes new stops, if the cost is accepted. */
  exchange(slot: number, stops: number[], otherSlot: number, otherStops: number[]): boolean {
    const { penalties } = this;
    const [one, other] = [this.routes[slot], this.routes[otherSlot]];
    const cutoff = ((one.cost + other.cost) * (1 - LEAST_GAIN)) / this.acceptance;
    const bound = penalties.bound(one.vehicle, stops);
    if (bound + penalties.bound(other.vehicle, otherStops) >= cutoff) return false;
    const second = this.price(other.vehicle, otherStops, cutoff - bound);
    if (bound + second.cost >= cutoff) return false;
    const first = this.price(one.vehicle, stops, cutoff - second.cost);
    if (first.cost + second.cost >= cutoff) return false;
    this.set(slot, first);
    this.set(otherSlot, second);
    return true;
  }

  /** An order's stops, by either of them. */
  orderOf(task: number): number[] {
    const partner = this.instance.nodes.partner[task];
    return partner === NONE ? [task] : [Math.min(task, partner), Math.max(task, partner)];
  }
}
