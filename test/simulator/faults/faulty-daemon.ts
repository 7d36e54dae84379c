import { ManualClock } from '../../../src/live/clock.js';
import { DEFAULT_LIVE_SETTINGS } from '../../../src/live/settings.js';
import { startLiveFleet } from '../../../src/live/start.js';
import { IN_MEMORY, openDatabase } from '../../../src/store/database.js';
import { createInlinePool } from '../../../src/workers/inline-pool.js';

const SETTINGS = {
  ...DEFAULT_LIVE_SETTINGS,
  tickSeconds: 300,
  searchEverySeconds: 3600,
  iterations: 20,
  nightly: { ...DEFAULT_LIVE_SETTINGS.nightly, enabled: false },
};
const silent = () => {};

/** The live code on a machine whose clock, disk and solver can be made to fail. */
export class FaultyDaemon {
  database = openDatabase(IN_MEMORY);
  /** `throws` or `lies`. */
  solverFault;
  clockError = 0;
  live;
  clock;

  constructor(
    now,
    private readonly listeners,
  ) {
    this.start(now);
  }

  /** Starting again without closing is a crash: only what is in the database is left. */
  start(now) {
    this.clock = new ManualClock(now + this.clockError);
    this.live = startLiveFleet({
      database: this.database,
      clock: this.clock,
      pool: this.faultyPool(),
      logger: { debug: silent, info: silent, warn: silent, error: silent },
      settings: SETTINGS,
    });
    this.live.plans$.subscribe(this.listeners.onPlan);
    this.live.routes$.subscribe(this.listeners.onRoute);
  }

  setTime(now) {
    this.clock.advanceTo(now + this.clockError);
  }

  failWrites(fail) {
    this.database.pragma(`query_only = ${fail}`);
  }

  async close() {
    this.failWrites(false);
    await this.live.close();
    this.database.close();
  }

  private faultyPool() {
    const pool = createInlinePool();
    const solve = async (request, controls) => {
      if (this.solverFault === 'throws') throw new Error('an injected failure');
      const plan = await pool.solve(request, controls);
      if (this.solverFault !== 'lies') return plan;
      const isKept = ({ kind }) => kind !== 'charge' && kind !== 'load';
      const routes = plan.routes.map((route) => ({ ...route, stops: route.stops.filter(isKept) }));
      return { ...plan, routes };
    };
    return { solve, close: () => pool.close() };
  }
}
