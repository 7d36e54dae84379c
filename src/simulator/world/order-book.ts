import type { Order } from '../../model/problem.js';

/** What has really become of each order that exists. */
export class OrderBook {
  /** The working van that holds an order's goods. */
  readonly carriers = new Map<string, string>();
  readonly served = new Set<string>();
  private readonly orders = new Map<string, Order>();
  private readonly cancelled = new Set<string>();

  get size(): number {
    return this.orders.size;
  }

  add(order: Order): void {
    this.orders.set(order.id, order);
  }

  /** False when it is too late for that. */
  cancel(id: string): boolean {
    if (!this.open(id)) return false;
    this.cancelled.add(id);
    return true;
  }

  /** The order, if it still wants serving. */
  open(id = ''): Order | undefined {
    return this.served.has(id) || this.cancelled.has(id) ? undefined : this.orders.get(id);
  }

  unserved(): string[] {
    return [...this.orders.keys()].filter((id) => this.open(id));
  }
}
