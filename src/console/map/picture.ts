import type { Route } from '../../model/plan.js';
import type { Location } from '../../model/problem.js';
import { dueOrders, placesOf, type Scene } from '../scene/scene.js';
import type { Selection } from '../ui/address.js';

/** What the map is to show. */
export interface Picture {
  scene: Scene;
  selection?: Selection;
  /** These vehicles stand out, and the others fade. Default: the selection's. */
  spotlight?: Set<string>;
  /** Routes as they were before a change. */
  former?: Route[];
  /** Where a new order would lie. */
  draft?: Location;
}

export function spotlightOf({ scene, selection, spotlight }: Picture): Set<string> | undefined {
  if (spotlight) return spotlight;
  if (selection?.kind === 'vehicle') return new Set([selection.id]);
  const vehicle = selection?.kind === 'order' && scene.orders.get(selection.id)?.vehicle;
  return vehicle ? new Set([vehicle]) : undefined;
}

/** A picture, as far as it is in sight. */
export interface Framed extends Picture {
  /** So many stops are in sight that marks and lines are drawn finer. */
  isCrowded: boolean;
}

/** Chargers count only where they are used, since a list of them may reach far beyond the work. */
export function extentOf(scene: Scene): Location[] {
  return [
    ...scene.depots,
    ...scene.vehicles.flatMap((vehicle) => [vehicle, ...vehicle.ahead, ...vehicle.finished]),
    ...(scene.vehicles.some(({ ahead }) => ahead.length > 0)
      ? []
      : dueOrders(scene).flatMap(placesOf)),
  ].map(({ location }) => location);
}

export function locationsOf(scene: Scene, { kind, id }: Selection): Location[] {
  const order = kind === 'order' && scene.orders.get(id);
  const vehicle = kind === 'vehicle' && scene.vehicles.find((it) => it.id === id);
  const chargers = kind === 'charger' ? scene.chargers.filter((it) => it.id === id) : [];
  const places = order ? placesOf(order) : vehicle ? [vehicle, ...vehicle.ahead] : chargers;
  return places.map(({ location }) => location);
}
