import type { OrderInput } from '../../model/problem-schema.js';
import type { Duty, OrderRecord, VehicleRecord } from '../../store/live/records.js';
import type { FleetState } from '../state/fleet-state.js';

export function isDeliveryOnly({ pickup, delivery }: OrderInput): boolean {
  return delivery !== undefined && pickup === undefined;
}

export function isBulk(state: FleetState, input: OrderInput): boolean {
  return state.facts.base.goods === 'bulk' && isDeliveryOnly(input);
}

/** Goods that only wait to be dropped at a depot: what was picked up for it, failed or cancelled. */
export function isReturning({ input, outcome }: OrderRecord): boolean {
  return outcome !== undefined || input.delivery === undefined;
}

export function unloaded(order: OrderRecord, at: number): OrderRecord {
  const outcome = order.outcome ?? { status: 'done', at, vehicle: order.carrier };
  return { ...order, carrier: undefined, outcome };
}

/** Moves goods as one vehicle's stops say. The state is left alone until the change is on disk. */
export class Cargo {
  readonly orders = new Map<string, OrderRecord>();
  private readonly stocks = new Map<string, number[]>();

  constructor(
    private readonly state: FleetState,
    private readonly vehicle: string,
  ) {}

  get(id: string | undefined): OrderRecord | undefined {
    return id === undefined ? undefined : (this.orders.get(id) ?? this.state.orders.get(id));
  }

  load(ids: string[], at: number, inferred: boolean): void {
    this.dropReturns(at);
    for (const order of ids.flatMap((id) => this.get(id) ?? [])) {
      // Where only a guess put it on board, another vehicle's real load is left alone.
      const guessedWrong = inferred && (order.carrier !== undefined || order.outcome !== undefined);
      if (!guessedWrong) this.set({ ...order, carrier: this.vehicle, inferred });
    }
  }

  /** Takes back what a load that was only inferred had put on board. */
  unload(ids: string[]): void {
    for (const order of this.onboard()) {
      if (ids.includes(order.input.id)) this.set({ ...order, carrier: undefined });
    }
  }

  dropReturns(at: number): void {
    for (const order of this.onboard().filter(isReturning)) this.set(unloaded(order, at));
  }

  pickUp(order: OrderRecord, inferred: boolean): void {
    const outcome = order.outcome?.status === 'cancelled' ? order.outcome : undefined;
    this.set({ ...order, carrier: this.vehicle, collectAt: undefined, outcome, inferred });
  }

  serve(order: OrderRecord, at: number, inferred: boolean): void {
    const outcome = { status: 'done', at, vehicle: this.vehicle } as const;
    this.set({ ...order, carrier: undefined, collectAt: undefined, outcome, inferred });
    if (!isBulk(this.state, order.input) || order.carrier === this.vehicle) return;
    if (order.carrier !== undefined) this.addStock(order.carrier, order, 1);
    this.addStock(this.vehicle, order, -1);
    this.coverStock();
  }

  /** `kept`: the goods stay on board until the next depot. */
  fail(order: OrderRecord, at: number, kept: boolean): void {
    const outcome = { status: 'failed', at, vehicle: this.vehicle } as const;
    this.set({ ...order, carrier: kept ? this.vehicle : undefined, outcome, inferred: false });
  }

  /** The records of the vehicles whose bulk stock changed, with this vehicle's first. */
  withStocks(own: VehicleRecord): VehicleRecord[] {
    const others = [...this.stocks.keys()].filter((id) => id !== own.id);
    return [own, ...others.map((id) => this.state.record(id))].map((record) => {
      const duty: Duty = { ...record.duty, stock: this.stocks.get(record.id) ?? record.duty.stock };
      return { ...record, duty };
    });
  }

  private onboard(): OrderRecord[] {
    const stored = this.state.cargoOf(this.vehicle).map((order) => order.input.id);
    const orders = [...new Set([...stored, ...this.orders.keys()])].map((id) => this.get(id));
    return orders.filter((order): order is OrderRecord => order?.carrier === this.vehicle);
  }

  /** Bulk goods that went to another order are no longer on board for the one that they were loaded for. */
  private coverStock(): void {
    const stock = () => this.stocks.get(this.vehicle) ?? [];
    for (const order of this.onboard()) {
      if (stock().every((amount) => amount >= 0)) break;
      if (!isDeliveryOnly(order.input)) continue;
      this.set({ ...order, carrier: undefined });
      this.addStock(this.vehicle, order, 1);
    }
    this.stocks.set(
      this.vehicle,
      stock().map((amount) => Math.max(0, amount)),
    );
  }

  private addStock(vehicle: string, order: OrderRecord, sign: 1 | -1): void {
    const { state } = this;
    const known = state.record(vehicle).duty.stock ?? state.vehicle(vehicle).stock;
    const stock = this.stocks.get(vehicle) ?? known ?? [];
    const sum = state.order(order).size.map((size, i) => (stock[i] ?? 0) + sign * size);
    this.stocks.set(vehicle, sum);
  }

  private set(order: OrderRecord): void {
    this.orders.set(order.input.id, order);
  }
}
