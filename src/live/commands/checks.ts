import { DayReader } from '../../model/day-reader.js';
import { type Fault, throwIfAny } from '../../model/errors.js';
import { locationFaults } from '../../model/location-faults.js';
import {
  parseProblem,
  resolveCharger,
  resolveOrder,
  resolveVehicle,
} from '../../model/parse-problem.js';
import type { Problem, Vehicle } from '../../model/problem.js';
import { problemFaults } from '../../model/problem-faults.js';
import type {
  ChargerInput,
  FleetInput,
  OrderInput,
  VehicleInput,
} from '../../model/problem-schema.js';
import type { FleetState } from '../state/fleet-state.js';

// A change is checked as a small problem that holds it beside the part of the fleet that it names.

/** `onboard` and `sequence` may name orders that have not come yet, or are long done. */
function withoutOrders<Item extends VehicleInput | Vehicle>(vehicle: Item): Item {
  return { ...vehicle, onboard: [], sequence: [] };
}

function faultsOf(problem: Problem, reader: DayReader): Fault[] {
  return [...reader.faults, ...problemFaults(problem), ...locationFaults(problem)];
}

function readerOf(state: FleetState, day = state.facts.day): DayReader {
  return new DayReader(day, state.today.problem.timeZone);
}

/** The fleet must hold by itself, and with the orders that are still open. */
export function checkFleet(state: FleetState, fleet: FleetInput, now: number): void {
  const problem = parseProblem({ ...fleet, vehicles: fleet.vehicles.map(withoutOrders) }, now);
  const reader = new DayReader(state.facts.day, problem.timeZone, 'move-on');
  const dimensions = problem.vehicleTypes[0]?.capacity.length ?? 0;
  const orders = [...state.orders.values()]
    .filter(({ outcome, carrier }) => !outcome || carrier !== undefined)
    .map(({ input }) => resolveOrder({ ...input, vehicle: undefined }, dimensions, reader, ''));
  const faults = faultsOf({ ...problem, chargers: [], orders }, reader);
  throwIfAny(
    faults.map(({ code, message, path }) => {
      const { id } = orders[Number(/\d+/.exec(path ?? ''))] ?? {};
      return { code, message: `this fleet cannot serve the open order "${id}": ${message}` };
    }),
  );
}

export function vehicleFaults(state: FleetState, inputs: VehicleInput[]): Fault[] {
  const { problem } = state.today;
  const reader = readerOf(state);
  const depots = problem.depots.map(({ id }) => id);
  const vehicles = inputs.map((input, i) =>
    withoutOrders(resolveVehicle(input, depots, reader, `vehicles[${i}]`)),
  );
  return faultsOf({ ...problem, vehicles }, reader);
}

export function chargerFaults(state: FleetState, inputs: ChargerInput[]): Fault[] {
  const reader = readerOf(state);
  const chargers = inputs.map((input, i) => resolveCharger(input, reader, `chargers[${i}]`));
  return faultsOf({ ...state.today.problem, chargers }, reader);
}

export function orderFaults(state: FleetState, inputs: OrderInput[], day?: string): Fault[] {
  const { problem } = state.today;
  const reader = readerOf(state, day);
  const dimensions = problem.vehicleTypes[0]?.capacity.length ?? 0;
  const orders = inputs.map((input, i) => resolveOrder(input, dimensions, reader, `orders[${i}]`));
  // Without depots, only the vehicles tell where the fleet works.
  const needed = problem.depots.length > 0 ? inputs.map((it) => it.vehicle) : state.vehicles.keys();
  const vehicles = [...new Set(needed)].flatMap((id) =>
    id !== undefined && state.vehicles.has(id) ? withoutOrders(state.vehicle(id)) : [],
  );
  return faultsOf({ ...problem, vehicles, orders }, reader);
}

/** For faults of a patch, whose paths do not begin with a list. */
export function throwAsPatch(faults: Fault[]): void {
  throwIfAny(faults.map((fault) => ({ ...fault, path: fault.path?.replace(/^\w+\[0\]\.?/, '') })));
}
