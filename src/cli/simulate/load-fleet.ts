import { InputError } from '../../model/errors.js';
import { PLACE_KINDS, type Problem } from '../../model/problem.js';
import { checkOrdersCanBeDrawn } from '../../simulator/generators/fleet-orders.js';
import { inFile } from '../files.js';
import { loadProblem } from '../load-problem.js';

export interface FleetFlags {
  vehicles?: number;
  orders?: string;
}

/** Reads a user's fleet, if there is one, and refuses here what would fail on every day. */
export async function loadFleet(
  file: string | undefined,
  flags: FleetFlags,
): Promise<Problem | undefined> {
  if (file === undefined) {
    if (flags.orders === undefined) return undefined;
    throw new InputError({
      code: 'missing-value',
      message: 'it needs a fleet file',
      path: '--orders',
    });
  }
  if (flags.vehicles !== undefined) {
    const message = 'it sizes a generated day, and a file brings its own vehicles';
    throw new InputError({ code: 'invalid-value', message, path: '--vehicles' });
  }
  const fleet = await loadProblem(file, { orders: flags.orders });
  return inFile(file, () => {
    if (fleet.benchmark) {
      const message = "a benchmark has no day to drive; give a fleet in the product's own format";
      throw new InputError({ code: 'unsupported-feature', message });
    }
    if (!fleet.vehicles.some(({ available }) => available)) {
      const message = 'there is no available vehicle to drive';
      throw new InputError({ code: 'missing-value', message, path: 'vehicles' });
    }
    if (fleet.orders.length === 0) checkOrdersCanBeDrawn(fleet);
    return { ...fleet, startAt: morningOf(fleet) };
  });
}

/** A file without `startAt` starts now, and its day is driven whole at any hour all the same. */
function morningOf({ startAt, vehicles, orders }: Problem): number {
  if (vehicles.some(({ underway }) => underway)) return startAt;
  const shifts = vehicles.flatMap(({ shift }) => shift?.[0] ?? []);
  const windows = orders.flatMap((order) =>
    PLACE_KINDS.flatMap((kind) => order[kind]?.windows[0]?.[0] ?? []),
  );
  return (shifts.length > 0 ? shifts : windows).reduce((a, b) => Math.min(a, b), startAt);
}
