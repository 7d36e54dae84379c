import type { Plan, Route } from '../../model/plan.js';
import { isPlaceKind } from '../../model/problem.js';
import { secondsOf } from '../../model/time.js';
import { byUrgency, conditionOf } from './condition.js';
import {
  FORMER_VEHICLE,
  indexOrders,
  type OrderView,
  type Scene,
  type Setting,
  type VehicleView,
} from './scene.js';

/** A plan as it was made, with nothing of it driven yet. */
export function sceneOfPlan(setting: Setting, plan: Plan): Scene {
  const { units, depots, fleet, roadLines } = setting;
  const chargers = setting.chargers.map((it) => ({ ...it, freePlugs: undefined, charging: [] }));
  const vehicles = plan.routes.map((route) => vehicleOn(route, setting)).sort(byUrgency);
  const orders = indexOrders(ordersOf(plan, setting));
  return { units, depots, fleet, roadLines, chargers, plan, vehicles, orders };
}

function vehicleOn(route: Route, { fleet }: Setting): VehicleView {
  const [start, ...ahead] = route.stops;
  return {
    ...(fleet.get(route.vehicle) ?? FORMER_VEHICLE),
    id: route.vehicle,
    location: start.location,
    soc: start.soc,
    condition: conditionOf(route, ahead),
    route,
    finished: [],
    ahead,
    leavesAt: secondsOf(start.departure),
  };
}

/** An order that is no longer known still has the places that the plan gives it. */
function ordersOf({ routes, unassigned }: Plan, { orders }: Setting): OrderView[] {
  const planned = new Map<string, OrderView>();
  const reset = { unassigned: undefined, finishedAt: undefined, late: undefined };
  for (const { vehicle, stops } of routes) {
    for (const { kind, ref = '', location, arrival, late } of stops) {
      if (!isPlaceKind(kind)) continue;
      const known = orders.get(ref);
      const id = known?.id ?? ref;
      const order = planned.get(id) ?? {
        ...known,
        ...reset,
        id,
        status: 'planned',
        vehicle,
        arrival,
      };
      planned.set(id, { ...order, late: order.late ?? late, [kind]: { ...order[kind], location } });
    }
  }
  const left = unassigned.map(({ order: id, ...why }): OrderView => {
    const unplanned = { vehicle: undefined, arrival: undefined, unassigned: why };
    return { ...orders.get(id), ...reset, ...unplanned, id, status: 'open' };
  });
  return [...planned.values(), ...left];
}
