import type { Location } from '../../model/problem.js';
import { CONDITIONS, needsAttention } from '../scene/condition.js';
import type { VehicleView } from '../scene/scene.js';
import { percent } from '../scene/units.js';
import type { Brush, Point } from './brush.js';
import { routeStyle } from './paint-ground.js';
import { depotTest } from './paint-sites.js';
import { type Framed, spotlightOf } from './picture.js';

/** With more vehicles in sight, they are small and only those that matter now are named. */
const MOST_NAMED = 40;

/** `whereIs` tells where a vehicle is on its glide from one position to the next. */
export function paintVehicles(
  brush: Brush,
  picture: Framed,
  whereIs: (vehicle: VehicleView) => Location,
): void {
  const { context, palette } = brush;
  const spotlight = spotlightOf(picture);
  const all = picture.scene.vehicles.map((vehicle) => {
    const location = whereIs(vehicle);
    return { vehicle, location, at: brush.pointOf(location), isLit: spotlight?.has(vehicle.id) };
  });
  for (const { vehicle, location, isLit } of all)
    paintLeg(brush, picture, vehicle, location, isLit);

  // Parked vehicles would hide their depot.
  const isOnDepot = depotTest(brush, picture.scene);
  const shown = all
    .filter(({ at }) => brush.isInSight(at))
    .filter(
      ({ vehicle, at, isLit }) =>
        !isOnDepot(at) || (vehicle.state && (isLit || !isParked(vehicle))),
    )
    .sort((a, b) => Number(b.isLit ?? 0) - Number(a.isLit ?? 0));
  const areFew = shown.length <= MOST_NAMED;
  for (const { vehicle, at, isLit } of shown.toReversed()) {
    context.globalAlpha = isLit === false && !needsAttention(vehicle) ? 0.45 : 1;
    const isLarge = areFew || isLit || needsAttention(vehicle);
    paintVehicle(brush, at, vehicle, isLarge ? 1 : 0.6);
    if (areFew) brush.reserve(at, 10);
    const describe = () => `${nameOf(vehicle)} · ${CONDITIONS[vehicle.condition].label}`;
    brush.targets.push({ ...at, selection: { kind: 'vehicle', id: vehicle.id }, describe });
  }
  context.globalAlpha = 1;
  const named = shown.filter(({ vehicle, isLit }) => (isLit ?? areFew) || needsAttention(vehicle));
  for (const { vehicle, at } of named.slice(0, MOST_NAMED)) {
    const { tone } = CONDITIONS[vehicle.condition];
    const colour = tone === 'danger' || tone === 'warning' ? palette[tone] : palette.ink;
    brush.label(at, 17, nameOf(vehicle), colour, true);
  }
}

function isParked({ condition }: VehicleView): boolean {
  return condition === 'idle' || condition === 'planned';
}

function nameOf({ id, soc }: VehicleView): string {
  return soc === undefined ? id : `${id} · ${percent(soc)}`;
}

function paintLeg(
  brush: Brush,
  picture: Framed,
  vehicle: VehicleView,
  at: Location,
  isLit?: boolean,
) {
  const { alpha, width } = routeStyle(picture, isLit, brush.palette);
  const colour = brush.palette.route(vehicle.colour);
  const next = vehicle.ahead.at(0)?.location;
  const last = vehicle.finished.findLast(({ status }) => status !== 'skipped')?.location;
  const { behind = [], ahead = [] } = next
    ? picture.scene.roadLines.approach(vehicle.id, at, next)
    : {};
  brush.context.globalAlpha = alpha * 0.3;
  if (last) brush.line([last, ...behind, at].map(brush.pointOf), colour, width);
  brush.context.globalAlpha = alpha;
  if (next) brush.line([at, ...ahead, next].map(brush.pointOf), colour, width);
}

/** A disc in the route's colour, with its charge as a ring around it. */
function paintVehicle(brush: Brush, at: Point, vehicle: VehicleView, scale: number): void {
  const { surface, line, ink, danger, route } = brush.palette;
  const { icon, tone } = CONDITIONS[vehicle.condition];
  brush.disc(at, 14 * scale, surface, line, 1);
  if (vehicle.soc !== undefined) {
    brush.arc(at, 12 * scale, vehicle.soc / 100, tone === 'danger' ? danger : ink, 2.25 * scale);
  }
  brush.disc(at, 9.25 * scale, tone === 'danger' ? danger : route(vehicle.colour));
  if (scale === 1) brush.icon(at, tone === 'plain' ? 'van' : icon, 12.5, surface);
}
