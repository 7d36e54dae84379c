import type { Cause } from '../../model/live-state.js';
import type { FleetChange } from '../../store/live/records.js';
import { commit, type Context } from '../context.js';
import type { ImportOptions } from '../live-fleet.js';

/** A command that has been checked, and can be made or only tried. */
export interface Edit {
  change: FleetChange;
  /** Empty where it changes nothing that a plan depends on. */
  news: Cause[];
  action: string;
  subject?: string;
  detail?: unknown;
}

const MOST_IDS_IN_AN_ACTION = 100;

/** Makes the change, and records who made it. */
export function makeEdit(context: Context, edit: Edit, { by, dryRun }: ImportOptions): void {
  if (dryRun) return;
  const { change, news, ...what } = edit;
  const action = { at: context.state.time(context.clock.now()), by, ...what };
  const signed = news.map((cause) => ({ ...cause, by }));
  commit(context, { ...change, action }, signed);
  for (const vehicle of change.removedVehicles ?? []) {
    context.events$.next({ type: 'vehicle-removed', vehicle });
  }
}

/** What an action says of many items. */
export function detailOf(ids: string[]): { count: number; ids: string[] } {
  return { count: ids.length, ids: ids.slice(0, MOST_IDS_IN_AN_ACTION) };
}

export function isSameInput(a: unknown, b: unknown): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}
