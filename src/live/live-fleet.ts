import type { Observable } from 'rxjs';
import type { Audit } from '../audit/audit.js';
import type {
  AlertQuery,
  ChargerPatch,
  HistoryQuery,
  OrderQuery,
  PageQuery,
  PeriodQuery,
  PreviewRequest,
  ReplanRequest,
  RobustnessRequest,
  VehiclePatch,
} from '../model/commands.js';
import type {
  Action,
  Alert,
  ChargerState,
  FinishedStop,
  FleetStatus,
  NightPlan,
  OrderState,
  Page,
  PlanVersion,
  Preview,
  Reading,
  VehicleDetail,
  VehicleState,
  VersionSummary,
} from '../model/live-state.js';
import type { RouteMessage, StopReport, Telemetry } from '../model/messages.js';
import type {
  ChargerInput,
  CongestionInput,
  FleetInput,
  OrderInput,
  ProblemInput,
  VehicleInput,
} from '../model/problem-schema.js';

/**
 * The running fleet. Arguments have passed their schemas; what else is wrong with one is thrown as an
 * `InputError`. A change that returns is on disk, and one that throws has changed nothing.
 */
export interface LiveFleet extends VehicleInputs, Commands, Queries, Streams {
  /** Resolves when no tick or nightly run is under way or waiting. */
  settled(): Promise<void>;
  close(): Promise<void>;
}

export interface VehicleInputs {
  /** Takes constant time. Readings are written in batches, within seconds. */
  telemetry(vehicle: string, frame: Telemetry): void;
  /** When this returns, the report may be acknowledged. */
  reportStop(vehicle: string, report: StopReport): void;
}

export interface WriteOptions {
  /** The name of the caller's token. */
  by: string;
}

export interface ImportOptions extends WriteOptions {
  /** Check and count, but change nothing. */
  dryRun?: boolean;
}

export interface Upserted {
  created: number;
  updated: number;
  unchanged: number;
}

export interface Commands {
  putFleet(fleet: FleetInput, options: ImportOptions): void;
  upsertVehicles(
    vehicles: VehicleInput[],
    options: ImportOptions & { vehicleTypes?: FleetInput['vehicleTypes'] },
  ): Upserted;
  patchVehicle(id: string, patch: VehiclePatch, options: WriteOptions): VehicleDetail;
  removeVehicle(id: string, options: WriteOptions): void;
  upsertChargers(chargers: ChargerInput[], options: ImportOptions): Upserted;
  patchCharger(id: string, patch: ChargerPatch, options: WriteOptions): ChargerState;
  /** Replaces the fleet's list. */
  putCongestion(periods: CongestionInput[], options: WriteOptions): void;
  /** `day` is the day on which their local times are read; default: the day being planned. */
  upsertOrders(orders: OrderInput[], options: ImportOptions & { day?: string }): Promise<Upserted>;
  cancelOrder(id: string, options: WriteOptions): OrderState;
  /** Moves an order to a vehicle and keeps it there; `null` lifts the pin. */
  pinOrder(id: string, vehicle: string | null, options: WriteOptions): OrderState;
  /** While paused, times and alerts stay fresh, but only `replan` makes a version. */
  setPaused(paused: boolean, options: WriteOptions): FleetStatus;
  /** Resolves when the tick is over, whether or not it made a version. */
  replan(request: ReplanRequest, options: WriteOptions): Promise<FleetStatus>;
  /** Makes the nightly run for the next day now. */
  planTomorrow(options: WriteOptions): Promise<NightPlan>;
  acknowledgeAlert(id: number, options: WriteOptions): Alert;
}

/** A query for one item throws its `unknown-*` error. Histories come newest first. */
export interface Queries {
  status(): FleetStatus;
  /** As it was written, with the changes since. Empty before the first `putFleet`. */
  fleet(): FleetInput;
  hasVehicle(id: string): boolean;
  vehicles(): VehicleState[];
  vehicle(id: string): VehicleDetail;
  /** What a vehicle is sent when it connects. */
  route(vehicle: string): RouteMessage;
  /** Oldest first. Default: today's. */
  readings(vehicle: string, query: PeriodQuery): Reading[];
  /** Today's, for the whole fleet. */
  finishedStops(): FinishedStop[];
  /** Those that are not finished or were finished today, by id. */
  orders(query: OrderQuery): Page<OrderState>;
  order(id: string): OrderState;
  /** Those near the fleet's work; `fleet` has all. */
  chargers(): ChargerState[];
  charger(id: string): ChargerState;
  latestPlan(): PlanVersion | undefined;
  plan(version: number): PlanVersion;
  /** The numbers of the stored versions after this one, oldest first. */
  versionsAfter(version: number): number[];
  history(query: HistoryQuery): Page<VersionSummary>;
  /** The problem that a version answered, as `solve` reads it. */
  snapshot(version: number): ProblemInput;
  /** The newest nightly plan, while its day has not passed. */
  tomorrow(): NightPlan | undefined;
  alerts(query: AlertQuery): Page<Alert>;
  actions(query: PageQuery): Page<Action>;
  preview(change: PreviewRequest): Promise<Preview>;
  /** Drives a version many times, off the main thread, under the conditions asked for. */
  robustness(request: RobustnessRequest): Promise<Audit>;
}

/** Hot, and without replay: ask for the present state, then subscribe. They complete on `close`. */
export interface Streams {
  /** Each version, once it is on disk. */
  plans$: Observable<PlanVersion>;
  /** For each vehicle whose route a version changed; `route.vehicle` says whose. */
  routes$: Observable<RouteMessage>;
  /** The vehicles whose state changed, at most once a real second. Costs nothing without a subscriber. */
  vehicles$: Observable<VehicleState[]>;
  alerts$: Observable<Alert>;
  /** For metrics. */
  events$: Observable<LiveEvent>;
}

export type SolveOutcome = 'published' | 'unchanged' | 'stale' | 'failed';

export type LiveEvent =
  /** One solve of a tick, from its snapshot to its end, in real seconds. */
  | { type: 'solve'; goal: 'retime' | 'repair' | 'improve'; outcome: SolveOutcome; seconds: number }
  /** From urgent news to the end of its repair, in real seconds. */
  | { type: 'urgent'; seconds: number }
  | { type: 'telemetry'; outcome: 'accepted' | 'ignored' }
  | { type: 'nightly'; outcome: 'planned' | 'failed'; seconds: number }
  /** A write that no caller was waiting for. */
  | { type: 'write-failed' }
  /** A vehicle left the fleet, so its links can be closed. */
  | { type: 'vehicle-removed'; vehicle: string };
