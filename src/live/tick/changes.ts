import type { ChargeTarget, RouteChange } from '../../model/live-state.js';
import type { Route, Stop } from '../../model/plan.js';
import { isPlaceKind } from '../../model/problem.js';
import { straightMeters } from '../../travel/arcs.js';
import { isSameLoad, isSameStop, ordersOf } from '../stops/routes.js';

/** A way home shorter than this is not worth telling a driver. */
const PARKING_METERS = 400;
const JITTER_METERS = 100;
const MOST_NAMED = 3;

/** Whether a driver would be asked to do just the same. */
export function isSameWork(before: Route | undefined, after: Route | undefined): boolean {
  const [was, is] = [workOf(before), workOf(after)];
  const isSame = (stop: Stop, i: number) =>
    isSameErrand(stop, is[i]) && stop.chargeToSoc === is[i].chargeToSoc;
  return (was.length === is.length && was.every(isSame)) || isOnlyParking(before, after);
}

/** `notice` is what the driver must be told even where the stops stay. */
export function changeOf(
  vehicle: string,
  before: Route | undefined,
  after: Route | undefined,
  notice?: string,
): RouteChange | undefined {
  const same = isSameWork(before, after);
  if (same && !notice) return undefined;
  const [had, has] = [new Set(ordersOf(before)), new Set(ordersOf(after))];
  const [was, is] = [workOf(before), workOf(after)];
  const kept = (stops: Stop[]) =>
    stops.filter(({ kind, ref = '' }) => isPlaceKind(kind) && had.has(ref) && has.has(ref));
  const [keptBefore, keptAfter] = [kept(was), kept(is)];
  const charging = { before: targetsOf(was), after: targetsOf(is) };
  const chargingDiffers = JSON.stringify(charging.before) !== JSON.stringify(charging.after);
  const change = {
    vehicle,
    added: [...has].filter((order) => !had.has(order)),
    removed: [...had].filter((order) => !has.has(order)),
    reordered: keptBefore.some((stop, i) => !keptAfter[i] || !isSameStop(stop, keptAfter[i])),
    ...(chargingDiffers && { charging }),
    stopsChanged:
      !same && (was.length !== is.length || was.some((it, i) => !isSameErrand(it, is[i]))),
  };
  return { ...change, message: describe(change, notice) };
}

function workOf(route: Route | undefined): Stop[] {
  return route?.stops.slice(1) ?? [];
}

function isSameErrand(a: Stop, b: Stop): boolean {
  return isSameStop(a, b) && isSameLoad(a.orders, b.orders) && !hasMoved(a, b);
}

/** A break is taken wherever the route has come to, and a pickup may be at a parked vehicle. */
function hasMoved({ kind, location: from }: Stop, { location: to }: Stop): boolean {
  const isEqual = from.lat === to.lat && from.lon === to.lon && from.lat !== undefined;
  if (isEqual || kind === 'break') return false;
  const meters = straightMeters(from, to);
  if (Number.isNaN(meters)) return from.index !== to.index;
  return meters > (kind === 'pickup' ? JITTER_METERS : 1);
}

function isOnlyParking(before: Route | undefined, after: Route | undefined): boolean {
  const stops = [...workOf(before), ...workOf(after)];
  return (
    stops.length === 1 && stops[0].kind === 'end' && (after?.distanceMeters ?? 0) < PARKING_METERS
  );
}

function targetsOf(stops: Stop[]): ChargeTarget[] {
  const charges = stops.filter((stop) => stop.kind === 'charge');
  return charges.map(({ ref = '', chargeToSoc = 100 }) => ({ charger: ref, chargeToSoc }));
}

export function listOf(ids: string[], noun: string): string {
  return ids.length > MOST_NAMED ? `${ids.length} ${noun}s` : ids.join(', ');
}

function describe(change: Omit<RouteChange, 'message'>, notice?: string): string {
  const { vehicle, added, removed, reordered, charging, stopsChanged } = change;
  const targets = charging?.after.map(
    (it) => `at ${it.charger} to ${Math.round(it.chargeToSoc)} %`,
  );
  const clauses = [
    added.length > 0 && `takes ${listOf(added, 'order')}`,
    removed.length > 0 && `gives up ${listOf(removed, 'order')}`,
    reordered && 'makes its stops in another order',
    targets && (targets.length > 0 ? `charges ${targets.join(' and ')}` : 'no longer charges'),
  ].filter(Boolean);
  if (clauses.length > 0) return `${vehicle} ${clauses.join('; ')}`;
  if (stopsChanged) return `${vehicle} has a stop that is moved, or another break or depot`;
  return `${vehicle} keeps its stops, but ${notice}`;
}
