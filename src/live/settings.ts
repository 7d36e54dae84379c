import type { SolverName } from '../model/solving.js';

/** Solving is limited in real seconds. Every other time is the fleet's, which a demo quickens. */
export interface LiveSettings {
  tickSeconds: number;
  solver: SolverName;
  /** The most that a tick spends on improving the plan. A small fleet takes less. */
  solveSeconds: number;
  /** The most that it spends on mending routes and inserting new orders. */
  repairSeconds: number;
  /** The least time between two searches for a better plan. The ticks between them only repair. */
  searchEverySeconds: number;
  /** Replaces the time limits, so that a seed replays a day exactly. */
  iterations?: number;
  seed: number;
  /** Changing a driver's route must gain this much working time, unless the fleet sets `costs.change`. */
  changeMinutes: number;
  /** After an order that came during the day, vehicles that have not left wait this long for more, if they can. */
  orderWaitMinutes: number;
  /** Learn each vehicle's consumption from its telemetry. */
  learning: boolean;
  /** A working vehicle that is not heard for this long is silent. */
  silentSeconds: number;
  /** A vehicle this near a stop has arrived. */
  arrivalRadiusMeters: number;
  /** A charger at which a driver failed to charge is left out for this long. */
  chargerOutageSeconds: number;
  /** The most chargers in one snapshot. */
  maxChargers: number;
  nightly: NightlySettings;
  history: HistorySettings;
}

export interface NightlySettings {
  enabled: boolean;
  /** A local time. From noon on it plans the next day; before noon, the day that has begun. */
  at: string;
  solveSeconds: number;
  /** Vehicles return with enough for their depot to charge them to this by morning. */
  readySoc: number;
  /** The depot charges this much more than tomorrow's route needs. */
  spareSoc: number;
}

export interface HistorySettings {
  /** The least time between two stored readings of a vehicle. */
  sampleSeconds: number;
  /** After this many days, telemetry and plan versions are thinned. */
  fullDays: number;
  /** After this many, they are deleted, with finished orders, stop reports, alerts and actions. */
  keepDays: number;
}

export const DEFAULT_LIVE_SETTINGS: LiveSettings = {
  tickSeconds: 5,
  solver: 'hybrid',
  solveSeconds: 2,
  repairSeconds: 0.25,
  searchEverySeconds: 0,
  seed: 1,
  changeMinutes: 10,
  orderWaitMinutes: 90,
  learning: true,
  silentSeconds: 300,
  arrivalRadiusMeters: 100,
  chargerOutageSeconds: 3600,
  maxChargers: 300,
  nightly: { enabled: true, at: '22:00', solveSeconds: 60, readySoc: 80, spareSoc: 15 },
  history: { sampleSeconds: 30, fullDays: 7, keepDays: 90 },
};
