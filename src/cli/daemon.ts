import { type Clock, systemClock } from '../live/clock.js';
import type { LiveFleet } from '../live/live-fleet.js';
import { startLiveFleet } from '../live/start.js';
import type { DemoAction } from '../model/api.js';
import type { Logger } from '../model/logger.js';
import type { SolverPool } from '../model/solving.js';
import { RELEASE } from '../server/release.js';
import { startServer } from '../server/server.js';
import { openDatabase } from '../store/database.js';
import { createRoadCache } from '../store/road-cache.js';
import { TokenStore } from '../store/tokens.js';
import { createRoads } from '../travel/roads.js';
import { sharedPool } from '../workers/remote/shared-pool.js';
import { createThreadPool } from '../workers/thread-pool.js';
import { defaultThreads } from './default-threads.js';
import { createLogger } from './logger.js';
import { completeSettings } from './settings.js';
import type { PartialSettings, Settings } from './settings-schema.js';

export interface DaemonOptions {
  /** Over the defaults of `config/default.yaml`. No other file and no variable is read. */
  settings?: PartialSettings;
  clock?: Clock;
  /** One that is handed in is not closed with the daemon. */
  pool?: SolverPool;
  logger?: Logger;
  demoActions?: DemoAction[];
}

export interface Daemon {
  /** Such as `http://127.0.0.1:8080`. */
  url: string;
  /** The admin token that was made because there was none. It cannot be had again. */
  madeToken?: string;
  live: LiveFleet;
  close(): Promise<void>;
}

/** Resolves when the daemon is listening, and has taken up the day where it was. */
export async function startDaemon(options: DaemonOptions = {}): Promise<Daemon> {
  const settings = completeSettings(options.settings ?? {});
  const { clock = systemClock, logger = createLogger(settings.log), demoActions } = options;
  // One core stays free for the sockets.
  const { threads = defaultThreads(1) } = settings;
  const opened: { close(): unknown }[] = [];
  const own = <Part extends { close(): unknown }>(part: Part): Part => {
    opened.push(part);
    return part;
  };
  let closing: Promise<void> | undefined;
  const close = () => (closing ??= closeInReverse(opened));

  try {
    const database = own(openDatabase(settings.db));
    const tokens = new TokenStore(database);
    const local = options.pool ?? own(createThreadPool({ threads }));
    const workers = await meetWorkers(settings.redis, logger);
    const pool = workers ? sharedPool(local, own(workers)) : local;
    const roads =
      settings.roads && own(createRoads(settings.roads, { cache: createRoadCache(database) }));
    const live = own(startLiveFleet({ database, clock, pool, logger, settings, roads }));
    const parts = { live, tokens, settings, logger, roads, demoActions, databaseFile: settings.db };
    const { url } = own(await startServer({ ...parts, workers }));
    // Last, so that a start that fails does not leave a token that nobody has seen.
    const madeToken = settings.adminToken ? undefined : tokens.createFirstAdmin(Date.now() / 1000);
    logger.info({ url, db: settings.db, version: live.status().version }, 'listening');
    return { url, madeToken, live, close };
  } catch (error) {
    await close();
    throw error;
  }
}

/** BullMQ and ioredis are loaded only where they are used. */
async function meetWorkers({ url, prefix }: Settings['redis'], logger: Logger) {
  if (!url) return undefined;
  const { RemoteWorkers } = await import('../workers/remote/remote-workers.js');
  return new RemoteWorkers({ url, prefix, release: RELEASE, logger });
}

async function closeInReverse(parts: { close(): unknown }[]): Promise<void> {
  for (const part of parts.toReversed()) await part.close();
}
