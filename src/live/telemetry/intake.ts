import { catchError, map, type Observable } from 'rxjs';
import type { Telemetry } from '../../model/messages.js';
import type { Route } from '../../model/plan.js';
import { attempt, type Context } from '../context.js';
import { socStillToCharge } from '../night/readiness.js';
import { finishSighted } from '../stops/finish.js';
import { detourFactorOf, roadMeters, socPerMeter } from './energy.js';
import { beliefOf } from './learning.js';
import { type Conditions, type Reduced, reduceTelemetry } from './reducer.js';
import { smoothedSocOf } from './track.js';
import { watchStops } from './watch.js';

/** Driving this long before its shift is taken for the way to work. */
const EARLY_START_SECONDS = 3600;

export interface Frame {
  vehicle: string;
  frame: Telemetry;
}

/** Folds frames into the state, and tells what each did. One that fails costs only itself. */
export function foldFrames(context: Context, frames$: Observable<Frame>): Observable<Reduced> {
  return frames$.pipe(
    map((frame) => takeFrame(context, frame)),
    catchError((error: unknown, resumed$) => {
      context.logger.error({ err: error }, 'could not take a telemetry frame');
      return resumed$;
    }),
  );
}

/** Moves the vehicle, finishes the stops that the frame shows, and sounds the battery's alarm. */
function takeFrame(context: Context, { vehicle, frame }: Frame): Reduced {
  const { state, settings } = context;
  const before = state.record(vehicle);
  const route = state.routes.get(vehicle);
  const reduced = reduceTelemetry(before, frame, conditionsOf(context, vehicle, route));
  const { watch, sightings } = watchStops(before, reduced, route, settings.arrivalRadiusMeters);
  if (sightings.length === 0) {
    const { id, track, duty, consumption } = reduced.record;
    state.setRecord({ id, track, duty, watch, consumption });
  } else {
    // Should the write fail, the old watch shows the same stops with the next frame.
    state.setRecord(reduced.record);
    attempt(context, 'store an inferred stop', () =>
      finishSighted(context, vehicle, sightings, { watch, at: reduced.at }),
    );
  }
  checkBattery(context, vehicle);
  return reduced;
}

export function checkBattery({ state, news$ }: Context, vehicle: string): void {
  const alarmSoc = state.alarmSoc.get(vehicle);
  const soc = smoothedSocOf(state.record(vehicle).track);
  if (alarmSoc === undefined || soc + socStillToCharge(state, vehicle) >= alarmSoc) return;
  state.alarmSoc.delete(vehicle);
  const message = `the charge of ${vehicle} has fallen to ${Math.round(soc)} %`;
  news$.next({ code: 'battery', message, vehicle });
}

function conditionsOf({ state, clock }: Context, vehicle: string, route?: Route): Conditions {
  const now = clock.now();
  const { travel, uncertainty, depots } = state.today.problem;
  const { track, duty } = state.record(vehicle);
  const next = route?.stops.at(1);
  const from = duty.lastStop?.location ?? route?.stops[0].location;
  return {
    now,
    socPerMeter: socPerMeter(state, vehicle, now),
    factor: beliefOf(state, vehicle).factor,
    detourFactor: detourFactorOf(travel),
    arcDeviation: uncertainty.energy,
    arcMeters: next && from ? roadMeters(travel, from, next.location) : 0,
    onGlobe: (depots.at(0) ?? track).location.lat !== undefined,
    earliestStart: (state.vehicle(vehicle).shift?.[0] ?? 0) - EARLY_START_SECONDS,
  };
}
