import type { Route, Stop, StopKind } from '../../model/plan.js';
import { isPlaceKind, type Location } from '../../model/problem.js';
import { secondsOf } from '../../model/time.js';
import type { StopRecord } from '../../store/live/records.js';

interface Named {
  kind: StopKind;
  ref?: string;
}

export function isSameStop(a: Named, b: Named): boolean {
  return a.kind === b.kind && a.ref === b.ref;
}

export function isSameLoad(a: string[] = [], b: string[] = []): boolean {
  const loaded = new Set(a);
  return a.length === b.length && b.every((order) => loaded.has(order));
}

/** Whether the vehicle did just what the stop asks. */
export function fulfils(finished: Omit<StopRecord, 'id' | 'day'>, stop: Stop | undefined): boolean {
  if (!stop || !isSameStop(finished, stop)) return false;
  return stop.kind !== 'load' || isSameLoad(finished.orders, stop.orders);
}

export function staySeconds(stop: Stop): number {
  return secondsOf(stop.departure) - secondsOf(stop.start);
}

/** In the order of their first stops. */
export function ordersOf(route: Route | undefined): string[] {
  const served = route?.stops.filter((stop) => isPlaceKind(stop.kind)) ?? [];
  return [...new Set(served.map((stop) => stop.ref as string))];
}

/** The route without a stop that is finished. Where that was the next, the route starts there. */
export function withoutStop(route: Route, finished: Named): Route {
  const index = route.stops.findIndex((stop) => isSameStop(stop, finished));
  if (index < 1) return route;
  if (index > 1) return { ...route, stops: route.stops.toSpliced(index, 1) };
  const { kind, ref, location, departure, load, soc, socLow, chargeToSoc } = route.stops[1];
  const start: Stop = {
    kind: 'start',
    ...((kind === 'load' || kind === 'end') && { ref }),
    location,
    arrival: departure,
    start: departure,
    departure,
    load,
    ...(soc !== undefined && { soc: chargeToSoc ?? soc, socLow: chargeToSoc ?? socLow }),
  };
  return { ...route, stops: [start, ...route.stops.slice(2)] };
}

/** For a vehicle that no plan has a route for. */
export function idleRoute(vehicle: string, location: Location, time: string, soc?: number): Route {
  const times = { arrival: time, start: time, departure: time };
  return {
    vehicle,
    completionProbability: 1,
    cost: 0,
    distanceMeters: 0,
    durationSeconds: 0,
    durationHighSeconds: 0,
    energyKwh: 0,
    stops: [{ kind: 'start', location, ...times, soc, socLow: soc, load: [] }],
  };
}

/** How far the charge stays above the reserve, at the promised confidence, until the next charging. */
export function spareSoc(route: Route, reserveSoc: number): number {
  const charge = route.stops.findIndex((stop) => stop.kind === 'charge');
  const stops = charge < 0 ? route.stops : route.stops.slice(0, charge + 1);
  return Math.min(...stops.map((stop) => stop.socLow ?? Infinity)) - reserveSoc;
}
