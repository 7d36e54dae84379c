import type { FleetVehicle, Instance, VehicleModel } from '../instance.js';
import { Tour } from '../tour.js';

/** A vehicle's route while it is being changed. Its nodes are linked in the `Solution`. */
export class WorkingRoute {
  readonly model: VehicleModel;
  readonly start: number;
  readonly end: number;
  /** The route as of the last commit. */
  readonly saved: Tour;
  /** What it is about to become, with its charging stops if they are known already. */
  readonly draft = new Tour();

  taskCount = 0;
  loadCount = 0;
  meters = Number.NaN;
  /** Driving and service. */
  busySeconds = Number.NaN;
  serviceSeconds = Number.NaN;
  /** Its orders' sizes in dimension 0, added up. */
  weight = Number.NaN;
  /** The part of that which is loaded at a depot. */
  depotWeight = Number.NaN;

  /** The true cost when `priced`, else an estimate that is meant to err low. */
  cost = Number.NaN;
  duration = Number.NaN;
  priced = false;
  /** How far the saved route's cost lay above its floor. */
  overhead = Number.NaN;
  savedMeters = Number.NaN;
  touched = false;
  /** It was touched, and did not come out the same. */
  changed = false;
  timesStale = true;
  timedWithPauses = false;
  loadsStale = true;
  /** The search leaves it as it is. */
  frozen = false;
  /** Its index among the busy routes, or among its model's idle ones. */
  slot = 0;
  private readonly sums = new Float64Array(7);

  /** A metre's price with the energy that it takes and, where all arcs share one speed, the time. */
  readonly meterPrice: number;
  /** The metres that it can drive without charging: on average, and with margin when half loaded. */
  readonly meanRange: number;
  readonly safeRange: number;
  /** The least charging for each metre beyond the range; Infinity with no charger. */
  readonly chargingPace: number;

  constructor(
    readonly vehicle: number,
    fleetVehicle: FleetVehicle,
    { network, risk, uses }: Instance,
  ) {
    const { model, start, end } = fleetVehicle;
    this.model = model;
    this.start = start;
    this.end = end;
    this.saved = Tour.of(fleetVehicle);
    const kwhPerMeter = network.matrix?.energies ? 0 : model.kwhPerMeter;
    this.meterPrice = model.perMeter + model.perKwh * kwhPerMeter + model.perSecond * network.pace;

    const limited = model.electric && kwhPerMeter > 0;
    const usable = model.startLevel - Math.max(model.reserve, model.endLevel);
    const halfLoaded =
      kwhPerMeter +
      (model.kwhPerMeterAndLoad && (model.kwhPerMeterAndLoad * model.capacity[0]) / 2);
    const margin = uses.uncertainEnergy
      ? 3 * Math.hypot(model.sharedDeviation, risk.energyDeviation / 3)
      : 0;
    this.meanRange = limited ? usable / kwhPerMeter : Infinity;
    this.safeRange = limited ? usable / (halfLoaded * (1 + margin)) : Infinity;
    this.chargingPace = limited ? kwhPerMeter * model.leastSecondsPerKwh : 0;
  }

  /** The seconds of charging, at the best charger, that its length is likely to need. */
  likelyChargingSeconds(meters: number): number {
    return meters > this.safeRange && this.chargingPace < Infinity
      ? (meters - this.safeRange) * this.chargingPace
      : 0;
  }

  rememberSums(): void {
    const { sums } = this;
    sums[0] = this.taskCount;
    sums[1] = this.loadCount;
    sums[2] = this.meters;
    sums[3] = this.busySeconds;
    sums[4] = this.serviceSeconds;
    sums[5] = this.weight;
    sums[6] = this.depotWeight;
  }

  restoreSums(): void {
    const { sums } = this;
    this.taskCount = sums[0] | 0;
    this.loadCount = sums[1] | 0;
    this.meters = sums[2];
    this.busySeconds = sums[3];
    this.serviceSeconds = sums[4];
    this.weight = sums[5];
    this.depotWeight = sums[6];
  }

  /** The least time that charging takes if the route grows to `meters`. */
  leastChargingSeconds(meters: number): number {
    return meters > this.meanRange + 1e-6 ? (meters - this.meanRange) * this.chargingPace : 0;
  }
}
