import { filter, Subject, takeUntil } from 'rxjs';
import { openLiveStore } from '../store/live/live-store.js';
import { Alerts } from './alerts/alerts.js';
import { createCommands } from './commands/commands.js';
import { attempt, type Context, createSubjects, type LiveParts } from './context.js';
import type { LiveFleet } from './live-fleet.js';
import { NightShift } from './night/night-shift.js';
import { turnDay } from './night/turn-of-day.js';
import { createQueries } from './queries/queries.js';
import { Robustness } from './queries/robustness.js';
import { vehicleFeed } from './queries/vehicle-feed.js';
import { ChargerIndex } from './snapshot/charger-index.js';
import { restoreState } from './state/restore.js';
import { reportStop } from './stops/report.js';
import { foldFrames, type Frame } from './telemetry/intake.js';
import { Recorder } from './telemetry/recorder.js';
import { Ticker } from './tick/ticker.js';

/** Takes up what the database holds, and keeps the plan right from then on. */
export function startLiveFleet(parts: LiveParts): LiveFleet {
  const { clock, settings } = parts;
  const store = openLiveStore(parts.database);
  const state = restoreState(store, clock.now());
  const chargerIndex = new ChargerIndex(state);
  const context: Context = { ...parts, ...createSubjects(), store, state, chargerIndex };
  const alerts = new Alerts(context);
  const ticker = new Ticker(context, alerts);
  const nightShift = new NightShift(context);
  const recorder = new Recorder(context);
  const robustness = new Robustness(context);
  const closed$ = new Subject<void>();

  const frames$ = new Subject<Frame>();
  foldFrames(context, frames$).subscribe((reduced) => {
    const accepted = reduced.located || reduced.socRead;
    context.events$.next({ type: 'telemetry', outcome: accepted ? 'accepted' : 'ignored' });
    if (accepted) recorder.note(reduced);
    if (reduced.moved) ticker.noteProgress();
  });
  context.news$.subscribe((cause) => ticker.hear(cause));
  context.events$
    .pipe(filter((event) => event.type === 'vehicle-removed'))
    .subscribe(({ vehicle }) => recorder.forget(vehicle));

  const tick = () => {
    attempt(context, 'turn the day', () => turnDay(context));
    alerts.watch();
    nightShift.check();
    ticker.tick();
  };
  const timers = [
    clock.every(settings.tickSeconds, tick),
    clock.every(clock.speed, () => recorder.flush()),
  ];
  tick();

  return {
    ...createCommands(context, { ticker, alerts, nightShift }),
    ...createQueries(context, { alerts, recorder, robustness }),
    telemetry(vehicle, frame) {
      // An unknown vehicle is the caller's fault, and must not end the stream.
      state.record(vehicle);
      frames$.next({ vehicle, frame });
    },
    reportStop(vehicle, report) {
      reportStop(context, vehicle, report);
      ticker.noteProgress();
    },
    plans$: context.plans$.pipe(takeUntil(closed$)),
    routes$: context.routes$.pipe(takeUntil(closed$)),
    alerts$: context.alerts$.pipe(takeUntil(closed$)),
    events$: context.events$.pipe(takeUntil(closed$)),
    vehicles$: vehicleFeed(context).pipe(takeUntil(closed$)),
    async settled() {
      await nightShift.settled();
      await ticker.settled();
    },
    async close() {
      for (const cancel of timers.splice(0)) cancel();
      await Promise.all([ticker.close(), nightShift.close(), robustness.close()]);
      if (frames$.observed) recorder.flushAll();
      frames$.complete();
      closed$.next();
    },
  };
}
