import type { CostParts, StopKind, Summary } from '../model/plan.js';
import type { Costs } from '../model/problem.js';
import type { Finding } from './findings.js';

export interface AuditOptions {
  /** How often each route is driven. With 0, the default, nothing is drawn at random. */
  runs?: number;
  seed?: number;
  /** Audits the same stops under other conditions. The figures that the plan states are then not judged. */
  whatIf?: WhatIf;
}

export interface WhatIf {
  /** 1.2: every arc takes a fifth more energy. */
  consumptionFactor?: number;
  /** 1.2: every arc takes a fifth more time. */
  timeFactor?: number;
  /** For every vehicle type. */
  reserveSoc?: number;
  /** These prices replace the problem's and the vehicle types'. */
  costs?: Partial<Costs>;
  /** At every charger. */
  pricePerKwh?: number;
  /** False leaves the problem's congestion out. */
  congestion?: boolean;
}

export interface Audit {
  /** There is no violation. */
  ok: boolean;
  violations: Finding[];
  /** What the plan admits or cannot help, such as a stop that is flagged `late`. */
  notices: Finding[];
  /** Worked out from the problem, whatever the plan states. */
  summary: Summary;
  /** Those that can be followed: a route with an unknown stop or a missing road is left out. */
  routes: RouteAudit[];
}

export interface RouteAudit {
  vehicle: string;
  cost: number;
  costParts: CostParts;
  distanceMeters: number;
  durationSeconds: number;
  durationHighSeconds: number;
  energyKwh: number;
  /** The lowest expected charge. Absent where the vehicle is not electric. */
  lowestSoc?: number;
  /** What the plan states, where it does. */
  promised: { completionProbability?: number; durationHighSeconds?: number };
  /** Present when `runs` is above 0 and the route has a stop beyond its start. */
  driven?: DrivenRoute;
}

export interface DrivenRoute {
  runs: number;
  /** The runs in which the charge fell below the reserve. */
  dips: number;
  completionProbability: number;
  /** The duration at `confidence.time`. */
  durationHighSeconds: number;
  durationSeconds: Spread;
  lowestSoc?: Spread;
  /** One for each stop of the route. */
  stops: { kind: StopKind; ref?: string; lateShare: number }[];
}

export interface Spread {
  mean: number;
  min: number;
  p1: number;
  p10: number;
  p50: number;
  p90: number;
  p99: number;
  max: number;
  /** How many runs fell into each of equally wide bins from `min` to `max`. */
  histogram: number[];
}
