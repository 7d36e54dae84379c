import { ManualClock } from '../../live/clock.js';
import type { LiveFleet } from '../../live/live-fleet.js';
import { DEFAULT_LIVE_SETTINGS, type LiveSettings } from '../../live/settings.js';
import { startLiveFleet } from '../../live/start.js';
import { InputError } from '../../model/errors.js';
import type { SolverPool } from '../../model/solving.js';
import { driveDay } from '../../simulator/drive-day.js';
import type { Conduct } from '../../simulator/policies.js';
import { type Inputs, Relay } from '../../simulator/relay.js';
import type { News } from '../../simulator/world/news.js';
import type { World } from '../../simulator/world/world.js';
import type { Database } from '../../store/database.js';
import { withLongFirstSearch } from '../long-first-search.js';

/** How much planning a simulated day gets. Times are the fleet's. */
export interface Effort {
  tickSeconds: number;
  /** The least time between two searches. The ticks between them only repair. */
  searchSeconds: number;
  /** For a search during the day, and for the first plan. */
  iterations: number;
  morningIterations: number;
}

export interface LiveDayParts {
  database: Database;
  pool: SolverPool;
  effort: Effort;
  /** Hears of failed ticks and refused news. */
  warn(message: string): void;
}

const BY = { by: 'simulator' };
const DAY_SECONDS = 86_400;
const NO_UNCERTAINTY = { time: 0, energy: 0, energyShared: 0 };

/** Drives a world's day with the daemon's own live code as its planner. */
export async function driveLiveDay(world: World, conduct: Conduct, parts: LiveDayParts) {
  const clock = new ManualClock(world.now);
  const live = startLiveFleet({
    database: parts.database,
    clock,
    pool: withLongFirstSearch(parts.pool, { iterations: parts.effort.morningIterations }),
    logger: loggerOf(parts),
    settings: settingsFor(conduct, parts.effort, world.truth.seed),
  });
  try {
    live.routes$.subscribe(({ route }) => world.follow(route));
    const { problem } = world;
    const stated = conduct.robust ? problem : { ...problem, uncertainty: NO_UNCERTAINTY };
    const relay = new Relay(stated, inputsOf(live));
    await relay.beginDay(world.morningOrders);
    await live.settled();
    if (!conduct.replans) live.setPaused(true, BY);

    await driveDay(world, async (allNews) => {
      const news = conduct.replans ? allNews : allNews.flatMap(asMorningPlanHears);
      clock.advanceTo(world.now);
      for (const item of news) await pass(relay, item, parts);
      if (!conduct.replans && news.some(({ kind }) => kind === 'order')) {
        await live.replan({ goal: 'repair' }, BY);
      }
      await live.settled();
    });
  } finally {
    await live.close();
  }
}

export function inputsOf(live: LiveFleet): Inputs {
  return {
    telemetry: (vehicle, frame) => live.telemetry(vehicle, frame),
    reportStop: (vehicle, report) => live.reportStop(vehicle, report),
    putFleet: (fleet) => live.putFleet(fleet, BY),
    upsertOrders: (orders) => live.upsertOrders(orders, BY),
    cancelOrder: (id) => live.cancelOrder(id, BY),
    patchVehicle: (id, patch) => live.patchVehicle(id, patch, BY),
    patchCharger: (id, patch) => live.patchCharger(id, patch, BY),
    putCongestion: (periods) => live.putCongestion(periods, BY),
  };
}

async function pass(relay: Relay, news: News, parts: LiveDayParts): Promise<void> {
  try {
    const answer = relay.pass(news);
    if (answer instanceof Promise) await answer;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    parts.warn(`news of a ${news.kind} was refused: ${error.message}`);
  }
}

/** It knows how far each van has come, to place a new order, but nothing of batteries or roads. */
function asMorningPlanHears(news: News): News[] {
  if (news.kind === 'reading') return [{ ...news, reading: { ...news.reading, soc: undefined } }];
  return ['charger-broken', 'charger-busy', 'jam'].includes(news.kind) ? [] : [news];
}

function settingsFor({ robust, replans }: Conduct, effort: Effort, seed: number): LiveSettings {
  return {
    ...DEFAULT_LIVE_SETTINGS,
    tickSeconds: replans ? effort.tickSeconds : DAY_SECONDS,
    searchEverySeconds: effort.searchSeconds,
    iterations: effort.iterations,
    seed,
    orderWaitMinutes: replans ? DEFAULT_LIVE_SETTINGS.orderWaitMinutes : 0,
    learning: robust && replans,
    history: { ...DEFAULT_LIVE_SETTINGS.history, sampleSeconds: effort.tickSeconds },
    nightly: { ...DEFAULT_LIVE_SETTINGS.nightly, enabled: false },
  };
}

function loggerOf(parts: LiveDayParts) {
  const ignore = () => {};
  const error = (details: unknown, message?: string) =>
    parts.warn([message, (details as { err?: Error }).err?.message].filter(Boolean).join(': '));
  return { debug: ignore, info: ignore, warn: ignore, error };
}
