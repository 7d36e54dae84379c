import type { ChargerView, Scene } from '../scene/scene.js';
import { counted } from '../scene/units.js';
import type { Brush, Point } from './brush.js';
import type { Picture } from './picture.js';

/** With more chargers in sight, they are dots but for those that a route uses. */
const MOST_CHARGER_SIGNS = 60;
const MOST_NAMED_DEPOTS = 24;
const DEPOT_SIDE = 22;

/** Whether a point lies on a depot's sign. */
export function depotTest(brush: Brush, { depots }: Scene): (at: Point) => boolean {
  const points = depots.map(({ location }) => brush.pointOf(location));
  const reach = (DEPOT_SIDE / 3) * brush.palette.unit;
  return (at) =>
    points.some(({ x, y }) => Math.abs(x - at.x) < reach && Math.abs(y - at.y) < reach);
}

/** Depots and chargers. Their labels come last, and keep off every sign. */
export function paintSites(brush: Brush, { scene }: Picture): void {
  const { ink, surface, muted, danger, unit } = brush.palette;
  const isOnDepot = depotTest(brush, scene);
  const depots = scene.depots.map(({ id, location }) => ({ id, at: brush.pointOf(location) }));
  const chargers = scene.chargers.flatMap((charger) => {
    const { x, y } = brush.pointOf(charger.location);
    const aside = isOnDepot({ x, y }) ? 0.75 * DEPOT_SIDE * unit : 0;
    return brush.isInSight({ x, y }) ? { charger, at: { x: x - aside, y: y - aside } } : [];
  });
  const areFew = chargers.length <= MOST_CHARGER_SIGNS;
  const stops = scene.vehicles.flatMap(({ ahead }) => ahead);
  const used = new Set(stops.filter(({ kind }) => kind === 'charge').map(({ ref }) => ref));

  for (const { charger, at } of chargers)
    paintCharger(brush, at, charger, used.has(charger.id), areFew);
  for (const { id, at } of depots) {
    brush.square(at, DEPOT_SIDE, ink, surface);
    brush.icon(at, 'depot', 15, surface);
    brush.reserve(at, 7);
    brush.targets.push({ ...at, describe: () => `Depot ${id}` });
  }
  if (depots.length <= MOST_NAMED_DEPOTS)
    for (const { id, at } of depots) brush.label(at, 13, id, ink);
  for (const {
    charger: { available, freePlugs, plugs },
    at,
  } of chargers) {
    if (!available) brush.label(at, 10, 'out', danger);
    else if (areFew && freePlugs !== undefined) brush.label(at, 10, `${freePlugs}/${plugs}`, muted);
  }
}

function paintCharger(
  brush: Brush,
  at: Point,
  charger: ChargerView,
  isUsed: boolean,
  areFew: boolean,
): void {
  const { surface, charge, danger } = brush.palette;
  const selection = { kind: 'charger', id: charger.id } as const;
  brush.targets.push({ ...at, selection, describe: () => describe(charger) });
  if (areFew) brush.reserve(at, 7);
  if (!charger.available) {
    brush.square(at, 16, surface, danger);
    brush.icon(at, 'out', 12, danger);
  } else if (areFew || isUsed) {
    const [fill, sign] = isUsed ? [charge, surface] : [surface, charge];
    brush.square(at, areFew ? 16 : 11, fill, sign);
    brush.icon(at, 'bolt', areFew ? 10 : 7, sign, sign);
  } else brush.square(at, 5, charge);
}

function describe({ id, available, freePlugs }: ChargerView): string {
  if (!available) return `${id} · out of service`;
  return freePlugs === undefined ? id : `${id} · ${counted(freePlugs, 'plug')} free`;
}
