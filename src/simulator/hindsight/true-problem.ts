import type { Charger, Interval, Order, Place, Problem, Vehicle } from '../../model/problem.js';
import { PLACE_KINDS } from '../../model/problem.js';
import { arcBetween } from '../../travel/arcs.js';
import { byId, entryOf } from '../look-up.js';
import type { Truth } from '../truth/truth.js';
import type { TrueMatrix } from './true-matrix.js';

// A plan is exact only to the step of the day and to the product of two draws, so it keeps a little room.
const SPARE_SOC = 0.5;
const SPARE_SECONDS = 120;
const FAR_OFF_SECONDS = 7 * 86_400;

/** The orders that are never cancelled. No pickup or visit can be made before its order exists. */
export function trueOrders({ orders }: Problem, { releases, cancellations }: Truth): Order[] {
  return orders
    .filter(({ id }) => !cancellations.has(id))
    .map((order) => {
      const release = releases.get(order.id);
      const kind = order.pickup ? 'pickup' : 'visit';
      const place = order[kind];
      return release !== undefined && place
        ? { ...order, [kind]: notBefore(place, release) }
        : order;
    });
}

/** The day as it will really be, as a problem with no uncertainty. */
export function trueProblem(problem: Problem, truth: Truth, matrix: TrueMatrix): Problem {
  const located = <Item extends Pick<Place, 'location'>>(item: Item): Item => ({
    ...item,
    location: matrix.place(item.location),
  });
  const orders = trueOrders(problem, truth).map((order) => {
    const placed = { ...order };
    for (const kind of PLACE_KINDS) placed[kind] &&= located(placed[kind]);
    const release = truth.releases.get(order.id);
    const depot = release === undefined ? undefined : depotFor(order, problem);
    if (release === undefined || !depot) return placed;
    // A load stop has no window, so the goods of a late order are picked up at the depot's dock.
    const dock = { location: matrix.dock(depot), serviceSeconds: 0, windows: [] };
    return { ...placed, depot: undefined, pickup: notBefore(dock, release) };
  });
  const parts = {
    orders,
    depots: problem.depots.map(located),
    chargers: problem.chargers.map((charger) => located(trueCharger(charger, truth))),
    vehicles: problem.vehicles.map((vehicle) => trueVehicle(vehicle, truth, matrix)),
  };
  return {
    ...problem,
    ...parts,
    vehicleTypes: problem.vehicles.map((vehicle) => ownType(vehicle, problem, truth)),
    travel: matrix.travel(problem, truth),
    congestion: [...problem.congestion, ...truth.jams],
    // Its plan never changes, so it needs none of the headroom that a price of change brings.
    costs: { ...problem.costs, change: 0 },
    uncertainty: { time: 0, energy: 0, energyShared: 0 },
  };
}

function notBefore(place: Place, time: number): Place {
  const open = place.windows.length > 0 ? place.windows : [[time, time + FAR_OFF_SECONDS]];
  const windows = open.filter(([, to]) => to >= time);
  const clipped = windows.map(([from, to]): Interval => [Math.max(from, time), to]);
  return { ...place, windows: clipped.length > 0 ? clipped : [[time, time]] };
}

/** Where a delivery's goods wait: at its own depot, or else the nearest. */
function depotFor({ pickup, delivery, depot }: Order, { depots, travel }: Problem) {
  if (pickup || !delivery) return undefined;
  const meters = (from: Pick<Place, 'location'>) =>
    arcBetween(travel, from.location, delivery.location).meters;
  const allowed = depots.filter(({ id }) => depot === undefined || id === depot);
  return allowed.sort((a, b) => meters(a) - meters(b)).at(0);
}

function trueVehicle(vehicle: Vehicle, truth: Truth, matrix: TrueMatrix): Vehicle {
  const { soc, energyShared, readyAt } = entryOf(truth.vehicles, vehicle.id);
  const { start, shift, consumptionFactor } = vehicle;
  return {
    ...vehicle,
    type: vehicle.id,
    start: typeof start === 'string' ? start : matrix.place(start),
    shift: [readyAt, Math.max(readyAt, shift?.[1] ?? readyAt + FAR_OFF_SECONDS)],
    soc,
    socDeviation: 0,
    energyShared: 0,
    consumptionFactor: consumptionFactor * truth.coldFactor * Math.max(0.01, 1 + energyShared),
  };
}

function ownType({ id, type }: Vehicle, { vehicleTypes }: Problem, truth: Truth) {
  const stated = byId(vehicleTypes, type);
  const { capacityShare } = entryOf(truth.vehicles, id);
  const batteryKwh = stated.batteryKwh && stated.batteryKwh * capacityShare;
  return { ...stated, id, batteryKwh, reserveSoc: stated.reserveSoc + SPARE_SOC };
}

function trueCharger(charger: Charger, truth: Truth): Charger {
  const { powerShare, failure, busy } = entryOf(truth.chargers, charger.id);
  const strangers = busy.flatMap((period) =>
    Array.from({ length: charger.plugs ?? 0 }, () => period),
  );
  const working = {
    ...charger,
    powerKw: charger.powerKw * powerShare,
    bookings: [...charger.bookings, ...strangers],
  };
  if (!failure) return working;
  const lastStart = failure.at - SPARE_SECONDS;
  const openingHours = (charger.openingHours.length > 0 ? charger.openingHours : [truth.day])
    .filter(([from]) => from <= lastStart)
    .map(([from, to]): Interval => [from, Math.min(to, lastStart)]);
  return { ...working, openingHours, available: charger.available && openingHours.length > 0 };
}
