import type { Break, Location, Problem, Vehicle, VehicleType } from '../../model/problem.js';
import { congestionOn, driveThrough } from '../../travel/congestion.js';
import { placeKey, pointBetween } from '../geometry.js';
import { byId, entryOf } from '../look-up.js';
import { trueArc } from '../truth/true-arc.js';
import type { Truth, VehicleTruth } from '../truth/truth.js';
import { Battery } from './battery.js';
import { Cargo } from './cargo.js';
import { Logbook } from './logbook.js';
import type { OrderBook } from './order-book.js';

interface Leg {
  from: Location;
  to: Location;
  meters: number;
  seconds: number;
  kwh: number;
  /** The share of it that lies behind. */
  driven: number;
}

/** A vehicle's body: where it is, what it holds and what driving takes out of it. */
export class Van {
  readonly log = new Logbook();
  readonly type: VehicleType;
  readonly cargo: Cargo;
  /** Absent where it is not electric. */
  readonly battery?: Battery;
  readonly own: VehicleTruth;
  location: Location;
  breaksOwed: Break[];
  private leg?: Leg;

  constructor(
    readonly vehicle: Vehicle,
    private readonly problem: Problem,
    private readonly truth: Truth,
    book: OrderBook,
  ) {
    const { id, start, type } = vehicle;
    this.own = entryOf(truth.vehicles, id);
    this.type = byId(problem.vehicleTypes, type);
    this.location = typeof start === 'string' ? byId(problem.depots, start).location : start;
    this.breaksOwed = vehicle.breaks;
    this.cargo = new Cargo(vehicle, book, problem.goods);
    const { batteryKwh } = this.type;
    if (batteryKwh === undefined) return;
    this.battery = new Battery(this.type, batteryKwh * this.own.capacityShare, this.own.soc);
  }

  isAt(location: Location): boolean {
    return placeKey(this.location) === placeKey(location);
  }

  /** Drives from `now` until it arrives, runs empty or it is `until`, and gives the time then. */
  driveTowards(destination: Location, now: number, until: number): number {
    const leg = this.legTowards(destination, now);
    if (leg.seconds === Infinity) return until;
    const left = 1 - leg.driven;
    const inTime = leg.seconds > 0 ? (until - now) / leg.seconds : Infinity;
    const inRange = this.battery && leg.kwh > 0 ? this.battery.kwh / leg.kwh : Infinity;
    const share = Math.min(left, inTime, inRange);
    leg.driven += share;
    this.battery?.use(leg.kwh * share);
    this.log.meters += leg.meters * share;
    this.log.kwh += leg.kwh * share;
    this.log.lowestSoc = Math.min(this.log.lowestSoc, this.battery?.soc ?? Infinity);
    this.log.stranded = share === inRange && share < left;
    this.location = share === left ? leg.to : pointBetween(leg.from, leg.to, leg.driven);
    if (share === left) this.leg = undefined;
    return share === inTime ? until : now + leg.seconds * share;
  }

  private legTowards(to: Location, now: number): Leg {
    const { leg, problem, truth, location: from } = this;
    // A matrix knows no roads from the middle of an arc, so there a leg is driven to its end.
    if (leg && (placeKey(leg.to) === placeKey(to) || problem.travel.kind === 'matrix')) return leg;
    const arc = trueArc(problem, truth, from, to);
    const periods = congestionOn([...problem.congestion, ...truth.jams], from, to);
    const { seconds, energyFactor } = driveThrough(periods, now, arc.seconds);
    const mean = arc.kwh ?? (this.kwhPerKm() * arc.meters) / 1000;
    const conditions = this.vehicle.consumptionFactor * truth.coldFactor * energyFactor;
    const kwh = mean * conditions * Math.max(0, 1 + this.own.energyShared + arc.energyDraw);
    this.leg = { from, to, meters: arc.meters, seconds, kwh, driven: 0 };
    return this.leg;
  }

  private kwhPerKm(): number {
    const { kwhPerKm, kwhPerKmFull, capacity } = this.type;
    const fullness = capacity[0] ? this.cargo.weight / capacity[0] : 0;
    return kwhPerKm + (kwhPerKmFull - kwhPerKm) * fullness;
  }
}
