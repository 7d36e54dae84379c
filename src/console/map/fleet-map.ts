import * as L from 'leaflet';
import type { Session } from '../../model/api.js';
import type { Location } from '../../model/problem.js';
import { roundStep } from '../scene/units.js';
import { Store } from '../ui/store.js';
import { readPalette, theme } from '../ui/theme.js';
import { Brush, type Point, type Target } from './brush.js';
import { Glides } from './glides.js';
import { paintGrid, paintGround } from './paint-ground.js';
import { paintVehicles } from './paint-vehicles.js';
import type { Picture } from './picture.js';

export interface MapOptions {
  /** Locations have `lat` and `lon`. Otherwise they lie in a plane. */
  isOnEarth: boolean;
  tiles?: Session['map'];
  onClick: (target: Target | undefined, location: Location) => void;
}

interface Layer {
  canvas: HTMLCanvasElement;
  targets: Target[];
}

const LEAST_SQUARE = 64;
const REACH = 13;
const GLIDE_FRAME_MS = 33;

/**
 * Leaflet pans, zooms and shows the tiles. The fleet is drawn on two canvases above it, which is
 * far quicker than a layer for each of thousands of orders.
 */
export class FleetMap {
  readonly hovered = new Store<Target | undefined>(undefined);
  /** The side of the grid's squares, which is also the scale's bar. */
  readonly scale = new Store({ length: 0, pixels: 0 });
  private readonly map: L.Map;
  private readonly ground: Layer;
  private readonly traffic: Layer;
  private readonly glides = new Glides();
  private readonly resizes = new ResizeObserver(() => this.restyle());
  private readonly stopFollowing: () => void;
  private palette = readPalette();
  private picture?: Picture;
  private hasTiles = false;
  private isGroundStale = true;
  private isFrameAsked = false;
  private paintedAt = 0;

  constructor(
    element: HTMLElement,
    private readonly options: MapOptions,
  ) {
    this.map = L.map(element, {
      ...(options.isOnEarth ? { maxZoom: 19 } : { crs: L.CRS.Simple, minZoom: -24, maxZoom: 12 }),
      center: [0, 0],
      zoom: 2,
      zoomSnap: 0,
      wheelPxPerZoomLevel: 90,
      preferCanvas: true,
      zoomAnimation: false,
      zoomControl: false,
      attributionControl: false,
      trackResize: false,
    });
    [this.ground, this.traffic] = [0, 1].map(() => {
      return { canvas: L.DomUtil.create('canvas', 'map-layer', element), targets: [] };
    });
    if (options.isOnEarth) this.addTiles();
    this.map.on('move zoom', () => this.repaint());
    this.map.on('mousemove', (event) => this.hovered.set(this.targetAt(event.containerPoint)));
    this.map.on('mouseout movestart', () => this.hovered.set(undefined));
    this.map.on('click', ({ containerPoint, latlng: { lat, lng } }) => {
      const location = options.isOnEarth ? { lat, lon: lng } : { x: lng, y: lat };
      options.onClick(this.targetAt(containerPoint), location);
    });
    this.resizes.observe(element);
    this.stopFollowing = theme.follow(() => this.restyle());
    void document.fonts.ready.then(() => this.repaint());
  }

  show(picture: Picture): void {
    this.picture = picture;
    this.glides.aim(picture.scene.vehicles);
    this.repaint();
  }

  fit(locations: Location[]): void {
    if (locations.length === 0) return;
    const { unit } = this.palette;
    const maxZoom = this.options.isOnEarth ? 15 : undefined;
    this.map.fitBounds(this.boundsOf(locations), {
      // Buttons lie over the top of the map.
      paddingTopLeft: [40 * unit, 72 * unit],
      paddingBottomRight: [40 * unit, 32 * unit],
      maxZoom,
      animate: false,
    });
  }

  /** Moves the map only if some of the locations are out of sight. */
  reveal(locations: Location[]): void {
    if (locations.length === 0) return;
    const bounds = this.boundsOf(locations);
    if (this.map.getBounds().contains(bounds)) return;
    if (this.map.getBoundsZoom(bounds) < this.map.getZoom() + 0.2) this.fit(locations);
    else this.map.panTo(bounds.getCenter());
  }

  zoomBy(levels: number): void {
    this.map.setZoom(this.map.getZoom() + levels);
  }

  close(): void {
    this.picture = undefined;
    this.resizes.disconnect();
    this.stopFollowing();
    this.map.remove();
    for (const { canvas } of [this.ground, this.traffic]) canvas.remove();
  }

  private addTiles(): void {
    const { tileUrl, maxZoom } = this.options.tiles ?? {};
    if (!tileUrl) return;
    const tiles = L.tileLayer(tileUrl, { maxNativeZoom: maxZoom, maxZoom: 19 }).addTo(this.map);
    tiles.once('tileload', () => {
      this.hasTiles = true;
      this.repaint();
    });
  }

  private latLngOf({ lat, lon, x = 0, y = 0 }: Location): L.LatLng {
    return this.options.isOnEarth ? new L.LatLng(lat ?? 0, lon ?? 0) : new L.LatLng(y, x);
  }

  private boundsOf(locations: Location[]): L.LatLngBounds {
    return L.latLngBounds(locations.map((location) => this.latLngOf(location)));
  }

  /** Vehicles lie on top, so they are found first. */
  private targetAt({ x, y }: Point): Target | undefined {
    const gapTo = (target: Target) => Math.hypot(target.x - x, target.y - y);
    const nearestOn = ({ targets }: Layer) =>
      targets
        .filter((target) => gapTo(target) < REACH * this.palette.unit)
        .sort((a, b) => gapTo(b) - gapTo(a))
        .at(-1);
    return nearestOn(this.traffic) ?? nearestOn(this.ground);
  }

  private restyle(): void {
    this.palette = readPalette();
    this.map.invalidateSize();
    this.repaint();
  }

  private repaint(): void {
    this.isGroundStale = true;
    this.askForFrame();
  }

  private askForFrame(): void {
    if (!this.isFrameAsked) requestAnimationFrame((time) => this.paint(time));
    this.isFrameAsked = true;
  }

  private paint(time: number): void {
    const { picture, glides } = this;
    this.isFrameAsked = false;
    if (!picture) return;
    if (glides.areUnderway) this.askForFrame();
    if (this.isGroundStale) {
      const brush = this.brushOn(this.ground);
      this.paintScale(brush);
      paintGround(brush, picture);
    } else if (glides.areUnderway && time < this.paintedAt + GLIDE_FRAME_MS) return;
    paintVehicles(this.brushOn(this.traffic), picture, glides.whereIs);
    this.isGroundStale = false;
    this.paintedAt = time;
  }

  private paintScale(brush: Brush): void {
    const { map } = this;
    const middle = map.getSize().divideBy(2);
    const [from, to] = [middle, middle.add([100, 0])].map((it) => map.containerPointToLatLng(it));
    // Rounded, so that the grid does not creep while the map is dragged north or south.
    const perPixel = Number((map.distance(from, to) / 100).toPrecision(3));
    if (!(perPixel > 0)) return;
    const length = roundStep(LEAST_SQUARE * this.palette.unit * perPixel);
    const pixels = length / perPixel;
    if (pixels !== this.scale.value.pixels) this.scale.set({ length, pixels });
    if (!this.hasTiles) paintGrid(brush, map.layerPointToContainerPoint([0, 0]), pixels);
  }

  private brushOn(layer: Layer): Brush {
    const { map } = this;
    const { canvas } = layer;
    const size = map.getSize();
    const [width, height] = [size.x, size.y].map((side) => Math.round(side * devicePixelRatio));
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    const context = canvas.getContext('2d') as CanvasRenderingContext2D;
    context.reset();
    context.scale(devicePixelRatio, devicePixelRatio);
    Object.assign(context, { lineJoin: 'round', lineCap: 'round' });
    const corner = map.getPixelBounds().getTopLeft();
    const pointOf = (location: Location) => {
      const { x, y } = map.project(this.latLngOf(location));
      return { x: x - corner.x, y: y - corner.y };
    };
    const brush = new Brush(context, this.palette, size, pointOf);
    layer.targets = brush.targets;
    return brush;
  }
}
