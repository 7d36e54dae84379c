import { InputError } from '../../model/errors.js';

/** For a parameter that is a share or a chance. */
export function requireShare(name: string, value: number): void {
  if (value <= 1) return;
  const message = 'expected a number from 0 to 1';
  throw new InputError({ code: 'invalid-value', message, path: `parameters.${name}` });
}
