import type { ComponentChildren } from 'preact';
import { createContext } from 'preact';
import { useContext, useEffect, useLayoutEffect, useRef, useState } from 'preact/hooks';
import type { Session } from '../../model/api.js';
import type { Location } from '../../model/problem.js';
import { BENCHMARK_UNITS, figure, type Units } from '../scene/units.js';
import { Button } from '../ui/controls.js';
import { Empty } from '../ui/parts.js';
import { useStore } from '../ui/store.js';
import { FleetMap, type MapOptions } from './fleet-map.js';
import { Legend } from './legend.js';
import { extentOf, locationsOf, type Picture } from './picture.js';

export const TilesContext = createContext<Session['map'] | undefined>(undefined);

interface MapProps extends Picture {
  onClick?: MapOptions['onClick'];
  children?: ComponentChildren;
}

export function MapView(props: MapProps) {
  const { depots, vehicles } = props.scene;
  const { lat, x } = (depots.at(0) ?? vehicles.at(0))?.location ?? { lat: 0 };
  if ((lat ?? x) !== undefined) return <DrawnMap {...props} isOnEarth={lat !== undefined} />;
  return (
    <Empty icon="visit" title="No map">
      <p>These locations are rows of a matrix. Give them “lat” and “lon” to see them here.</p>
    </Empty>
  );
}

function DrawnMap({ onClick, children, isOnEarth, ...picture }: MapProps & { isOnEarth: boolean }) {
  const { scene, selection, spotlight, former, draft } = picture;
  const tiles = useContext(TilesContext);
  const element = useRef<HTMLDivElement>(null);
  const clicked = useRef(onClick);
  clicked.current = onClick;
  const [map, setMap] = useState<FleetMap | undefined>(undefined);
  useLayoutEffect(() => {
    const onClick: MapOptions['onClick'] = (...found) => clicked.current?.(...found);
    const made = new FleetMap(element.current as HTMLElement, { isOnEarth, tiles, onClick });
    setMap(made);
    return () => made.close();
  }, [isOnEarth]);

  const fitAll = () => map?.fit(extentOf(scene));
  // The first vehicles, and then the first routes, each widen what there is to see.
  const hasRoutes = scene.vehicles.some(
    ({ ahead, finished }) => ahead.length + finished.length > 0,
  );
  useLayoutEffect(fitAll, [map, scene.vehicles.length > 0, hasRoutes]);
  useLayoutEffect(() => map?.show(picture), [map, scene, selection, spotlight, former, draft]);
  useEffect(() => {
    const chosen: Location[] = selection ? locationsOf(scene, selection) : [];
    map?.reveal(chosen);
  }, [map, selection?.kind, selection?.id]);

  return (
    <div class="map">
      <div
        class="map-surface"
        ref={element}
        role="application"
        aria-label="Map. The arrow keys move it, plus and minus zoom."
      />
      {map && <Tip map={map} />}
      <div class="map-buttons">
        <Button iconOnly icon="plus" label="Zoom in" onClick={() => map?.zoomBy(1)} />
        <Button iconOnly icon="minus" label="Zoom out" onClick={() => map?.zoomBy(-1)} />
        <Button iconOnly icon="fit" label="Show the whole fleet" onClick={fitAll} />
      </div>
      {children}
      <footer class="map-foot">
        <Legend isLive={scene.now !== undefined} hasFormer={former !== undefined} />
        {map && <Scale map={map} units={scene.units} />}
        {isOnEarth && tiles?.tileUrl && <span class="attribution">{tiles.attribution}</span>}
      </footer>
    </div>
  );
}

function Tip({ map }: { map: FleetMap }) {
  const target = useStore(map.hovered);
  if (!target) return null;
  return (
    <div class="map-tip" style={{ left: `${target.x}px`, top: `${target.y}px` }}>
      {target.describe()}
    </div>
  );
}

function Scale({ map, units }: { map: FleetMap; units: Units }) {
  const { length, pixels } = useStore(map.scale);
  const inMeters = length < 1000 ? `${figure(length)} m` : `${figure(length / 1000)} km`;
  return (
    <span class="map-scale" style={{ width: `${pixels}px` }}>
      {units === BENCHMARK_UNITS ? units.distance(length) : inMeters}
    </span>
  );
}
