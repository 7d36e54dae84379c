import { Subject } from 'rxjs';
import type { Alert, Cause, PlanVersion } from '../model/live-state.js';
import type { Logger } from '../model/logger.js';
import type { RouteMessage } from '../model/messages.js';
import type { Roads } from '../model/roads.js';
import type { SolverPool } from '../model/solving.js';
import type { Database } from '../store/database.js';
import type { LiveStore } from '../store/live/live-store.js';
import type { FleetChange } from '../store/live/records.js';
import type { Clock } from './clock.js';
import type { LiveEvent } from './live-fleet.js';
import type { LiveSettings } from './settings.js';
import type { ChargerIndex } from './snapshot/charger-index.js';
import type { FleetState } from './state/fleet-state.js';

/** What `startLiveFleet` is made from. It closes none of these. */
export interface LiveParts {
  database: Database;
  clock: Clock;
  pool: SolverPool;
  logger: Logger;
  settings: LiveSettings;
  roads?: Roads;
}

export function createSubjects() {
  return {
    /** What has happened that calls for a re-plan at once. */
    news$: new Subject<Cause>(),
    plans$: new Subject<PlanVersion>(),
    routes$: new Subject<RouteMessage>(),
    alerts$: new Subject<Alert>(),
    events$: new Subject<LiveEvent>(),
  };
}

/** What the parts of the live fleet share. */
export interface Context extends LiveParts, ReturnType<typeof createSubjects> {
  store: LiveStore;
  state: FleetState;
  chargerIndex: ChargerIndex;
}

/** The disk comes first, so that a write that fails changes nothing. */
export function commit(context: Context, change: FleetChange, news: Cause[] = []): void {
  context.store.fleet.write(change);
  context.state.apply(change);
  for (const cause of news) context.news$.next(cause);
}

/** For work that no caller waits for: a failure is logged, and the daemon goes on. */
export function attempt({ logger, events$ }: Context, what: string, work: () => void): boolean {
  try {
    work();
    return true;
  } catch (error) {
    logger.error({ err: error }, `could not ${what}`);
    events$.next({ type: 'write-failed' });
    return false;
  }
}
