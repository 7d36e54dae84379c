import type { ErrorCode, Fault } from './errors.js';
import type { Order, Problem } from './problem.js';

type Report = (code: ErrorCode, path: string, message: string) => void;
type ListName = 'depots' | 'vehicleTypes' | 'vehicles' | 'chargers' | 'orders';
type Expect = (list: ListName, id: string | undefined, path: string) => void;

const NOUNS: Record<ListName, string> = {
  depots: 'depot',
  vehicleTypes: 'vehicle type',
  vehicles: 'vehicle',
  chargers: 'charger',
  orders: 'order',
};

/** What is wrong between a problem's items: ids, references, sizes and cargo. */
export function problemFaults(problem: Problem): Fault[] {
  const faults: Fault[] = [];
  const report: Report = (code, path, message) => faults.push({ code, message, path });
  const expect = indexIds(problem, report);
  const dimensions = problem.vehicleTypes[0]?.capacity.length;

  problem.vehicleTypes.forEach(({ id, capacity }, i) => {
    if (capacity.length === dimensions) return;
    const message = `type "${id}" has ${capacity.length} capacities, but the first type has ${dimensions}`;
    report('invalid-value', `vehicleTypes[${i}].capacity`, message);
  });
  problem.orders.forEach((order, i) => {
    expect('depots', order.depot, `orders[${i}].depot`);
    expect('vehicles', order.vehicle, `orders[${i}].vehicle`);
    checkOrder(order, dimensions ?? Infinity, `orders[${i}]`, report);
  });
  checkVehicles(problem, expect, report);
  return faults;
}

function indexIds(problem: Problem, report: Report): Expect {
  const known = new Map<ListName, Set<string>>();
  for (const list of Object.keys(NOUNS) as ListName[]) {
    const ids = new Set<string>();
    problem[list].forEach(({ id }, i) => {
      if (ids.has(id)) {
        report('duplicate-id', `${list}[${i}].id`, `another ${NOUNS[list]} has the id "${id}"`);
      }
      ids.add(id);
    });
    known.set(list, ids);
  }
  return (list, id, path) => {
    if (id === undefined || known.get(list)?.has(id)) return;
    report('unknown-reference', path, `no ${NOUNS[list]} has the id "${id}"`);
  };
}

function checkOrder(order: Order, dimensions: number, path: string, report: Report): void {
  const hasGoods = Boolean(order.pickup ?? order.delivery);
  if (!hasGoods && !order.visit) {
    report('missing-value', path, `order "${order.id}" needs a "delivery", "pickup" or "visit"`);
  }
  if (hasGoods && order.visit) {
    const message = `order "${order.id}" cannot be a visit beside a pickup or a delivery`;
    report('invalid-value', `${path}.visit`, message);
  }
  if (order.size.length > dimensions) {
    const message = `order "${order.id}" has ${order.size.length} sizes, but vehicles have ${dimensions} capacities`;
    report('invalid-value', `${path}.size`, message);
  }
}

function checkVehicles(problem: Problem, expect: Expect, report: Report): void {
  const carrierOf = new Map<string, string>();
  const visits = new Set(problem.orders.filter((order) => order.visit).map((order) => order.id));
  problem.vehicles.forEach((vehicle, i) => {
    const path = `vehicles[${i}]`;
    expect('vehicleTypes', vehicle.type, `${path}.type`);
    if (typeof vehicle.start === 'string') expect('depots', vehicle.start, `${path}.start`);
    for (const id of vehicle.end) if (id !== vehicle.start) expect('depots', id, `${path}.end`);
    vehicle.sequence.forEach(({ kind, ref }, k) => {
      const list = kind === 'load' ? 'depots' : kind === 'charge' ? 'chargers' : 'orders';
      expect(list, ref, `${path}.sequence[${k}].ref`);
    });
    vehicle.onboard.forEach((id, k) => {
      const place = `${path}.onboard[${k}]`;
      const other = carrierOf.get(id);
      expect('orders', id, place);
      if (other) report('invalid-value', place, `order "${id}" is already on board "${other}"`);
      if (visits.has(id)) report('invalid-value', place, `"${id}" is a visit, which has no goods`);
      carrierOf.set(id, vehicle.id);
    });
  });
}
