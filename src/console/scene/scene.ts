import { createContext } from 'preact';
import { useContext } from 'preact/hooks';
import type { FinishedStop, OrderState, VehicleState } from '../../model/live-state.js';
import type { Plan, Route, Stop } from '../../model/plan.js';
import { type Location, PLACE_KINDS, type PlaceKind } from '../../model/problem.js';
import type { Moment } from '../../model/time.js';
import type { Condition } from './condition.js';
import type { RoadLines } from './road-lines.js';
import type { Units } from './units.js';

/** What the views show: the live day, an old version, tomorrow's plan or a report's. */
export interface Scene extends Setting {
  /** Only the live day has these: its time in epoch seconds, and its date. */
  now?: number;
  day?: string;
  plan?: Plan;
  /** The most urgent first. */
  vehicles: VehicleView[];
}

/** What is known apart from any plan. */
export interface Setting {
  units: Units;
  depots: { id: string; location: Location }[];
  chargers: ChargerView[];
  /** By id, and by the `ref` of their places where those have one. */
  orders: Map<string, OrderView>;
  fleet: Map<string, FleetVehicle>;
  roadLines: RoadLines;
}

export interface FleetVehicle {
  type: string;
  /** Its place in the fleet, which picks the colour of its route. */
  colour: number;
  /** Absent where it is not electric. */
  reserveSoc?: number;
}

export interface VehicleView extends FleetVehicle {
  id: string;
  location: Location;
  soc?: number;
  condition: Condition;
  route?: Route;
  /** The stops behind it, and those still to do with their newest times. */
  finished: FinishedStop[];
  ahead: Stop[];
  /** When it sets out for the first stop ahead, in epoch seconds. */
  leavesAt: number;
  state?: VehicleState;
}

export interface PlaceView {
  location: Location;
  serviceSeconds?: number;
  windows?: [Moment, Moment][];
  ref?: string;
}

export type OrderView = Omit<OrderState, PlaceKind | 'day' | 'arrival'> &
  Partial<Record<PlaceKind, PlaceView>> & { day?: string; arrival?: Moment };

export interface ChargerView {
  id: string;
  location: Location;
  powerKw: number;
  available: boolean;
  plugs?: number;
  freePlugs?: number;
  pricePerKwh?: number;
  connectors?: string[];
  outUntil?: string;
  charging?: string[];
}

export const SceneContext = createContext<Scene | undefined>(undefined);

export function useScene(): Scene {
  const scene = useContext(SceneContext);
  if (!scene) throw new Error('a view is shown without a scene');
  return scene;
}

export function placesOf(order: OrderView): (PlaceView & { kind: PlaceKind })[] {
  return PLACE_KINDS.flatMap((kind) => (order[kind] ? { ...order[kind], kind } : []));
}

export function ordersIn({ orders }: Setting): OrderView[] {
  return [...new Set(orders.values())];
}

/** Leaves out what was cancelled, and what waits for a later day. */
export function dueOrders(scene: Scene): OrderView[] {
  const isLater = ({ day = '' }: OrderView) => scene.day !== undefined && day > scene.day;
  return ordersIn(scene).filter((order) => order.status !== 'cancelled' && !isLater(order));
}

export function indexOrders(orders: OrderView[]): Map<string, OrderView> {
  const index = new Map<string, OrderView>();
  for (const order of orders) {
    index.set(order.id, order);
    if (order.delivery?.ref) index.set(order.delivery.ref, order);
  }
  return index;
}

export function indexFleet(fleet: {
  vehicles: { id: string; type: string }[];
  vehicleTypes: { id: string; batteryKwh?: number; reserveSoc: number }[];
}): Map<string, FleetVehicle> {
  const electric = fleet.vehicleTypes.filter(({ batteryKwh }) => batteryKwh !== undefined);
  const reserves = new Map(electric.map(({ id, reserveSoc }) => [id, reserveSoc]));
  return new Map(
    fleet.vehicles.map(({ id, type }, colour) => [
      id,
      { type, colour, reserveSoc: reserves.get(type) },
    ]),
  );
}

/** Stands in for one that has since left the fleet. */
export const FORMER_VEHICLE: FleetVehicle = { type: '', colour: 0 };
