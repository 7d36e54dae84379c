import type { Order, Vehicle, VehicleType } from '../model/problem.js';
import { figure, type Rulebook } from './rulebook.js';
import type { KnownStop } from './stops.js';

const SIZE_ROUNDING = 1e-6;

const comesFromDepot = (order: Order) => Boolean(order.delivery && !order.pickup);

/** Follows the goods along a route. Gives the load on leaving the start, and then each stop. */
export function followCargo(
  stops: KnownStop[],
  vehicle: Vehicle,
  type: VehicleType,
  rules: Rulebook,
): number[][] {
  const hold = new Hold(vehicle, type, rules);
  const [first] = stops;
  if (first && rules.problem.benchmark && stops.every(({ kind }) => kind !== 'load')) {
    hold.takeOn(hold.lacking(stops), first, vehicle.start);
  }
  const loads = [[...hold.load]];
  stops.forEach((stop, index) => {
    if (stop.kind === 'load') {
      const hasLeft =
        vehicle.underway || stops.slice(0, index).some(({ order, depot }) => order ?? depot);
      if (hasLeft && !vehicle.reloads) {
        stop.findings.report('wrong-load', 'this vehicle may load only before it sets out');
      }
      hold.dropPickups();
      const orders = namedOrders(stop, rules) ?? hold.lacking(tripAfter(index, stops));
      hold.takeOn(orders, stop, stop.depot?.id);
    }
    if (stop.order && stop.kind === 'pickup') hold.pickUp(stop.order, stop);
    if (stop.order && stop.kind === 'delivery') hold.deliver(stop.order, stop);
    loads.push([...hold.load]);
  });
  hold.reportLeftovers();
  return loads;
}

function namedOrders({ stated, findings }: KnownStop, rules: Rulebook): Order[] | undefined {
  return stated.orders?.flatMap((id) => {
    const order = rules.orders.get(id);
    if (!order) findings.report('unknown-id', `no order has the id "${id}"`);
    return order ?? [];
  });
}

/** The stops between a load and the next. */
function tripAfter(index: number, stops: KnownStop[]): KnownStop[] {
  const next = stops.findIndex(({ kind }, i) => i > index && kind === 'load');
  return stops.slice(index + 1, next < 0 ? undefined : next);
}

/** What one vehicle carries. */
class Hold {
  readonly load: number[];
  /** The part of the load that any bulk delivery can draw on. */
  private readonly pool: number[];
  /** Each parcel with the stop at which it came on board, where that is on this route. */
  private readonly parcels = new Map<Order, KnownStop | undefined>();

  constructor(
    private readonly vehicle: Vehicle,
    private readonly type: VehicleType,
    private readonly rules: Rulebook,
  ) {
    this.pool = type.capacity.map((_, i) => vehicle.stock?.[i] ?? 0);
    this.load = [...this.pool];
    for (const id of vehicle.onboard) {
      const order = rules.orders.get(id);
      if (order) this.add(order);
    }
  }

  /** The deliveries among some stops that would have to be loaded first. */
  lacking(stops: KnownStop[]): Order[] {
    return stops.flatMap(({ order }) =>
      order && comesFromDepot(order) && !this.vehicle.onboard.includes(order.id) ? [order] : [],
    );
  }

  takeOn(orders: Order[], stop: KnownStop, depot: Vehicle['start'] | undefined): void {
    for (const order of orders) {
      const obstacle = this.obstacleToLoading(order, depot);
      if (obstacle) stop.findings.report('wrong-load', `order "${order.id}" ${obstacle}`);
      if (!this.parcels.has(order)) this.add(order, stop);
    }
    this.checkCapacity(orders, stop);
  }

  pickUp(order: Order, stop: KnownStop): void {
    const carrier = this.rules.carriers.get(order.id);
    if (carrier !== undefined) {
      stop.findings.report('wrong-load', `order "${order.id}" is already on board "${carrier}"`);
    }
    if (!this.parcels.has(order)) this.add(order, stop);
    this.checkCapacity([order], stop);
  }

  deliver(order: Order, { findings }: KnownStop): void {
    const isOnBoard = this.isBulk(order)
      ? this.pool.every((amount, i) => amount + SIZE_ROUNDING >= (order.size[i] ?? 0))
      : this.parcels.has(order);
    if (isOnBoard) this.remove(order);
    else findings.report('not-on-board', `the goods of order "${order.id}" are not on board`);
  }

  dropPickups(): void {
    for (const order of this.parcels.keys()) if (!order.delivery) this.remove(order);
  }

  reportLeftovers(): void {
    for (const [order, stop] of this.parcels) {
      if (!order.delivery) continue;
      stop?.findings.report('left-on-board', `order "${order.id}" is taken on but not delivered`);
    }
  }

  private obstacleToLoading(order: Order, depot: Vehicle['start'] | undefined): string | undefined {
    if (!comesFromDepot(order)) return 'has no goods at a depot';
    if (order.depot !== undefined && order.depot !== depot) return `waits at "${order.depot}"`;
    if (this.isBulk(order)) return undefined;
    const carrier = this.parcels.has(order) ? this.vehicle.id : this.rules.carriers.get(order.id);
    return carrier && `is already on board "${carrier}"`;
  }

  /** A vehicle that is too full from the start is not the plan's doing, until it adds to that. */
  private checkCapacity(added: Order[], { findings }: KnownStop): void {
    this.type.capacity.forEach((capacity, i) => {
      const load = this.load[i] ?? 0;
      if (load <= capacity + SIZE_ROUNDING || !added.some(({ size }) => size[i])) return;
      const message = `the load is ${figure(load)}, and capacity[${i}] is ${figure(capacity)}`;
      findings.report('overloaded', message);
    });
  }

  private isBulk(order: Order): boolean {
    return this.rules.problem.goods === 'bulk' && comesFromDepot(order);
  }

  private add(order: Order, stop?: KnownStop): void {
    if (!this.isBulk(order)) this.parcels.set(order, stop);
    this.shift(order, 1);
  }

  private remove(order: Order): void {
    this.parcels.delete(order);
    this.shift(order, -1);
  }

  private shift(order: Order, sign: 1 | -1): void {
    for (const amounts of this.isBulk(order) ? [this.load, this.pool] : [this.load]) {
      amounts.forEach((amount, i) => (amounts[i] = amount + sign * (order.size[i] ?? 0)));
    }
  }
}
