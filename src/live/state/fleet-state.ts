import { InputError } from '../../model/errors.js';
import type { NightPlan, PlanVersion } from '../../model/live-state.js';
import type { Order, Vehicle, VehicleType } from '../../model/problem.js';
import type { ChargerInput, VehicleInput } from '../../model/problem-schema.js';
import { formatTime } from '../../model/time.js';
import type {
  Facts,
  FleetChange,
  OrderRecord,
  StopRecord,
  VehicleRecord,
} from '../../store/live/records.js';
import { laterDay } from './calendar.js';
import { ResolvedDay } from './resolved-day.js';
import { RouteBook } from './route-book.js';

export function unknown(kind: 'vehicle' | 'order' | 'charger', id: string, path?: string) {
  const message = `no ${kind} has the id ${JSON.stringify(id)}`;
  return new InputError({ code: `unknown-${kind}`, message, path });
}

/** All that is known of the fleet now. What must last comes in through `apply`, once it is on disk. */
export class FleetState {
  readonly vehicles = new Map<string, VehicleInput>();
  readonly chargers = new Map<string, ChargerInput>();
  readonly records = new Map<string, VehicleRecord>();
  /** Those that are not finished, still on board, or finished today. */
  readonly orders = new Map<string, OrderRecord>();
  /** Today's, by id. */
  readonly finished = new Map<number, StopRecord>();
  lastStopId = 0;

  plan?: PlanVersion;
  readonly routes = new RouteBook();
  /** Those whose day has not passed, oldest first. */
  nights: NightPlan[] = [];
  /** For each vehicle, the charge under which its route can no longer be trusted. */
  readonly alarmSoc = new Map<string, number>();
  /** Vehicles that have left the order of their route, and so are not held to its next stop. */
  readonly offRoute = new Set<string>();
  /** Vehicles of which dispatchers have not seen the newest state. */
  readonly unseen = new Set<string>();
  /** Rises when chargers are added or moved, or the fleet changes. */
  chargerRevision = 0;

  private readonly cargo = new Map<string, Set<string>>();
  private readonly days = new Map<string, ResolvedDay>();

  constructor(public facts: Facts) {}

  get today(): ResolvedDay {
    return this.on(this.facts.day);
  }

  on(day: string): ResolvedDay {
    let resolved = this.days.get(day);
    if (!resolved) this.days.set(day, (resolved = new ResolvedDay(this.facts.base, day)));
    return resolved;
  }

  time(seconds: number): string {
    return formatTime(seconds, this.facts.base.timeZone ?? 'UTC');
  }

  input(vehicle: string): VehicleInput {
    const input = this.vehicles.get(vehicle);
    if (!input) throw unknown('vehicle', vehicle);
    return input;
  }

  record(vehicle: string): VehicleRecord {
    const record = this.records.get(vehicle);
    if (!record) throw unknown('vehicle', vehicle);
    return record;
  }

  /** As the fleet describes it, on the day that it is working. */
  vehicle(id: string): Vehicle {
    return this.on(this.record(id).duty.day).vehicle(this.input(id));
  }

  typeOf(vehicle: string): VehicleType {
    return this.today.type(this.input(vehicle).type);
  }

  order(record: OrderRecord, day = this.facts.day): Order {
    return this.on(laterDay(day, record.day)).order(record.input);
  }

  cargoOf(vehicle: string): OrderRecord[] {
    return [...(this.cargo.get(vehicle) ?? [])].flatMap((id) => this.orders.get(id) ?? []);
  }

  apply(change: FleetChange): void {
    if (change.facts?.base ?? change.facts?.day) this.days.clear();
    this.facts = { ...this.facts, ...change.facts };
    this.applyFleet(change);
    for (const record of change.records ?? []) this.setRecord(record);
    for (const order of change.orders ?? []) this.setOrder(order);
    for (const stop of change.stops ?? []) {
      this.finished.set(stop.id, stop);
      this.lastStopId = Math.max(this.lastStopId, stop.id);
    }
  }

  /** A copy on which changes can be tried. */
  fork(): FleetState {
    const fork = new FleetState(this.facts);
    fork.apply({
      vehicles: [...this.vehicles.values()],
      chargers: [...this.chargers.values()],
      records: [...this.records.values()],
      orders: [...this.orders.values()],
    });
    for (const route of this.routes.all()) fork.routes.set(route);
    return Object.assign(fork, { plan: this.plan, nights: this.nights });
  }

  setRecord(record: VehicleRecord): void {
    this.records.set(record.id, record);
    this.unseen.add(record.id);
  }

  private applyFleet(change: FleetChange): void {
    if (change.replacesFleet) {
      this.vehicles.clear();
      this.chargers.clear();
    }
    if (change.facts?.base) this.chargerRevision++;
    for (const input of change.vehicles ?? []) {
      this.vehicles.set(input.id, input);
      this.unseen.add(input.id);
    }
    for (const input of change.chargers ?? []) {
      if (this.chargers.get(input.id)?.location !== input.location) this.chargerRevision++;
      this.chargers.set(input.id, input);
    }
    for (const id of change.removedVehicles ?? []) {
      const { vehicles, records, alarmSoc, offRoute, unseen } = this;
      for (const byVehicle of [vehicles, records, alarmSoc, offRoute, unseen]) byVehicle.delete(id);
    }
  }

  private setOrder(order: OrderRecord): void {
    const { id } = order.input;
    const before = this.orders.get(id)?.carrier;
    this.orders.set(id, order);
    if (before !== undefined) this.cargo.get(before)?.delete(id);
    if (order.carrier === undefined) return;
    this.cargo.set(order.carrier, (this.cargo.get(order.carrier) ?? new Set<string>()).add(id));
  }
}
