import type { ComponentChildren } from 'preact';
import type { Location } from '../../model/problem.js';
import { MapView } from '../map/map-view.js';
import { VehicleList } from '../panels/vehicle-list.js';
import { useScene } from '../scene/scene.js';
import { address, select } from '../ui/address.js';
import { useStore } from '../ui/store.js';

interface BoardProps {
  /** While a new order is being placed, a click on the map gives its location. */
  placing?: { draft?: Location; place(location: Location): void };
  /** Over the map. */
  children?: ComponentChildren;
}

/** The vans beside their map. */
export function Board({ placing, children }: BoardProps) {
  const scene = useScene();
  const { selection } = useStore(address);
  return (
    <>
      <VehicleList />
      <MapView
        scene={scene}
        selection={selection}
        draft={placing?.draft}
        onClick={(target, location) =>
          placing ? placing.place(location) : select(target?.selection)
        }
      >
        {children}
      </MapView>
    </>
  );
}
