import type { LiveFleet } from '../live/live-fleet.js';
import type { DemoAction } from '../model/api.js';
import type { Logger } from '../model/logger.js';
import type { Roads } from '../model/roads.js';
import type { WorkerStatus } from '../model/workers.js';
import type { TokenStore } from '../store/tokens.js';
import type { Health } from './health.js';
import type { Metrics } from './metrics.js';
import type { ServerSettings } from './settings.js';
import type { Links } from './sockets/links.js';
import type { Uploads } from './uploads/uploads.js';

/** What `startServer` is made from. It closes none of these. */
export interface ServerParts {
  live: LiveFleet;
  tokens: TokenStore;
  settings: ServerSettings;
  logger: Logger;
  /** For its size, and the room on its disk. */
  databaseFile: string;
  roads?: Roads;
  workers?: { status(): WorkerStatus };
  demoActions?: DemoAction[];
}

/** What routes and sockets work with. */
export interface Services extends ServerParts {
  health: Health;
  metrics: Metrics;
  links: Links;
  uploads: Uploads;
}
