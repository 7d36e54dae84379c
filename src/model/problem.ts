/**
 * A problem as the code sees it: checked, with defaults filled in and times in epoch seconds.
 * `parseProblem` makes one from JSON, and `problemToJson` turns it back.
 */
export interface Problem {
  startAt: number;
  timeZone: string;
  depots: Depot[];
  vehicleTypes: VehicleType[];
  vehicles: Vehicle[];
  chargers: Charger[];
  orders: Order[];
  goods: 'parcels' | 'bulk';
  travel: Travel;
  congestion: Congestion[];
  uncertainty: Uncertainty;
  confidence: Confidence;
  costs: Costs;
  benchmark?: Benchmark;
}

/** Holds `lat` and `lon`, or `x` and `y` in metres, or `index` with either pair beside it. */
export interface Location {
  lat?: number;
  lon?: number;
  x?: number;
  y?: number;
  index?: number;
}

export type Interval = [from: number, to: number];

export interface Depot {
  id: string;
  location: Location;
  loadSeconds: number;
  /** Overnight charging. To charge here during the day, list a charger at the same location. */
  charging?: DepotCharging;
}

export interface DepotCharging {
  plugs: number;
  powerKw: number;
  gridLimitKw?: number;
  /** Each price holds from its local time of day (`"22:00"`) until the next, round the clock. */
  tariff: { from: string; pricePerKwh: number }[];
}

/** The most power accepted from this level up to the next step. */
export interface ChargeStep {
  soc: number;
  kw: number;
}

export interface VehicleType {
  id: string;
  capacity: number[];
  /** Absent: not electric. */
  batteryKwh?: number;
  kwhPerKm: number;
  kwhPerKmFull: number;
  reserveSoc: number;
  chargeCurve: ChargeStep[];
  /** Empty: fits every charger. */
  connectors: string[];
  /** Overrides the problem's costs for this type. */
  costs: Partial<VehicleCosts>;
}

/** Names a stop by what it does: `ref` is the id of the order, depot or charger. */
export interface StopRef {
  kind: 'load' | 'pickup' | 'delivery' | 'visit' | 'charge';
  ref: string;
}

export interface Vehicle {
  id: string;
  type: string;
  start: string | Location;
  /** The depots at which it may end. Empty: an open route, which ends at its last stop. */
  end: string[];
  soc: number;
  shift?: Interval;
  /** How far past the shift it may work, at `overtimePerHour`. */
  overtimeSeconds: number;
  skills: string[];
  /** Orders whose goods it carries: loaded deliveries, and pickups that are done. */
  onboard: string[];
  /** Bulk goods on board beyond those of `onboard`, a number a dimension. */
  stock?: number[];
  available: boolean;
  /** False: one `load` stop at most, which comes first, and none once it is underway. */
  reloads: boolean;
  breaks: Break[];
  /** Counts pickups, deliveries and visits. */
  maxStops?: number;
  maxDistanceMeters?: number;
  /** Bounds the expected duration. */
  maxDurationSeconds?: number;
  /** Stands in for the reserve on the last arrival, where it is higher. */
  endSoc?: number;
  /** Multiplies its consumption: what was learned of this vehicle. */
  consumptionFactor: number;
  /** Overrides `uncertainty.energyShared` for this vehicle. */
  energyShared?: number;
  /** Standard deviation of `soc`, in percent of the battery. */
  socDeviation: number;
  /** Its day has begun: it leaves as early as it can, and its fixed cost is spent. */
  underway: boolean;
  /** Unless underway, it leaves no sooner than this, as far as its windows and its shift allow. */
  waitUntil?: number;
  /** The stop that it is driving to, which stays first unless the battery forbids it. */
  next?: StopRef;
  /** Stops that keep this order among themselves. */
  sequence: StopRef[];
  /** It takes only the orders that are on board or pinned to it. */
  locked: boolean;
}

/** Owed by a route that leaves before `window` closes and ends after it. The window bounds the start. */
export interface Break {
  durationSeconds: number;
  window: Interval;
}

export interface Charger {
  id: string;
  location: Location;
  /** Infinity in benchmarks whose charging takes no time. */
  powerKw: number;
  /** Absent: unlimited. */
  plugs?: number;
  available: boolean;
  /** A limit of the charger's own, beside the vehicle's curve. */
  chargeCurve: ChargeStep[];
  /** Passes between a stop's `start` and the first energy, and occupies the plug. */
  plugSeconds: number;
  /** Empty: fits every vehicle. */
  connectors: string[];
  /** Bound the start of charging. Empty: always open. */
  openingHours: Interval[];
  /** Paid on the energy charged here. */
  pricePerKwh: number;
  /** Each takes one plug, for someone outside the plan. */
  bookings: Interval[];
}

export interface Place {
  location: Location;
  serviceSeconds: number;
  /** Sorted and apart from each other. Empty: any time. */
  windows: Interval[];
  /** Benchmarks only: the node's id, where it is not the order's. Plans use it as the stop's `ref`. */
  ref?: string;
}

export interface Order {
  id: string;
  /** As long as the capacities. */
  size: number[];
  skills: string[];
  /** When not all can be served, the lowest go first. */
  priority: number;
  depot?: string;
  pickup?: Place;
  delivery?: Place;
  visit?: Place;
  /** Makes its windows soft, and overrides `costs.latePerHour`. */
  latePerHour?: number;
  /** Pins it to a vehicle. A pin is kept even where it breaks a promise. */
  vehicle?: string;
}

export type Travel = StraightTravel | MatrixTravel;

export interface StraightTravel {
  kind: 'straight';
  speedKmh: number;
  detourFactor: number;
  /** Benchmarks only: `whole` is floor(d + 0.5), `tenths` is floor(10 d) / 10. */
  rounding?: 'whole' | 'tenths';
}

/** Each table is flat: the arc from a to b is at `a * size + b`. Infinity: no road. */
export interface MatrixTravel {
  kind: 'matrix';
  size: number;
  distances: Float64Array;
  durations: Float64Array;
  /** In kWh; replaces `kwhPerKm` and `kwhPerKmFull`. */
  energies?: Float64Array;
  /** In kWh; replaces `uncertainty.energy`. */
  energyDeviations?: Float64Array;
  /** In seconds; replaces `uncertainty.time`. */
  durationDeviations?: Float64Array;
}

/**
 * From `from` to `to`, each metre takes `timeFactor` times as long and `energyFactor` times the
 * energy, so leaving later never arrives earlier. Periods that overlap multiply.
 */
export interface Congestion {
  from: number;
  to: number;
  timeFactor: number;
  energyFactor: number;
  /** Limits it to the arcs that start or end within a straight-line radius. */
  area?: { center: Location; radiusMeters: number };
}

export interface Uncertainty {
  time: number;
  energy: number;
  energyShared: number;
}

export interface Confidence {
  energy: number;
  time: number;
}

export interface VehicleCosts {
  /** For a vehicle that serves an order and is not yet underway. */
  fixed: number;
  /** On the duration at the `confidence.time` quantile. */
  perHour: number;
  perKm: number;
  /** On the energy used. */
  perKwh: number;
  /** On the expected time past the shift, beside `perHour`. */
  overtimePerHour: number;
}

export interface Costs extends VehicleCosts {
  /** Makes all windows soft. Paid on the time past a window's end, at `confidence.time`. */
  latePerHour?: number;
  /** On the longest route's duration at the quantile, which balances the work. */
  longestRoutePerHour: number;
  /** A route that serves an order pays weight * half / (half + the seconds left of its shift or duration limit). */
  spareTime?: { weight: number; halfSeconds: number };
  /** Likewise, on how far its lowest expected charge stays above the reserve. */
  spareCharge?: { weight: number; halfSoc: number };
  /** What a re-plan must gain for each driver whose route it changes. Not part of a plan's cost. */
  change: number;
}

/**
 * The rules of a benchmark set that the product's own format cannot state. Its figures stand in the
 * file's units: one unit of length is a metre, of time a second, of energy a kWh, and `startAt` is 0.
 */
export interface Benchmark {
  /** The format's name, for people. */
  set: string;
  /** Every charging stop fills the battery. */
  fullCharges?: boolean;
  /** Fewer vehicles beat any cost; `summary.cost` does not include them. */
  fewestVehicles?: boolean;
  /** Service time is left out of the hourly cost. */
  freeService?: boolean;
  /** For consumption, a vehicle leaves loaded to capacity whatever its orders weigh. */
  leavesFull?: boolean;
  /**
   * Pustilnik and Borrelli (2024): the variance of energy adds up from the depot and no charge resets
   * it, `confidence.energy` holds for each arrival, and the time quantile is of the whole fleet's sum.
   */
  robust?: boolean;
}

export type PlaceKind = 'pickup' | 'delivery' | 'visit';

export const PLACE_KINDS: readonly PlaceKind[] = ['pickup', 'delivery', 'visit'];

export function isPlaceKind(kind: string): kind is PlaceKind {
  return kind === 'pickup' || kind === 'delivery' || kind === 'visit';
}
