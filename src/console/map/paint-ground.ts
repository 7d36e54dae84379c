import { isPlaceKind, type Location } from '../../model/problem.js';
import { statusOf } from '../scene/condition.js';
import { dueOrders, type OrderView, placesOf } from '../scene/scene.js';
import type { Palette } from '../ui/theme.js';
import type { Brush, Point } from './brush.js';
import { paintSites } from './paint-sites.js';
import { type Framed, locationsOf, spotlightOf } from './picture.js';

const FADED = 0.2;
const SIGN_SIDE = 18;
const SIGNS_A_FRAME = 800;

type Sign = OrderView['status'] | 'unassigned' | 'late';

/** The marks of all that stands still. */
export function* paintPlaces(brush: Brush, picture: Framed): Generator<void> {
  yield* paintOrders(brush, picture);
  paintSites(brush, picture);
  const { scene, selection, draft } = picture;
  const ringed = selection && selection.kind !== 'vehicle' ? locationsOf(scene, selection) : [];
  for (const location of ringed) brush.arc(brush.pointOf(location), 14, 1, brush.palette.ink, 2);
  if (!draft) return;
  brush.disc(brush.pointOf(draft), 11, brush.palette.accent, brush.palette.surface, 2);
  brush.icon(brush.pointOf(draft), 'plus', 15, brush.palette.surface);
}

/** Squares of `side` pixels with a corner at `origin`, so that they move with the map. */
export function paintGrid(brush: Brush, origin: Point, side: number): void {
  const { context, size, palette } = brush;
  context.fillStyle = palette.grid;
  for (let x = origin.x % side; x < size.x; x += side)
    context.fillRect(Math.round(x), 0, 1, size.y);
  for (let y = origin.y % side; y < size.y; y += side)
    context.fillRect(0, Math.round(y), size.x, 1);
}

export function routeStyle({ isCrowded }: Framed, isLit: boolean | undefined, { unit }: Palette) {
  if (isLit) return { alpha: 1, width: 2.5 };
  const alpha = isLit === false ? FADED : isCrowded ? 0.5 : 0.85;
  // A line of one pixel is drawn several times as fast as a wider one.
  return { alpha, width: isCrowded ? 0.99 / (unit * devicePixelRatio) : 1.75 };
}

/** But for the leg that a vehicle is on, which moves with it and is drawn with it. */
export function paintRoutes(brush: Brush, picture: Framed): void {
  const { scene, former = [] } = picture;
  const { context, palette } = brush;
  const spotlight = spotlightOf(picture);
  const through = (stops: { location: Location }[]) =>
    stops
      .flatMap(({ location }, i) =>
        i === 0
          ? location
          : [...scene.roadLines.between(stops[i - 1].location, location), location],
      )
      .map(brush.pointOf);
  for (const { stops } of former) brush.line(through(stops), palette.muted, 1.5, [2, 4]);
  for (const { id, colour, finished, ahead } of scene.vehicles) {
    const { alpha, width } = routeStyle(picture, spotlight?.has(id), palette);
    context.globalAlpha = alpha * 0.3;
    brush.line(
      through(finished.filter((it) => it.status !== 'skipped')),
      palette.route(colour),
      width,
    );
    context.globalAlpha = alpha;
    brush.line(through(ahead), palette.route(colour), width);
  }
  context.globalAlpha = 1;
}

function* paintOrders(brush: Brush, picture: Framed): Generator<void> {
  const { scene } = picture;
  const spotlight = spotlightOf(picture);
  // The vehicles' news comes sooner than the orders', and is what the figures count.
  const lateStops = scene.vehicles.flatMap(({ ahead }) => ahead.filter((stop) => stop.late));
  const late = new Set(
    lateStops.map(({ kind, ref = '' }) => isPlaceKind(kind) && scene.orders.get(ref)),
  );
  const isUrgent = (order: OrderView) => order.unassigned ?? late.has(order);
  const orders = dueOrders(scene);
  for (const order of [...orders.filter((it) => !isUrgent(it)), ...orders.filter(isUrgent)]) {
    const isLit = spotlight?.has(order.vehicle ?? '');
    const colour = brush.palette.route(scene.fleet.get(order.vehicle ?? '')?.colour ?? 0);
    brush.context.globalAlpha = isLit === false && !order.unassigned ? 2 * FADED : 1;
    const sign = order.unassigned ? 'unassigned' : late.has(order) ? 'late' : order.status;
    const scale = isLit ? 1.25 : picture.isCrowded && !isUrgent(order) ? 0.6 : 1;
    for (const { kind, location } of placesOf(order)) {
      const at = brush.pointOf(location);
      if (!brush.isInSight(at)) continue;
      brush.stamp(at, `${sign} ${colour} ${scale}`, SIGN_SIDE * scale, (small, middle) =>
        paintSign(small, middle, sign, colour, scale),
      );
      const describe = () => `${order.id} · ${kind} · ${statusOf(order).label}`;
      brush.targets.push({ ...at, selection: { kind: 'order', id: order.id }, describe });
      if (brush.targets.length % SIGNS_A_FRAME === 0) yield;
    }
  }
  brush.context.globalAlpha = 1;
}

/** Each status has a shape of its own, which the legend repeats. */
function paintSign(brush: Brush, at: Point, sign: Sign, colour: string, scale: number): void {
  const { surface, faint, warning, danger } = brush.palette;
  if (sign === 'unassigned') brush.icon(at, 'alert', 18 * scale, warning, surface);
  else if (sign === 'late') brush.icon(at, 'clock', 17 * scale, warning, surface);
  else if (sign === 'failed') brush.icon(at, 'close', 15 * scale, danger);
  else if (sign === 'done') brush.icon(at, 'check', 11 * scale, faint);
  else if (sign === 'onboard') brush.disc(at, 3.6 * scale, colour);
  else if (sign === 'planned') brush.disc(at, 3.1 * scale, surface, colour, 1.6 * scale);
  else brush.square(at, 6 * scale, surface, faint);
}
