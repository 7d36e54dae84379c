import { readFileSync } from 'node:fs';
import { InputError } from '../model/errors.js';

/** Reads the file that a setting names, such as a certificate. */
export function readSettingFile(file: string, setting: string): Buffer {
  try {
    return readFileSync(file);
  } catch (error) {
    throw new InputError({
      code: 'invalid-setting',
      message: (error as Error).message,
      path: setting,
    });
  }
}
