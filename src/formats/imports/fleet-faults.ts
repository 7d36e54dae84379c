import { DayReader } from '../../model/day-reader.js';
import type { Fault } from '../../model/errors.js';
import { locationFaults } from '../../model/location-faults.js';
import { resolveProblem } from '../../model/parse-problem.js';
import { problemFaults } from '../../model/problem-faults.js';
import type { FleetInput } from '../../model/problem-schema.js';
import { dayOf } from '../../model/time.js';
import type { ListName } from './item-kind.js';

export interface ItemFault {
  fault: Fault;
  /** Of the item. */
  index: number;
  /** The path within the item, such as `.delivery.location`. */
  within: string;
}

/** Items are checked in batches, so that a long list is never held twice. */
const BATCH = 2000;

/** What a problem's own checks say of these items when they join the fleet. */
export function fleetFaults(
  list: ListName,
  items: object[],
  fleet: FleetInput,
  now: number,
): ItemFault[] {
  const timeZone = fleet.timeZone ?? 'UTC';
  const pattern = new RegExp(String.raw`^${list}\[(\d+)\](.*)`);
  const found: ItemFault[] = [];
  const reader = new DayReader(dayOf(now, timeZone), timeZone);
  for (let first = 0; first < items.length; first += BATCH) {
    const input = { ...fleet, chargers: [], orders: [], [list]: items.slice(first, first + BATCH) };
    const problem = resolveProblem(input, now, reader);
    for (const fault of [
      ...reader.faults.splice(0),
      ...problemFaults(problem),
      ...locationFaults(problem),
    ]) {
      const [, index, within = ''] = pattern.exec(fault.path ?? '') ?? [];
      // Repeated ids are found across batches, and what is on board is not the fleet's to know.
      if (!index || fault.code === 'duplicate-id' || /^\.(onboard|sequence)/.test(within)) continue;
      found.push({ fault, index: first + Number(index), within });
    }
  }
  return found;
}
