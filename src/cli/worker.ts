import { InputError } from '../model/errors.js';
import { RELEASE } from '../server/release.js';
import { JobTaker } from '../workers/remote/job-taker.js';
import { createThreadPool } from '../workers/thread-pool.js';
import { defaultThreads } from './default-threads.js';
import { createLogger } from './logger.js';
import { loadSettings, type SettingFlags, unknownVariables } from './settings.js';

/** Takes jobs until `stopped` gives the name of a signal. */
export async function work(flags: SettingFlags, stopped: Promise<string>): Promise<void> {
  const { redis, log, threads = defaultThreads() } = loadSettings(flags, process.env);
  const { url, prefix } = redis;
  if (!url) {
    const message = 'a worker needs the address of Redis; give --redis or VOLTROUTE_REDIS_URL';
    throw new InputError({ code: 'invalid-setting', message, path: 'redis.url' });
  }
  const logger = createLogger(log);
  for (const warning of unknownVariables(process.env)) logger.warn(warning);
  const pool = createThreadPool({ threads });
  const taker = new JobTaker({ url, prefix, release: RELEASE, logger }, pool);
  logger.info({ threads, prefix }, 'waiting for jobs');
  logger.info({ signal: await stopped }, 'stopping');
  await taker.close();
  await pool.close();
  logger.info('stopped');
}
