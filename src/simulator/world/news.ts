import type { StopKind } from '../../model/plan.js';
import type { Charger, Congestion, Interval, Order } from '../../model/problem.js';

export interface Reading {
  at: number;
  lat?: number;
  lon?: number;
  soc?: number;
  odometerMeters: number;
}

export interface FinishedStop {
  at: number;
  kind: Exclude<StopKind, 'start'>;
  ref?: string;
  /** What went on board at a `load` stop. */
  orders?: string[];
}

/** All that a planner ever learns of the world. */
export type News =
  | { kind: 'reading'; vehicle: string; reading: Reading }
  | { kind: 'stop'; vehicle: string; stop: FinishedStop }
  | { kind: 'breakdown'; vehicle: string }
  | { kind: 'order'; order: Order }
  | { kind: 'cancellation'; order: string }
  | { kind: 'charger-broken'; charger: string }
  | { kind: 'charger-busy'; charger: Charger; period: Interval }
  | { kind: 'jam'; jam: Congestion };
