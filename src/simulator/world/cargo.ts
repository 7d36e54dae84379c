import { isPlaceKind, type Order, type Problem, type Vehicle } from '../../model/problem.js';
import type { Stop } from '../../model/plan.js';
import type { OrderBook } from './order-book.js';

const weightOf = ({ size }: Order) => size[0] ?? 0;

/** One van's goods, and what they allow it to do. */
export class Cargo {
  /** In load dimension 0, which consumption depends on. */
  weight: number;
  /** The part of the weight that was picked up for a depot. */
  private forDepot = 0;

  constructor(
    private readonly vehicle: Vehicle,
    private readonly book: OrderBook,
    private readonly goods: Problem['goods'],
  ) {
    this.weight = vehicle.stock?.[0] ?? 0;
    for (const id of vehicle.onboard) this.take(id);
  }

  /** False for a stop that is done, cancelled or another van's by now, as a route may be stale. */
  hasWorkAt({ kind, ref = '', orders = [] }: Stop): boolean {
    if (kind === 'load') return orders.length === 0 || orders.some((id) => this.isWaiting(id));
    if (kind === 'pickup') return this.isWaiting(ref);
    return !isPlaceKind(kind) || this.book.open(ref) !== undefined;
  }

  canDeliver(id = ''): boolean {
    const order = this.book.open(id);
    if (order && !order.pickup && this.goods === 'bulk')
      return this.weight >= weightOf(order) - 1e-9;
    return this.book.carriers.get(id) === this.vehicle.id;
  }

  /** Leaves what was picked up for the depot, and gives the orders that really went on board. */
  load(orders: string[] = []): string[] {
    this.weight -= this.forDepot;
    this.forDepot = 0;
    const waiting = orders.filter((id) => this.isWaiting(id));
    for (const id of waiting) this.take(id);
    return waiting;
  }

  serve({ kind, ref = '' }: Stop): void {
    if (kind === 'pickup') return this.take(ref);
    const order = this.book.open(ref);
    if (order && kind === 'delivery') this.weight = Math.max(0, this.weight - weightOf(order));
    this.book.served.add(ref);
  }

  /** After a breakdown, another van may collect the goods. */
  abandon(): void {
    const { carriers } = this.book;
    for (const [order, carrier] of carriers)
      if (carrier === this.vehicle.id) carriers.delete(order);
  }

  private isWaiting(id: string): boolean {
    return this.book.open(id) !== undefined && !this.book.carriers.has(id);
  }

  private take(id: string): void {
    const order = this.book.open(id);
    if (!order) return;
    this.weight += weightOf(order);
    this.book.carriers.set(id, this.vehicle.id);
    if (order.delivery) return;
    this.forDepot += weightOf(order);
    this.book.served.add(id);
  }
}
