import { FILE_CODES } from './errors/file-codes.js';
import { LIVE_CODES } from './errors/live-codes.js';
import { PROBLEM_CODES } from './errors/problem-codes.js';
import { ROAD_CODES } from './errors/road-codes.js';
import { SERVICE_CODES } from './errors/service-codes.js';

/** Every error code, with what it means. */
export const ERROR_CODES = {
  ...PROBLEM_CODES,
  ...FILE_CODES,
  ...LIVE_CODES,
  ...ROAD_CODES,
  ...SERVICE_CODES,
} as const;

export type ErrorCode = keyof typeof ERROR_CODES;

/** One thing that is wrong. `path` is its place, such as `orders[3].size` or `row 7, column lat`. */
export interface Fault {
  code: ErrorCode;
  message: string;
  path?: string;
}

/** An error meant for the user. It speaks for its first fault, and `faults` holds them all. */
export class VoltrouteError extends Error {
  override readonly name: string = 'VoltrouteError';
  readonly code: ErrorCode;
  readonly path: string | undefined;
  readonly faults: Fault[];

  constructor(first: Fault, others: Fault[] = []) {
    super(first.message);
    this.code = first.code;
    this.path = first.path;
    this.faults = [first, ...others];
  }

  toJSON(): Fault & { faults?: Fault[] } {
    const { code, message, path, faults } = this;
    return { code, message, path, faults: faults.length > 1 ? faults : undefined };
  }
}

/** The caller's input is at fault: exit status 2, or a 4xx answer. */
export class InputError extends VoltrouteError {
  override readonly name = 'InputError';
}

export function throwIfAny(faults: Fault[]): void {
  const [first, ...others] = faults;
  if (first) throw new InputError(first, others);
}
