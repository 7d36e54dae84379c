import { DayReader } from '../../model/day-reader.js';
import { TIME_OF_DAY } from '../../model/local-time.js';
import {
  resolveCharger,
  resolveOrder,
  resolveProblem,
  resolveVehicle,
} from '../../model/parse-problem.js';
import type { Charger, Depot, Order, Problem, Vehicle, VehicleType } from '../../model/problem.js';
import type { ChargerInput, OrderInput, VehicleInput } from '../../model/problem-schema.js';
import { dayOf, secondsOf } from '../../model/time.js';
import type { FleetBase } from '../../store/live/records.js';
import { addDays, laterDay, startOfDay } from './calendar.js';

/** The day being planned: today, unless the fleet's `startAt` names a later one. */
export function planningDay({ startAt, timeZone = 'UTC' }: FleetBase, now: number): string {
  const dated = startAt !== undefined && !TIME_OF_DAY.test(startAt);
  return laterDay(dayOf(now, timeZone), dated ? dayOf(secondsOf(startAt), timeZone) : undefined);
}

/** Reads what was written as it stands on one day. Each item is resolved once. */
export class ResolvedDay {
  /** Without vehicles, chargers and orders. `startAt` is the earliest that the day's work may begin. */
  readonly problem: Problem;
  readonly nextDay: string;
  readonly beginsAt: number;
  readonly endsAt: number;
  private readonly reader: DayReader;
  private readonly types: Map<string, VehicleType>;
  private readonly depots: Map<string, Depot>;
  private readonly resolved = new WeakMap<object, unknown>();

  constructor(
    base: FleetBase,
    readonly day: string,
  ) {
    const timeZone = base.timeZone ?? 'UTC';
    this.reader = new DayReader(day, timeZone, 'move-on');
    this.beginsAt = startOfDay(day, timeZone);
    this.nextDay = addDays(day, 1);
    this.endsAt = startOfDay(this.nextDay, timeZone);
    const startAt = base.startAt ? this.reader.time(base.startAt, 'startAt') : this.beginsAt;
    this.problem = resolveProblem({ ...base, vehicles: [] }, startAt, this.reader);
    this.types = new Map(this.problem.vehicleTypes.map((type) => [type.id, type]));
    this.depots = new Map(this.problem.depots.map((depot) => [depot.id, depot]));
  }

  type(id: string): VehicleType {
    return this.types.get(id) as VehicleType;
  }

  depot(id: string | undefined): Depot | undefined {
    return id === undefined ? undefined : this.depots.get(id);
  }

  vehicle(input: VehicleInput): Vehicle {
    return this.once(input, () => resolveVehicle(input, [...this.depots.keys()], this.reader, ''));
  }

  charger(input: ChargerInput): Charger {
    return this.once(input, () => resolveCharger(input, this.reader, ''));
  }

  order(input: OrderInput): Order {
    const dimensions = this.problem.vehicleTypes[0]?.capacity.length ?? 0;
    return this.once(input, () => resolveOrder(input, dimensions, this.reader, ''));
  }

  private once<Item>(input: object, resolve: () => Item): Item {
    let item = this.resolved.get(input) as Item | undefined;
    if (item === undefined) this.resolved.set(input, (item = resolve()));
    return item;
  }
}
