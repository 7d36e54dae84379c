import type { Depot, VehicleType } from './problem.js';

/** Times are epoch seconds. */
export interface DepotChargingRequest {
  timeZone: string;
  depots: Depot[];
  vehicleTypes: VehicleType[];
  stays: DepotStay[];
  /** For all depots together. Default 30. */
  timeLimitSeconds?: number;
}

/** A vehicle's night at a depot. */
export interface DepotStay {
  vehicle: string;
  type: string;
  depot: string;
  arrival: number;
  departure: number;
  /** On arrival. */
  soc: number;
  /** What it needs when it leaves. */
  targetSoc: number;
}

/** Times are ISO 8601 with the zone's offset. */
export interface DepotSchedule {
  cost: number;
  energyKwh: number;
  /** One for each stay of an electric vehicle. */
  vehicles: VehicleCharging[];
  /** One for each depot that has `charging` and such a stay. */
  depots: DepotLoad[];
}

export interface VehicleCharging {
  vehicle: string;
  depot: string;
  soc: number;
  targetSoc: number;
  /** What it has when it leaves. */
  readySoc: number;
  /** How far that is below the target; 0 for a vehicle that is ready. */
  shortfallKwh: number;
  energyKwh: number;
  cost: number;
  /** It holds a plug throughout each, and draws `kw` on average. */
  sessions: { from: string; to: string; kw: number }[];
}

export interface DepotLoad {
  depot: string;
  plugs: number;
  gridLimitKw?: number;
  /** False where the time limit ended the search before the least cost was proven. */
  optimal: boolean;
  slots: { from: string; to: string; pricePerKwh: number; kw: number; plugsInUse: number }[];
}
