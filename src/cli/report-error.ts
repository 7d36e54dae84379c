import { type Fault, InputError, VoltrouteError } from '../model/errors.js';
import { EXIT_STATUS } from './exit-status.js';
import { printable } from './terminal.js';

/** Tells the user what went wrong, and returns the exit status. */
export function reportError(error: unknown): number {
  if (error instanceof VoltrouteError) {
    console.error(error.faults.map(describeFault).join('\n'));
  } else {
    console.error(`error: ${error instanceof Error ? error.message : String(error)}`);
  }
  if (process.env.VOLTROUTE_DEBUG) console.error(error);
  return error instanceof InputError ? EXIT_STATUS.badInput : EXIT_STATUS.failed;
}

function describeFault({ code, path, message }: Fault): string {
  return printable(`error [${code}] ${path ? `${path}: ` : ''}${message}`);
}
