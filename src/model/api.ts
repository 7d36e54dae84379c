import type { Caller } from './access.js';
import type { Fault } from './errors.js';

// Answers of the HTTP routes that are not views of the fleet's state.

/** Who is signed in, and what this daemon offers. */
export interface Session {
  caller: Caller;
  release: string;
  /** Without `tileUrl` the map has a plain background. */
  map: { tileUrl?: string; attribution?: string; maxZoom: number };
  /** A road router gives the lines of routes. */
  roads: boolean;
  /** Empty, except in a demo. */
  demoActions: DemoButton[];
}

export interface DemoButton {
  id: string;
  label: string;
  description?: string;
}

/** A button in the console. `run` tells what it did. */
export interface DemoAction extends DemoButton {
  run(): string | Promise<string>;
}

/** How a file was understood, for the user to confirm. */
export interface ImportReport {
  /** Such as `CSV`, `xlsx` or `OCPI`. */
  format: string;
  encoding?: string;
  /** The rows or records that were read, before any filter. */
  rows: number;
  /** The title of the column that each field was read from. */
  columns: Record<string, string>;
  unusedColumns: string[];
  /** What was assumed or left out. */
  notes: string[];
}

export interface ImportResult {
  dryRun: boolean;
  created: number;
  updated: number;
  unchanged: number;
  /** Absent for a JSON array of orders. */
  report?: ImportReport;
}

/** Each message of a batch stands alone: one that is refused does not hold up the others. */
export interface BatchResult {
  accepted: number;
  rejected: { index: number; error: Fault }[];
}

/** A client that cannot see WebSocket pings, such as a browser, sends `ping` and gets `pong`. */
export interface Heartbeat {
  type: 'ping' | 'pong';
}
