import * as L from 'leaflet';
import type { Location } from '../../model/problem.js';
import { readPalette } from '../ui/theme.js';
import { Brush, blank, type Point, type Target } from './brush.js';

const REACH = 13;

/**
 * Canvases above a Leaflet map, one for each painter, from the bottom up. With thousands of orders
 * that is far quicker than Leaflet's own layers.
 */
export class Layers {
  palette = readPalette();
  private readonly layers: {
    canvas: HTMLCanvasElement;
    paint: (brush: Brush) => void;
    /** Of its last frame. It knows where the targets and the labels lie. */
    brush?: Brush;
  }[];
  private readonly stale = new Set<number>();
  private mustBeWhole = false;
  private isFrameAsked = false;
  private isClosed = false;

  constructor(
    private readonly map: L.Map,
    private readonly latLngOf: (location: Location) => L.LatLng,
    painters: ((brush: Brush) => void)[],
  ) {
    this.layers = painters.map((paint) => ({
      canvas: L.DomUtil.create('canvas', 'map-layer', map.getContainer()),
      paint,
    }));
  }

  /** News is painted one layer a frame, so that no frame takes long. */
  refresh(from = 0): void {
    for (let layer = from; layer < this.layers.length; layer++) this.stale.add(layer);
    this.askForFrame();
  }

  /** After a move all are painted in one frame, or they would not match. */
  redraw(): void {
    this.mustBeWhole = true;
    this.refresh();
  }

  /** What lies on top is found first. */
  targetAt({ x, y }: Point): Target | undefined {
    const gapTo = (target: Target) => Math.hypot(target.x - x, target.y - y);
    const isNear = (target: Target) => gapTo(target) < REACH * this.palette.unit;
    return this.layers
      .map(({ brush }) => brush?.targets.filter(isNear) ?? [])
      .flatMap((near) => near.sort((a, b) => gapTo(b) - gapTo(a)))
      .at(-1);
  }

  close(): void {
    this.isClosed = true;
    for (const { canvas } of this.layers) canvas.remove();
  }

  private askForFrame(): void {
    if (!this.isFrameAsked) requestAnimationFrame(() => this.paint());
    this.isFrameAsked = true;
  }

  private paint(): void {
    this.isFrameAsked = false;
    if (this.isClosed) return;
    const due = [...this.stale].slice(0, this.mustBeWhole ? undefined : 1);
    this.mustBeWhole = false;
    for (const index of due) {
      this.stale.delete(index);
      const layer = this.layers[index];
      const beneath = this.layers.slice(0, index).flatMap(({ brush }) => brush?.labelled ?? []);
      layer.brush = this.brushOn(layer.canvas, beneath);
      layer.paint(layer.brush);
    }
    if (this.stale.size > 0) this.askForFrame();
  }

  private brushOn(canvas: HTMLCanvasElement, beneath: DOMRect[]): Brush {
    const { map } = this;
    const corner = map.getPixelBounds().getTopLeft();
    const pointOf = (location: Location) => {
      const { x, y } = map.project(this.latLngOf(location));
      return { x: x - corner.x, y: y - corner.y };
    };
    return new Brush(blank(canvas, map.getSize()), this.palette, map.getSize(), pointOf, beneath);
  }
}
