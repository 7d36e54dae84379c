import { type ImportOptions, importOptionsSchema } from '../../formats/imports/options.js';
import { type Fault, InputError, throwIfAny } from '../../model/errors.js';
import { validate } from '../../model/validate.js';
import { importOptionsOf } from '../sheet-flags.js';

/** The reader's options among the flags. A wrong one is named as the flag that it was. */
export function checkImportOptions(flags: ImportOptions): ImportOptions {
  try {
    return validate(importOptionsSchema, importOptionsOf(flags));
  } catch (error) {
    if (error instanceof InputError) throwIfAny(error.faults.map(asFlagFault));
    throw error;
  }
}

function asFlagFault({ message, path = '' }: Fault): Fault {
  const flag = path.replace(/\[.*/, '').replaceAll(/[A-Z]/g, '-$&').toLowerCase();
  return { code: 'invalid-option', message, path: `--${flag}` };
}
