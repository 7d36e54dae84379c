import { unescape } from 'node:querystring';
import { Redis } from 'ioredis';
import type { Meeting } from './protocol.js';

export const RECONNECT_MS = 1000;
/** A connection that only listens would never learn that its machine is gone. */
const KEEP_ALIVE_MS = 5000;

/**
 * A connection that comes back by itself. Without Redis its commands fail at once, unless it is
 * `patient`, as BullMQ wants a worker's to be.
 */
export function connectRedis(url: string, { patient = false } = {}): Redis {
  const redis = new Redis(url, {
    retryStrategy: () => RECONNECT_MS,
    maxRetriesPerRequest: patient ? null : 0,
    enableOfflineQueue: patient,
    autoResendUnfulfilledCommands: patient,
    autoResubscribe: false,
    disconnectTimeout: 0,
    keepAlive: KEEP_ALIVE_MS,
  });
  // All connections fail alike, and `logLink` speaks for them.
  return redis.on('error', () => {});
}

/** Logs each change once, and not every failed attempt. */
export function logLink(redis: Redis, { url, logger }: Meeting): void {
  const { host } = new URL(url);
  let hasWarned = false;
  const warn = (cause: string) => {
    if (!hasWarned) logger.warn(`no link to Redis at ${host}: ${cause}`);
    hasWarned = true;
  };
  redis.on('error', (error) => warn(causeOf(error, url)));
  redis.on('reconnecting', () => warn('the connection was closed'));
  redis.on('ready', () => {
    logger.info(`connected to Redis at ${host}`);
    hasWarned = false;
  });
}

/** Fit for the log: an error of Redis holds the command that failed, which may be the sign-in. */
export function causeOf(error: unknown, url: string): string {
  const { message, code } = error as NodeJS.ErrnoException;
  const cause = message || (code ?? 'an unknown error');
  const password = unescape(new URL(url).password);
  return password ? cause.replaceAll(password, '***') : cause;
}
