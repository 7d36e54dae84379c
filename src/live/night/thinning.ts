import { setImmediate } from 'node:timers/promises';
import { commit, type Context } from '../context.js';
import { addDays, startOfDay } from '../state/calendar.js';

const READING_STEP_SECONDS = 600;
const VERSION_STEP_SECONDS = 3600;

/** Applies the history's rule in small steps, between which the daemon goes on. */
export async function thinHistory(context: Context, signal: AbortSignal): Promise<void> {
  const { state, store, settings } = context;
  const { day, thinnedDay = '1970-01-01', base } = state.facts;
  const fullFrom = addDays(day, -settings.history.fullDays);
  const keptFrom = addDays(day, -settings.history.keepDays);
  const [thinnedAt, fullAt, keptAt] = [thinnedDay, fullFrom, keptFrom].map((it) =>
    startOfDay(it, base.timeZone ?? 'UTC'),
  );
  const step = async (work: () => void) => {
    await setImmediate();
    signal.throwIfAborted();
    store.transaction(work);
  };

  for (const old of store.plans.daysBetween('', keptFrom))
    await step(() => store.plans.deleteDay(old));
  for (const old of store.plans.daysBetween(addDays(thinnedDay, -1), fullFrom)) {
    await step(() => store.plans.thin(old, VERSION_STEP_SECONDS));
  }
  let next = store.readings.vehicleAfter('');
  while (next !== undefined) {
    const vehicle = next;
    await step(() => {
      store.readings.deleteBefore(vehicle, keptAt);
      store.readings.thin(vehicle, thinnedAt, fullAt, READING_STEP_SECONDS);
    });
    next = store.readings.vehicleAfter(vehicle);
  }
  await step(() => {
    store.fleet.deleteBefore(keptFrom, keptAt);
    store.alerts.deleteBefore(keptAt);
    store.nights.deleteBefore(keptFrom);
  });
  commit(context, { facts: { thinnedDay: fullFrom } });
}

export function isThinningDue({ state, settings }: Context): boolean {
  const { day, thinnedDay, fleetSince } = state.facts;
  return fleetSince !== undefined && thinnedDay !== addDays(day, -settings.history.fullDays);
}
