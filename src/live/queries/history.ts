import type { PeriodQuery } from '../../model/commands.js';
import { InputError } from '../../model/errors.js';
import type { PlanVersion, Reading } from '../../model/live-state.js';
import type { ProblemInput } from '../../model/problem-schema.js';
import { dayOf, secondsOf } from '../../model/time.js';
import type { Context } from '../context.js';
import { startOfDay } from '../state/calendar.js';
import type { Recorder } from '../telemetry/recorder.js';

export function planAt({ state, store }: Context, version: number): PlanVersion {
  if (state.plan?.version === version) return state.plan;
  return store.plans.plan(version) ?? refuse(version, state.plan);
}

export function snapshotAt({ state, store }: Context, version: number): ProblemInput {
  return store.plans.snapshot(version) ?? refuse(version, state.plan);
}

function refuse(version: number, newest: PlanVersion | undefined): never {
  const why =
    version >= 1 && version < (newest?.version ?? 0) ? 'is no longer kept' : 'does not exist';
  throw new InputError({ code: 'unknown-version', message: `version ${version} ${why}` });
}

export function readingsOf(
  { state, store, clock }: Context,
  recorder: Recorder,
  vehicle: string,
  query: PeriodQuery,
): Reading[] {
  state.record(vehicle);
  const { timeZone } = state.today.problem;
  const to = query.to ? secondsOf(query.to) : clock.now();
  const from = query.from ? secondsOf(query.from) : startOfDay(dayOf(to, timeZone), timeZone);
  const waiting = recorder.waiting(vehicle).filter(({ at }) => from <= at && at <= to);
  return [...store.readings.between(vehicle, from, to), ...waiting].map(({ at, lat, lon, soc }) => {
    return {
      at: state.time(at),
      lat: lat ?? undefined,
      lon: lon ?? undefined,
      soc: soc ?? undefined,
    };
  });
}
