import { InputError } from '../../model/errors.js';
import type { Location, Problem } from '../../model/problem.js';
import { rounded } from '../geometry.js';
import { coverWithStations, distanceBetween, type Point } from './station-cover.js';

export interface ElectricOptions {
  /** Of the instance that is converted. */
  name: string;
  /** The paper's γ: the battery, in distances from the depot to the farthest customer. */
  range: number;
  /** The paper's φ: how far a station reaches, as a share of the battery. */
  coverage: number;
}

/** Algorithm 2 of Mavrovouniotis et al. (2020): a CVRP instance as the text of an `.evrp` file. */
export async function electrify(problem: Problem, options: ElectricOptions): Promise<string> {
  const { depot, customers, demands, capacity } = cvrpOf(problem);
  const farthest = customers.reduce((most, at) => Math.max(most, distanceBetween(depot, at)), 0);
  if (farthest === 0) throw notCvrp('every customer stands at the depot');
  const exactBattery = options.range * farthest;
  const battery = exactBattery < 10 ? rounded(exactBattery, 6) : Math.ceil(exactBattery);
  const stations = await coverWithStations(depot, customers, options.coverage * battery);
  const nodes = [depot, ...customers, ...stations];
  const routes = Math.ceil(demands.reduce((sum, demand) => sum + demand, 0) / capacity);
  return [
    `NAME: ${options.name.split('-')[0]}-n${nodes.length}-k${routes}-s${stations.length}`,
    `COMMENT: ${options.name} with range ${options.range} and coverage ${options.coverage}`,
    'TYPE: EVRP',
    `VEHICLES: ${routes}`,
    `DIMENSION: ${nodes.length}`,
    `STATIONS: ${stations.length}`,
    `CAPACITY: ${capacity}`,
    `ENERGY_CAPACITY: ${battery}`,
    'ENERGY_CONSUMPTION: 1.00',
    'EDGE_WEIGHT_TYPE: EUC_2D',
    'NODE_COORD_SECTION',
    ...nodes.map(({ x, y }, i) => `${i + 1} ${rounded(x, 9)} ${rounded(y, 9)}`),
    'DEMAND_SECTION',
    ...[0, ...demands].map((demand, i) => `${i + 1} ${demand}`),
    'STATIONS_COORD_SECTION',
    ...stations.map((_, i) => customers.length + 2 + i),
    'DEPOT_SECTION',
    1,
    -1,
    'EOF\n',
  ].join('\n');
}

function cvrpOf({ depots, vehicleTypes, orders }: Problem) {
  if (depots.length !== 1) throw notCvrp(`it has ${depots.length} depots`);
  if (vehicleTypes.length !== 1 || vehicleTypes[0].capacity.length !== 1) {
    throw notCvrp('its vehicles do not share one capacity');
  }
  const customers = orders.map(({ id, pickup, delivery }) => {
    if (pickup || !delivery) throw notCvrp(`order "${id}" is not a delivery`);
    if (delivery.windows.length > 0) throw notCvrp(`order "${id}" has a window`);
    return pointOf(delivery.location);
  });
  const demands = orders.map(({ size }) => size[0]);
  const capacity = vehicleTypes[0].capacity[0];
  return { depot: pointOf(depots[0].location), customers, demands, capacity };
}

function pointOf({ x, y }: Location): Point {
  if (x === undefined || y === undefined) throw notCvrp('its locations have no "x" and "y"');
  return { x, y };
}

function notCvrp(cause: string): InputError {
  const message = `only a CVRP instance can be made electric, and ${cause}`;
  return new InputError({ code: 'unsupported-feature', message });
}
