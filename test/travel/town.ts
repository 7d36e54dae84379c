import { parseProblem } from '../../src/model/parse-problem.js';
import { arcBetween } from '../../src/travel/arcs.js';

/** A depot, a van there, one more van at each of `vans`, and a visit at each of `places`. */
export function townProblem(depot, places, vans = []) {
  return parseProblem({
    startAt: '2027-01-11T08:00:00Z',
    depots: [{ id: 'home', location: depot }],
    vehicleTypes: [{ id: 'van' }],
    vehicles: ['home', ...vans].map((start, i) => ({ id: `v${i}`, type: 'van', start })),
    orders: places.map((location, i) => ({ id: `o${i}`, visit: { location } })),
  });
}

/** Spreads places evenly over a square of `degrees`, from its south-western corner. */
export function scatter(count, { lat, lon }, degrees) {
  const along = (i, step) => Number((degrees * (((i + 1) * step) % 1)).toFixed(5));
  return Array.from({ length: count }, (_, i) => ({
    lat: Number((lat + along(i, 0.754878)).toFixed(5)),
    lon: Number((lon + along(i, 0.56984)).toFixed(5)),
  }));
}

/** The arc between two of `home`, the orders and the vans, by their ids. */
export function arcOf({ problem }, from, to) {
  const locationOf = (id) =>
    problem.depots.find((depot) => depot.id === id)?.location ??
    problem.orders.find((order) => order.id === id)?.visit.location ??
    problem.vehicles.find((vehicle) => vehicle.id === id).start;
  return arcBetween(problem.travel, locationOf(from), locationOf(to));
}

/** What `explain` says of each order, were they all unassigned. */
export function explanations({ problem, explain }) {
  const unassigned = problem.orders.map(({ id }) => ({ order: id, reason: 'crowded-out' }));
  return explain({ routes: [], unassigned }).unassigned.filter(({ detail }) => detail);
}
