import * as L from 'leaflet';
import type { Location } from '../../model/problem.js';
import { readPalette } from '../ui/theme.js';
import { Brush, blank, type Point, type Target } from './brush.js';

const REACH = 13;

/** One with much to paint does it in parts, which may fall into several frames. */
export type Painter =
  { paint(brush: Brush): void } | { paintInParts(brush: Brush): Iterator<void> };

interface Layer {
  painter: Painter;
  canvas: HTMLCanvasElement;
  /** Of the picture in sight. It knows where the targets and the labels lie. */
  brush?: Brush;
  /** A picture in parts is made on this, out of sight, and then the two canvases change places. */
  spare?: HTMLCanvasElement;
  unfinished?: { canvas: HTMLCanvasElement; brush: Brush; parts: Iterator<void> };
}

/**
 * Canvases above a Leaflet map, one for each painter, from the bottom up. With thousands of orders
 * that is far quicker than Leaflet's own layers.
 */
export class Layers {
  palette = readPalette();
  private readonly layers: Layer[];
  private readonly stale = new Set<number>();
  private lastPainted = -1;
  private mustBeWhole = false;
  private isFrameAsked = false;
  private isClosed = false;

  constructor(
    private readonly map: L.Map,
    private readonly latLngOf: (location: Location) => L.LatLng,
    painters: Painter[],
  ) {
    this.layers = painters.map((painter) => ({
      canvas: L.DomUtil.create('canvas', 'map-layer', map.getContainer()),
      painter,
    }));
  }

  /** News is painted a layer or a part of one in each frame, so that no frame takes long. */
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
    const { layers, stale } = this;
    const isDue = (index: number) => stale.has(index) || layers[index].unfinished !== undefined;
    if (this.mustBeWhole) {
      for (const [index, layer] of layers.entries()) {
        layer.unfinished = undefined;
        while (isDue(index)) this.paintPart(index);
      }
    } else {
      // In turns, so that the vehicles glide on while a slow layer is painted.
      const turns = layers.map((_, i) => (this.lastPainted + 1 + i) % layers.length);
      const index = turns.find(isDue);
      if (index !== undefined) this.paintPart(index);
    }
    this.mustBeWhole = false;
    if (layers.some((_, index) => isDue(index))) this.askForFrame();
  }

  private paintPart(index: number): void {
    const layer = this.layers[index];
    const { painter } = layer;
    this.lastPainted = index;
    if (!layer.unfinished) {
      this.stale.delete(index);
      if ('paint' in painter)
        return painter.paint((layer.brush = this.brushOn(layer.canvas, index)));
      const canvas = (layer.spare ??= L.DomUtil.create('canvas', 'map-layer'));
      const brush = this.brushOn(canvas, index);
      layer.unfinished = { canvas, brush, parts: painter.paintInParts(brush) };
    }
    if (!layer.unfinished.parts.next().done) return;
    layer.canvas.replaceWith(layer.unfinished.canvas);
    [layer.canvas, layer.spare] = [layer.unfinished.canvas, layer.canvas];
    layer.brush = layer.unfinished.brush;
    layer.unfinished = undefined;
    // The labels above keep off this layer's.
    this.refresh(index + 1);
  }

  private brushOn(canvas: HTMLCanvasElement, index: number): Brush {
    const beneath = this.layers.slice(0, index).flatMap(({ brush }) => brush?.labelled ?? []);
    const { map } = this;
    const corner = map.getPixelBounds().getTopLeft();
    const pointOf = (location: Location) => {
      const { x, y } = map.project(this.latLngOf(location));
      return { x: x - corner.x, y: y - corner.y };
    };
    return new Brush(blank(canvas, map.getSize()), this.palette, map.getSize(), pointOf, beneath);
  }
}
