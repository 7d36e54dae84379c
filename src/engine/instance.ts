import type { Interval, Problem } from '../model/problem.js';
import type { ChargeCurve } from './charging/charge-curve.js';
import type { Network } from './network.js';
import type { Traffic } from './traffic.js';

export const NONE = -1;

/** Rounding errors up to this size break no limit. */
export const TOLERANCE = 1e-7;

// What a node does. The first five are *tasks*: the stops that serve an order.
/** Goods from a depot, or from the vehicle's stock. */
export const DELIVERY = 0;
/** Goods that are on board from the start. */
export const CARRIED = 1;
/** Goods for a depot or, with a partner, for a `DROP`. */
export const PICKUP = 2;
export const DROP = 3;
export const VISIT = 4;
export const LOAD = 5;
export const START = 6;
export const END = 7;

/**
 * A problem compiled for the solvers. Times are seconds from its start, and energy is in kWh.
 * A route is a *sequence* of nodes from a start to an end. Chargers and breaks are not in it: the
 * evaluator places them. Nor is the first load of a vehicle that starts at a depot.
 */
export interface Instance {
  problem: Problem;
  network: Network;
  traffic: Traffic;
  nodes: Nodes;
  dimensions: number;
  /** One for each available vehicle. Identical vehicles share a `model`. */
  vehicles: FleetVehicle[];
  models: VehicleModel[];
  chargers: Station[];
  depots: DepotSite[];
  risk: RiskLimits;
  uses: Features;
}

/** Tasks come first, then each depot's load nodes, then each vehicle's start and end. */
export interface Nodes {
  count: number;
  taskCount: number;
  /** One task for each order that needs a stop: its only one, or its pickup. */
  leads: Int32Array;
  kind: Uint8Array;
  site: Int32Array;
  service: Float64Array;
  /** `dimensions` numbers a node. */
  size: Float64Array;
  /** The first window's opening and the last one's close. */
  opens: Float64Array;
  closes: Float64Array;
  /** Set only for a task with several windows. */
  windows: (Interval[] | undefined)[];
  /** A second's price of lateness; Infinity where the windows are hard. */
  latePrice: Float64Array;
  /** The index in `problem.orders`. */
  order: Int32Array;
  /** The other task of a pickup-and-delivery pair. */
  partner: Int32Array;
  /** Where a delivery's goods wait, or where a load node or start is. */
  depot: Int32Array;
  /** The only vehicle that may serve it. */
  owner: Int32Array;
  /** Its place in the owner's fixed `sequence`. */
  rank: Int32Array;
  /** Indexes `VehicleModel.hasSkills`. */
  skillSet: Int32Array;
  /** What leaving the order out counts for. One order outweighs all those of a lower priority. */
  weight: Float64Array;
}

export interface FleetVehicle {
  /** The index in `problem.vehicles`. */
  source: number;
  model: VehicleModel;
  start: number;
  end: number;
}

export interface VehicleModel {
  index: number;
  startSite: number;
  /** The depot at which it can load without moving. */
  startDepot: number;
  endSite: number;
  /** With no orders it does not move. */
  restsWhenIdle: boolean;
  locked: boolean;
  mayLoad: boolean;
  reloads: boolean;
  hasSkills: Uint8Array;
  /** The stop that it is committed to: a task, a depot to load at, or a charger. */
  nextTask: number;
  nextDepot: number;
  nextCharger: number;

  capacity: Float64Array;
  /** All that is on board at the start, and the parts of it that are bulk stock or bound for a depot. */
  startLoad: Float64Array;
  stock: Float64Array;
  collected: Float64Array;

  earliest: number;
  mayDelay: boolean;
  /** It leaves no sooner than this where its route has the time to spare. */
  waitUntil: number;
  shiftEnd: number;
  /** The shift's end with all overtime. */
  latestEnd: number;
  maxStops: number;
  maxMeters: number;
  maxSeconds: number;
  breaks: { seconds: number; opens: number; closes: number }[];

  electric: boolean;
  battery: number;
  startLevel: number;
  startVariance: number;
  reserve: number;
  endLevel: number;
  /** Its first leg cannot keep the promise, so it drives to `nextCharger` whatever the risk. */
  inDistress: boolean;
  consumptionFactor: number;
  /** When empty, and for each unit of load in dimension 0. */
  kwhPerMeter: number;
  kwhPerMeterAndLoad: number;
  sharedDeviation: number;
  /** By charger; undefined where it cannot plug in. */
  curves: (ChargeCurve | undefined)[];
  /** How far a charger is from the next one. Set where new routes keep headroom. */
  escapeMeters: ((charger: number) => number) | undefined;
  /** At the best charger's best. */
  leastSecondsPerKwh: number;
  leastCostPerKwh: number;

  fixedCost: number;
  /** Steers the search away from using it, and is no part of a plan's cost. */
  reluctance: number;
  perMeter: number;
  perSecond: number;
  perKwh: number;
  perOvertimeSecond: number;
}

export interface Station {
  /** The index in `problem.chargers`. */
  source: number;
  site: number;
  plugs: number;
  plugSeconds: number;
  pricePerKwh: number;
  openingHours: Interval[];
  bookings: Interval[];
}

export interface DepotSite {
  site: number;
  loadSeconds: number;
  /** Its load nodes, which are all alike. */
  firstLoad: number;
  loadCount: number;
}

export interface RiskLimits {
  /** The most that a route's chance of a dip may be. */
  energy: number;
  /** What new routes aim for: less where changes have a price, so that a small drift breaks nothing. */
  energyAim: number;
  /** An arc's deviations, as shares of its means. */
  energyDeviation: number;
  timeDeviation: number;
  /** Standard deviations from the mean to the time quantile. */
  timeZ: number;
}

/** What the problem uses. The engine skips the work for the rest. */
export interface Features {
  windows: boolean;
  softWindows: boolean;
  /** Windows, shifts or opening hours: it matters when a stop is reached. */
  clock: boolean;
  pairs: boolean;
  /** Loads do not just fall from the start: pickups, reloads, several dimensions, goods on board. */
  cargo: boolean;
  /** Skills, pins, locks or commitments. */
  restrictions: boolean;
  plugs: boolean;
  uncertainEnergy: boolean;
  uncertainTime: boolean;
  /** A route's cost takes more than its arcs and charges: it has to be driven through the day. */
  timeline: boolean;
  fullCharges: boolean;
  /** The robust rules of a benchmark. */
  lastingVariance: boolean;
  leavesFull: boolean;
  freeService: boolean;
}
