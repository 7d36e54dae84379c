import type { Location } from './problem.js';
import type { Moment } from './time.js';

export interface Plan {
  /** Given by the daemon only. */
  version?: number;
  summary: Summary;
  /** One for each available vehicle, an idle one's holding only its start. A benchmark lists only those in use. */
  routes: Route[];
  unassigned: Unassigned[];
  search?: SearchRecord;
}

export interface Summary {
  cost: number;
  costParts: CostParts;
  /** Those that serve an order. */
  vehicles: number;
  distanceMeters: number;
  durationSeconds: number;
  energyKwh: number;
}

export const COST_PARTS = [
  'fixed',
  'time',
  'distance',
  'energy',
  'charging',
  'overtime',
  'lateness',
  'spareTime',
  'spareCharge',
  'longestRoute',
] as const;

/** They add up to the cost. */
export type CostParts = Record<(typeof COST_PARTS)[number], number>;

export interface Route {
  vehicle: string;
  /** The chance of finishing without ever falling below the reserve. */
  completionProbability: number;
  /** No route keeps the energy promise; this is the safest one. */
  atRisk?: true;
  cost: number;
  distanceMeters: number;
  /** Expected, from the start's departure to the last stop's. */
  durationSeconds: number;
  /** What the duration stays under at `confidence.time`. */
  durationHighSeconds: number;
  energyKwh: number;
  stops: Stop[];
}

export const STOP_KINDS = [
  'start',
  'load',
  'pickup',
  'delivery',
  'visit',
  'charge',
  'break',
  'end',
] as const;

export type StopKind = (typeof STOP_KINDS)[number];

/** An open route has no `end` stop. */
export interface Stop {
  kind: StopKind;
  /** Absent on a break, and on a start away from a depot. */
  ref?: string;
  location: Location;
  arrival: Moment;
  /** After any wait for a window or a plug. A charge that starts after its arrival is booked: it starts no earlier. */
  start: Moment;
  departure: Moment;
  /** Expected on arrival. Absent, like `socLow`, where the vehicle is not electric. */
  soc?: number;
  socLow?: number;
  /** On board when it leaves. */
  load: number[];
  /** On a `load` stop, the orders taken on. */
  orders?: string[];
  chargeToSoc?: number;
  chargedKwh?: number;
  /** On a break after a charge: it began with the charging, and this stop holds what is left of it. */
  whileCharging?: true;
  late?: true;
}

/** What each reason means. All but the last two hold for any plan. */
export const UNASSIGNED_REASONS = {
  'no-vehicle': 'No vehicle that may take it is available.',
  'no-skill': 'No available vehicle has the skills that it needs.',
  'too-large': 'It is larger than any suitable vehicle can carry.',
  unreachable: 'No road leads to it and back.',
  'out-of-range': 'No suitable vehicle can reach it and return safely, even with charging.',
  'window-missed': 'No suitable vehicle can reach it within its windows.',
  'beyond-limits': "Serving it alone breaks every suitable vehicle's shift or route limits.",
  'crowded-out': 'A vehicle could serve it, but not beside the other orders.',
  'out-of-time': 'The time limit ran out before it was tried.',
} as const;

export type UnassignedReason = keyof typeof UNASSIGNED_REASONS;

export interface Unassigned {
  order: string;
  reason: UnassignedReason;
  detail: string;
}

export interface SearchRecord {
  solver: string;
  /** The first plan that the search went on from, such as `last-plan`, `clustering` or `savings`. */
  candidate: string;
  iterations: number;
  /** From the exact solver: no plan costs less than `bound`. */
  proof?: { bound: number; gap: number; optimal: boolean };
}
