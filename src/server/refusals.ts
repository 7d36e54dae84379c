import { FILE_LIMITS } from '../formats/limits.js';
import { type ErrorCode, type Fault, InputError, VoltrouteError } from '../model/errors.js';
import { storageError } from '../store/database-checks.js';
import type { Logger } from '../model/logger.js';
import type { Services } from './services.js';

const STATUSES: Partial<Record<ErrorCode, number>> = {
  unauthorized: 401,
  forbidden: 403,
  'not-your-stop': 403,
  'unknown-route': 404,
  'unknown-device': 404,
  'unknown-vehicle': 404,
  'unknown-order': 404,
  'unknown-charger': 404,
  'unknown-alert': 404,
  'unknown-version': 404,
  'no-fleet': 409,
  'order-finished': 409,
  'order-onboard': 409,
  'limit-exceeded': 413,
  'file-limit': 413,
  'unsupported-media-type': 415,
  'upgrade-required': 426,
  'rate-limited': 429,
  'too-many-connections': 429,
  'database-unavailable': 503,
  'not-ready': 503,
  'storage-full': 507,
};

export interface Refusal {
  status: number;
  error: Fault & { faults?: Fault[] };
}

/** What a caller is told of anything that was thrown. The daemon's own failures are logged. */
export function refusalOf(thrown: unknown, services: Pick<Services, 'logger' | 'health'>): Refusal {
  const storage = storageError(thrown);
  if (storage) services.health.noteFailedWrite(storage);
  const coded = storage ?? codedError(thrown, services.logger);
  const { faults, ...first } = coded.toJSON();
  return {
    status: STATUSES[coded.code] ?? (coded instanceof InputError ? 400 : 500),
    error: { ...first, faults: faults?.slice(0, FILE_LIMITS.faults) },
  };
}

function codedError(thrown: unknown, logger: Logger): VoltrouteError {
  if (thrown instanceof VoltrouteError) return thrown;
  const { statusCode = 500, message } = thrown as Error & { statusCode?: number };
  if (statusCode === 415) return new InputError({ code: 'unsupported-media-type', message });
  if (statusCode < 500) return new InputError({ code: 'malformed-request', message });
  logger.error({ err: thrown }, 'a request failed');
  return new VoltrouteError({ code: 'internal-error', message: 'the daemon failed; see its log' });
}

export function tooLarge(what: string, limit: number): InputError {
  const message = `${what} is larger than the limit of ${limit.toLocaleString('en-US')} bytes`;
  return new InputError({ code: 'limit-exceeded', message });
}
