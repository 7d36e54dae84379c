import * as L from 'leaflet';
import type { Session } from '../../model/api.js';
import type { Location } from '../../model/problem.js';
import { roundStep } from '../scene/units.js';
import { Store } from '../ui/store.js';
import { readPalette, theme } from '../ui/theme.js';
import type { Brush, Target } from './brush.js';
import { Glides } from './glides.js';
import { Layers, type Painter } from './layers.js';
import { paintGrid, paintPlaces, paintRoutes } from './paint-ground.js';
import { paintVehicles } from './paint-vehicles.js';
import type { Framed, Picture } from './picture.js';

export interface MapOptions {
  /** Locations have `lat` and `lon`. Otherwise they lie in a plane. */
  isOnEarth: boolean;
  tiles?: Session['map'];
  onClick: (target: Target | undefined, location: Location) => void;
}

const LEAST_SQUARE = 64;
const GLIDE_FRAME_MS = 33;
const VEHICLE_LAYER = 2;
/** In stops that are in sight. */
const CROWD = 700;

/** Leaflet pans, zooms and shows the tiles, and the fleet is painted above it. */
export class FleetMap {
  readonly hovered = new Store<Target | undefined>(undefined);
  /** The side of the grid's squares, which is also the scale's bar. */
  readonly scale = new Store({ length: 0, pixels: 0 });
  private readonly map: L.Map;
  private readonly layers: Layers;
  private readonly glides = new Glides();
  private readonly resizes = new ResizeObserver(() => this.restyle());
  private readonly stopFollowing: () => void;
  private readonly glideTimer: number;
  private picture?: Framed;
  /** Until the map is moved, these stay fitted to it whatever size it takes. */
  private fitted?: Location[];
  private hasTiles = false;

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
    this.layers = new Layers(this.map, (location) => this.latLngOf(location), this.painters());
    this.glideTimer = window.setInterval(
      () => this.glides.areUnderway && this.layers.refresh(VEHICLE_LAYER),
      GLIDE_FRAME_MS,
    );
    if (options.isOnEarth) this.addTiles();
    this.map.on('move zoom', () => {
      this.fitted = undefined;
      this.redraw();
    });
    this.map.on('mousemove', (event) =>
      this.hovered.set(this.layers.targetAt(event.containerPoint)),
    );
    this.map.on('mouseout movestart', () => this.hovered.set(undefined));
    this.map.on('click', ({ containerPoint, latlng: { lat, lng } }) => {
      const location = options.isOnEarth ? { lat, lon: lng } : { x: lng, y: lat };
      options.onClick(this.layers.targetAt(containerPoint), location);
    });
    this.resizes.observe(element);
    this.stopFollowing = theme.follow(() => this.restyle());
    void document.fonts.ready.then(() => this.redraw());
  }

  show(picture: Picture): void {
    this.frame(picture);
    this.glides.aim(picture.scene.vehicles);
    this.layers.refresh();
  }

  fit(locations: Location[]): void {
    if (locations.length === 0) return;
    const { unit } = this.layers.palette;
    const maxZoom = this.options.isOnEarth ? 15 : undefined;
    this.map.fitBounds(this.boundsOf(locations), {
      // Buttons lie over the top of the map.
      paddingTopLeft: [40 * unit, 72 * unit],
      paddingBottomRight: [40 * unit, 32 * unit],
      maxZoom,
      animate: false,
    });
    this.fitted = locations;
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
    clearInterval(this.glideTimer);
    this.layers.close();
    this.resizes.disconnect();
    this.stopFollowing();
    this.map.remove();
  }

  private painters(): Painter[] {
    return [
      {
        paint: (brush) => {
          if (!this.picture) return;
          this.paintScale(brush);
          paintRoutes(brush, this.picture);
        },
      },
      { paintInParts: (brush) => (this.picture ? paintPlaces(brush, this.picture) : [].values()) },
      { paint: (brush) => this.picture && paintVehicles(brush, this.picture, this.glides.whereIs) },
    ];
  }

  private addTiles(): void {
    const { tileUrl, maxZoom } = this.options.tiles ?? {};
    if (!tileUrl) return;
    const tiles = L.tileLayer(tileUrl, { maxNativeZoom: maxZoom, maxZoom: 19 }).addTo(this.map);
    tiles.once('tileload', () => {
      this.hasTiles = true;
      this.redraw();
    });
  }

  private latLngOf({ lat, lon, x = 0, y = 0 }: Location): L.LatLng {
    return this.options.isOnEarth ? new L.LatLng(lat ?? 0, lon ?? 0) : new L.LatLng(y, x);
  }

  private boundsOf(locations: Location[]): L.LatLngBounds {
    return L.latLngBounds(locations.map((location) => this.latLngOf(location)));
  }

  private frame(picture: Picture): void {
    const bounds = this.map.getBounds();
    const stops = picture.scene.vehicles.flatMap(({ ahead, finished }) => [...ahead, ...finished]);
    const inSight = stops.filter(({ location }) => bounds.contains(this.latLngOf(location)));
    this.picture = { ...picture, isCrowded: inSight.length > CROWD };
  }

  private restyle(): void {
    const { fitted } = this;
    this.layers.palette = readPalette();
    this.map.invalidateSize();
    if (fitted) this.fit(fitted);
    this.redraw();
  }

  private redraw(): void {
    if (this.picture) this.frame(this.picture);
    this.layers.redraw();
  }

  private paintScale(brush: Brush): void {
    const { map } = this;
    const middle = map.getSize().divideBy(2);
    const [from, to] = [middle, middle.add([100, 0])].map((it) => map.containerPointToLatLng(it));
    // Rounded, so that the grid does not creep while the map is dragged north or south.
    const perPixel = Number((map.distance(from, to) / 100).toPrecision(3));
    if (!(perPixel > 0)) return;
    const length = roundStep(LEAST_SQUARE * this.layers.palette.unit * perPixel);
    const pixels = length / perPixel;
    if (pixels !== this.scale.value.pixels) this.scale.set({ length, pixels });
    if (!this.hasTiles) paintGrid(brush, map.layerPointToContainerPoint([0, 0]), pixels);
  }
}
