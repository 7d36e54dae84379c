import type { Location } from '../../model/problem.js';
import type { Selection } from '../ui/address.js';
import { ICONS, type IconName } from '../ui/icon.js';
import type { Palette } from '../ui/theme.js';

export interface Point {
  x: number;
  y: number;
}

/** Something drawn that the pointer can find. A depot has a name, but cannot be selected. */
export interface Target extends Point {
  selection?: Selection;
  describe: () => string;
}

const iconPaths = new Map<IconName, Path2D>();

const stamps = new WeakMap<Palette, Map<string, HTMLCanvasElement>>();

/** Draws one frame of one of the map's canvases. Lengths are in the palette's unit. */
export class Brush {
  readonly targets: Target[] = [];
  readonly labelled: DOMRect[] = [];

  constructor(
    readonly context: CanvasRenderingContext2D,
    readonly palette: Palette,
    readonly size: Point,
    readonly pointOf: (location: Location) => Point,
    /** The labels and markers of the canvases below. */
    private readonly beneath: DOMRect[] = [],
  ) {}

  isInSight({ x, y }: Point): boolean {
    const margin = 20 * this.palette.unit;
    return x > -margin && y > -margin && x < this.size.x + margin && y < this.size.y + margin;
  }

  line(points: Point[], colour: string, width: number, dashes: number[] = []): void {
    const { context, palette } = this;
    context.beginPath();
    for (const { x, y } of points) context.lineTo(x, y);
    context.setLineDash(dashes.map((length) => length * palette.unit));
    this.stroke(colour, width);
    context.setLineDash([]);
  }

  disc({ x, y }: Point, radius: number, fill: string, edge?: string, width = 1.5): void {
    this.context.beginPath();
    this.context.arc(x, y, radius * this.palette.unit, 0, 2 * Math.PI);
    this.fill(fill, edge, width);
  }

  /** Copies a small drawing that was made once for its key, which is far quicker than drawing it. */
  stamp(at: Point, key: string, side: number, draw: (brush: Brush, middle: Point) => void): void {
    const known = stamps.get(this.palette) ?? new Map<string, HTMLCanvasElement>();
    const stamp = known.get(key) ?? this.makeStamp(side, draw);
    stamps.set(this.palette, known.set(key, stamp));
    const length = stamp.width / devicePixelRatio;
    const cornerOf = (middle: number) =>
      Math.round((middle - length / 2) * devicePixelRatio) / devicePixelRatio;
    this.context.drawImage(stamp, cornerOf(at.x), cornerOf(at.y), length, length);
  }

  /** Clockwise from the top, for a share of the full circle. */
  arc({ x, y }: Point, radius: number, share: number, colour: string, width: number): void {
    const top = -Math.PI / 2;
    this.context.beginPath();
    this.context.arc(x, y, radius * this.palette.unit, top, top + share * 2 * Math.PI);
    this.stroke(colour, width);
  }

  square({ x, y }: Point, side: number, fill: string, edge?: string): void {
    const length = side * this.palette.unit;
    this.context.beginPath();
    this.context.roundRect(x - length / 2, y - length / 2, length, length, length / 4);
    this.fill(fill, edge, 1.25);
  }

  icon({ x, y }: Point, name: IconName, side: number, stroke: string, fill?: string): void {
    const { context } = this;
    const path = iconPaths.get(name) ?? new Path2D(ICONS[name]);
    iconPaths.set(name, path);
    const scale = (side * this.palette.unit) / 24;
    context.save();
    context.transform(scale, 0, 0, scale, x - 12 * scale, y - 12 * scale);
    Object.assign(context, { strokeStyle: stroke, fillStyle: fill, lineWidth: 2.2 });
    if (fill) context.fill(path);
    context.stroke(path);
    context.restore();
  }

  /**
   * Beside a point, on the side that is free of earlier labels and hides least beneath. With no free
   * side it is left out.
   */
  label(at: Point, gap: number, text: string, colour: string, onPlate = false): void {
    const { context, palette } = this;
    const { unit } = palette;
    context.font = palette.font(11, 600);
    const shown = text.length > 28 ? `${text.slice(0, 14)}…${text.slice(-12)}` : text;
    const [padding, height] = [(onPlate ? 6 : 1) * unit, 19 * unit];
    const width = context.measureText(shown).width + 2 * padding;
    const hiddenBy = (box: DOMRect) => this.beneath.filter((other) => overlap(box, other)).length;
    const box = [at.x + gap * unit, at.x - gap * unit - width]
      .map((left) => new DOMRect(left, at.y - height / 2, width, height))
      .sort((a, b) => hiddenBy(a) - hiddenBy(b))
      .find(
        (it) =>
          it.left > 0 &&
          it.right < this.size.x &&
          !this.labelled.some((other) => overlap(it, other)),
      );
    if (!box) return;
    this.labelled.push(box);
    const place = [shown, box.left + padding, at.y + 4 * unit] as const;
    if (onPlate) {
      context.beginPath();
      context.roundRect(box.x, box.y, width, height, 5 * unit);
      this.fill(palette.surface, colour === palette.ink ? palette.line : colour, 1);
    } else {
      Object.assign(context, { strokeStyle: palette.ground, lineWidth: 3 * unit });
      context.strokeText(...place);
    }
    context.fillStyle = colour;
    context.fillText(...place);
  }

  /** Keeps labels off a marker. */
  reserve({ x, y }: Point, radius: number): void {
    const half = radius * this.palette.unit;
    this.labelled.push(new DOMRect(x - half, y - half, 2 * half, 2 * half));
  }

  private makeStamp(side: number, draw: (brush: Brush, middle: Point) => void): HTMLCanvasElement {
    const canvas = document.createElement('canvas');
    const length = Math.ceil(side * this.palette.unit);
    const size = { x: length, y: length };
    draw(new Brush(blank(canvas, size), this.palette, size, this.pointOf), {
      x: length / 2,
      y: length / 2,
    });
    return canvas;
  }

  private fill(fill: string, edge: string | undefined, width: number): void {
    this.context.fillStyle = fill;
    this.context.fill();
    if (edge) this.stroke(edge, width);
  }

  private stroke(colour: string, width: number): void {
    this.context.strokeStyle = colour;
    this.context.lineWidth = width * this.palette.unit;
    this.context.stroke();
  }
}

/** Empties a canvas and gives it a size, in as many pixels as the screen has. */
export function blank(canvas: HTMLCanvasElement, size: Point): CanvasRenderingContext2D {
  const [width, height] = [size.x, size.y].map((side) => Math.round(side * devicePixelRatio));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  const context = canvas.getContext('2d') as CanvasRenderingContext2D;
  context.reset();
  context.scale(devicePixelRatio, devicePixelRatio);
  return Object.assign(context, { lineJoin: 'round', lineCap: 'round' });
}

function overlap(a: DOMRect, b: DOMRect): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}
