import type { Connector } from './connectors.js';

/** A place to charge, as all registers describe it. */
export interface Site {
  id: string;
  lat?: number;
  lon?: number;
  points: ChargePoint[];
  /** How many vehicles can charge at once, where the points may add up to more. */
  mostAtOnce?: number;
  /** Absent: always open, or not known. */
  hours?: OpeningPeriod[];
  /** Why it is of no use to a fleet. */
  unusable?: 'not public' | 'not in service' | 'selling another fuel';
}

/** Charges one vehicle at a time, through any one of its outlets. */
export interface ChargePoint {
  count: number;
  outlets: Outlet[];
}

export interface Outlet {
  connector: Connector;
  /** Absent where the register does not say. */
  kw?: number;
  /** Stands in for it, where the register knows better than the connector's usual power. */
  assumedKw?: number;
}

export interface OpeningPeriod {
  /** Monday is 1. */
  weekday: number;
  from: string;
  to: string;
}

export interface Register {
  format: string;
  sites: Site[];
  columns?: Record<string, string>;
}
