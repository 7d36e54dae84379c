import type { Action, FinishedStop } from '../../model/live-state.js';
import type { StopKind } from '../../model/plan.js';
import type { Location } from '../../model/problem.js';
import type {
  ChargerInput,
  FleetInput,
  OrderInput,
  VehicleInput,
} from '../../model/problem-schema.js';

// What the daemon remembers. Records are replaced, never changed, and times are epoch seconds.

export type FleetBase = Omit<FleetInput, 'vehicles' | 'chargers'>;

export interface Facts {
  base: FleetBase;
  /** When the first fleet was given. */
  fleetSince?: number;
  /** The day being planned. */
  day: string;
  paused: boolean;
  /** Chargers at which a driver failed to charge, and until when each is left out. */
  outages: [charger: string, until: number][];
  /** When an order for the day last came in while a vehicle was underway. */
  lateOrderAt?: number;
  /** The history is thinned up to this day. */
  thinnedDay?: string;
}

export interface OrderRecord {
  input: OrderInput;
  /** The first day on which it is planned. */
  day?: string;
  /** A dispatcher's pin, which outlasts a new upload of the order. */
  pin?: string;
  /** The vehicle that has its goods, also after a failure or a cancellation. */
  carrier?: string;
  /** Where its goods stand since their carrier left the fleet. */
  collectAt?: Location;
  outcome?: { status: 'done' | 'failed' | 'cancelled'; at: number; vehicle?: string };
  /** Its last step was not reported by a driver, so a report may overrule it. */
  inferred?: boolean;
}

export interface VehicleRecord {
  id: string;
  track: Track;
  duty: Duty;
  watch: Watch;
  consumption: Consumption;
}

/** Where a vehicle is and what charge it has. */
export interface Track {
  location: Location;
  /** When it was known to be there. Absent while the fleet's `start` is all that is known. */
  locatedAt?: number;
  /** When the location last changed: a frozen position may jump as far as this allows. */
  movedAt?: number;
  /** The point from which the next distance is counted. */
  waypoint?: Location;
  /** A fix too far away to believe, which the next one may confirm. */
  suspect?: { location: Location; at: number };
  soc: number;
  /** When that was measured. */
  socAt?: number;
  /** For a gauge that flickers: the variance of a reading, and how far the truth probably lies above this one. */
  gauge?: { variance: number; offset: number };
  /** What it has probably used since. */
  unreadSoc: number;
  /** Its lowest charge since it last moved, and when the charge last rose well above that. */
  restingSoc: number;
  roseAt?: number;
  /** Readings dated before these are stale. */
  newestFixAt?: number;
  newestSocAt?: number;
  odometer?: { meters: number; at: number };
  /** When a frame last arrived. */
  heardAt?: number;
}

/** How far a vehicle's working day has come. */
export interface Duty {
  day: string;
  /** Absent until it is underway. */
  startedAt?: number;
  drivenMeters: number;
  finishedStops: number;
  servedStops: number;
  breaksTaken: number;
  /** `since`: when it was seen to arrive there. */
  lastStop?: { kind: StopKind; location: Location; at: number; since?: number };
  chargedAt?: number;
  /** Its driver reports stops, so orders are not taken for served without a report. */
  reports: boolean;
  /** Bulk goods beyond those of its orders, once that differs from what was written. */
  stock?: number[];
}

/** What telemetry has shown of a vehicle's stops since it finished the last one. */
export interface Watch {
  /** The stop at which it stands. */
  presence?: { kind: StopKind; ref?: string; location: Location; since: number; soc: number };
  /** Where it has stood still, and whether that was compared with its later stops. */
  halt?: { location: Location; since: number; checked: boolean };
  /** Time without fixes, in which it may have served stops unseen. */
  unseenSeconds: number;
}

/** Charge used against charge expected, both in percent of the battery. */
export interface Consumption {
  used: number;
  expected: number;
  /** Of `used`, were the vehicle's true factor known. */
  variance: number;
  /** The drive that is being measured. `chained`: it began with the reading that ended the last. */
  stretch?: { soc: number; lowestSoc: number; expected: number; meters: number; chained: boolean };
  /** What plans count on. It follows the evidence in steps. */
  belief?: Belief;
}

export interface Belief {
  factor: number;
  /** As a share of the factor. */
  deviation: number;
}

export interface StopRecord extends Omit<FinishedStop, 'at'> {
  id: number;
  day: string;
  at: number;
  reportId?: string;
}

/** Written in one transaction, and then applied to the state in memory. */
export interface FleetChange {
  facts?: Partial<Facts>;
  /** `vehicles` and `chargers` are the whole lists. */
  replacesFleet?: boolean;
  vehicles?: VehicleInput[];
  chargers?: ChargerInput[];
  removedVehicles?: string[];
  records?: VehicleRecord[];
  orders?: OrderRecord[];
  /** One with a known id replaces the stop that was inferred. */
  stops?: StopRecord[];
  action?: Omit<Action, 'id'>;
}
