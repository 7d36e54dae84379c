import type { DepotSchedule } from './depot-charging.js';
import type { Plan, Route, StopKind, Summary, Unassigned } from './plan.js';
import type { Location, StopRef } from './problem.js';
import type { ChargerInput, OrderInput } from './problem-schema.js';

// What the daemon tells of the fleet. Times are ISO 8601 with the offset of the fleet's zone.

export interface FleetStatus {
  now: string;
  /** Fleet seconds in a real second: 1, except in a demo. */
  speed: number;
  timeZone: string;
  /** The day being planned, as `2027-01-11`. */
  day: string;
  /** 0 before the first plan. */
  version: number;
  paused: boolean;
  vehicles: number;
  /** The orders that are not finished, and those that were finished today. */
  orders: Record<OrderStatus, number>;
  openAlerts: number;
}

export interface VehicleState {
  id: string;
  type: string;
  activity: 'idle' | 'driving' | 'at-stop' | 'charging' | 'unavailable';
  available: boolean;
  locked: boolean;
  location: Location;
  /** Absent, like the other figures of charge, where the vehicle is not electric. */
  soc?: number;
  /** The standard deviation of `soc`, which grows while it is not measured. */
  socDeviation?: number;
  /** It has not been heard for a while; `location` and `soc` are advanced along its route. */
  silent: boolean;
  lastHeardAt?: string;
  /** Real consumption over its type's, as learned so far. */
  consumptionFactor?: number;
  completionProbability?: number;
  atRisk?: true;
  onboard: string[];
  /** The stops that are still to do, as expected now. */
  arrivals: Arrival[];
  /** How many stops it has finished today. */
  finishedStops: number;
}

export interface Arrival {
  kind: StopKind;
  ref?: string;
  arrival: string;
  late?: true;
}

export interface VehicleDetail extends VehicleState {
  /** What is left of its route, with today's newest times and charge. */
  route: Route;
  finished: FinishedStop[];
  /** The order of stops that a dispatcher has fixed. */
  sequence: StopRef[];
}

export interface FinishedStop {
  vehicle: string;
  kind: Exclude<StopKind, 'start'>;
  ref?: string;
  status: 'done' | 'failed' | 'skipped';
  location: Location;
  at: string;
  /** On a `load`: what went on board. */
  orders?: string[];
  /** Worked out from telemetry or from a later stop, not reported by the driver. */
  inferred?: true;
  note?: string;
}

export interface Reading {
  at: string;
  lat?: number;
  lon?: number;
  soc?: number;
}

export const ORDER_STATUSES = [
  'open',
  'planned',
  'onboard',
  'done',
  'failed',
  'cancelled',
] as const;

export type OrderStatus = (typeof ORDER_STATUSES)[number];

/** The order as it was written, and how far it has come. */
export interface OrderState extends Omit<OrderInput, 'vehicle'> {
  status: OrderStatus;
  /** The day on which its local times are read. */
  day: string;
  /** The vehicle that is to serve it, carries it, or finished it. */
  vehicle?: string;
  pinnedTo?: string;
  /** Expected at its next stop. */
  arrival?: string;
  late?: true;
  unassigned?: Omit<Unassigned, 'order'>;
  finishedAt?: string;
}

export interface ChargerState extends ChargerInput {
  available: boolean;
  /** A driver could not charge here, so it is left out of plans until then. */
  outUntil?: string;
  /** Absent where the plugs are unlimited. */
  freePlugs?: number;
  /** The fleet's vehicles that are charging here. */
  charging: string[];
}

export const ALERT_CODES = {
  'battery-at-risk':
    'A vehicle may fall below its reserve, or needs a charge that was not planned.',
  'charger-unreachable': 'A vehicle may run empty before it reaches a charger.',
  'stop-late': 'A stop will probably miss its window, or a vehicle the end of its shift.',
  'order-unassigned': 'An order of the day is in no route.',
  'vehicle-silent': 'A working vehicle has not been heard for a while.',
  'depot-charging-short': "A depot cannot charge a vehicle enough for tomorrow's route.",
  'router-down': 'The road router does not answer; distances are estimated.',
  'planning-failed': 'The last tick gave no valid plan; the plan before it stands.',
} as const;

export type AlertCode = keyof typeof ALERT_CODES;

export interface Alert {
  id: number;
  code: AlertCode;
  message: string;
  vehicle?: string;
  order?: string;
  /** Why the order is unassigned. The alert is sent again when this changes. */
  reason?: Unassigned['reason'];
  raisedAt: string;
  clearedAt?: string;
  acknowledgedAt?: string;
  acknowledgedBy?: string;
}

export const CAUSE_CODES = [
  'fleet-changed',
  'order-added',
  'order-changed',
  'order-cancelled',
  'order-pinned',
  'stop-failed',
  'stop-skipped',
  'load-differs',
  'battery',
  'delay',
  'vehicle-changed',
  'vehicle-unavailable',
  'charger-changed',
  'charger-lost',
  'congestion',
  'requested',
  'improvement',
  'new-day',
] as const;

export type CauseCode = (typeof CAUSE_CODES)[number];

export interface Cause {
  code: CauseCode;
  message: string;
  vehicle?: string;
  order?: string;
  charger?: string;
  /** The name of the token that made the change. */
  by?: string;
}

/** What a version changed for one vehicle. */
export interface RouteChange {
  vehicle: string;
  /** Orders that it gained and lost. */
  added: string[];
  removed: string[];
  /** The orders that it kept come in another order. */
  reordered: boolean;
  /** Its charging stops, where they differ in charger or target. */
  charging?: { before: ChargeTarget[]; after: ChargeTarget[] };
  /** False where only a charge target or a flag such as `late` changed. */
  stopsChanged: boolean;
  /** All of this in a sentence. */
  message: string;
}

export interface ChargeTarget {
  charger: string;
  chargeToSoc: number;
}

/** A version without its routes, as the history lists it. */
export interface VersionSummary {
  version: number;
  createdAt: string;
  day: string;
  /** The first of `causes`, which is the weightiest. */
  cause: Cause;
  causes: Cause[];
  changes: RouteChange[];
  /** The first plan that the search went on from, such as `last-plan` or `clustering`. */
  candidate?: string;
  summary: Summary;
  unassignedCount: number;
}

export interface PlanVersion extends Plan, VersionSummary {
  version: number;
}

/** What the nightly run made. */
export interface NightPlan {
  /** The day that it plans. */
  day: string;
  createdAt: string;
  plan: Plan;
  charging: DepotSchedule;
}

/** What a change would do, had it been made. */
export interface Preview {
  costBefore: number;
  costAfter: number;
  costChange: number;
  changes: RouteChange[];
  /** The routes that would change. */
  routes: Route[];
  /** Orders that would newly be unassigned, and stops that would newly be late. */
  unassigned: Unassigned[];
  late: { vehicle: string; kind: StopKind; ref?: string }[];
  /** Vehicles that would newly break the energy promise. */
  atRisk: string[];
}

/** A change that someone made. */
export interface Action {
  id: number;
  at: string;
  by: string;
  action: string;
  /** The id of what was changed, where it is one thing. */
  subject?: string;
  detail?: unknown;
}

export interface Page<Item> {
  items: Item[];
  /** The `cursor` that gives the next page. Absent on the last. */
  next?: string;
}
