import type { ComponentChildren } from 'preact';
import { type ChargerView, type OrderView, useScene, type VehicleView } from '../scene/scene.js';
import { address } from '../ui/address.js';
import { useStore } from '../ui/store.js';
import { ChargerDetails } from './charger-details.js';
import { NotFound } from './inspector.js';
import { OrderDetails } from './order-details.js';
import { VehicleDetails } from './vehicle-details.js';

/** How each kind of thing is shown. The live console adds its actions to these. */
export interface DetailParts {
  Vehicle: (props: { vehicle: VehicleView }) => ComponentChildren;
  Order: (props: { order: OrderView }) => ComponentChildren;
  Charger: (props: { charger: ChargerView }) => ComponentChildren;
}

const READ_ONLY: DetailParts = {
  Vehicle: VehicleDetails,
  Order: OrderDetails,
  Charger: ChargerDetails,
};

/** Whatever is selected, or else the children. */
export function Details(props: { parts?: DetailParts; children?: ComponentChildren }) {
  const { Vehicle, Order, Charger } = props.parts ?? READ_ONLY;
  const { vehicles, orders, chargers } = useScene();
  const { selection } = useStore(address);
  if (!selection) return props.children;
  const { kind, id } = selection;
  const vehicle = kind === 'vehicle' && vehicles.find((it) => it.id === id);
  if (vehicle) return <Vehicle key={id} vehicle={vehicle} />;
  const order = kind === 'order' && orders.get(id);
  if (order) return <Order key={id} order={order} />;
  const charger = kind === 'charger' && chargers.find((it) => it.id === id);
  return charger ? <Charger key={id} charger={charger} /> : <NotFound {...selection} />;
}
