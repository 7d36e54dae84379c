import { InputError } from '../model/errors.js';

const MEGABYTE = 1024 * 1024;

/** The most that a file may hold. Each lies well above what a real fleet brings. */
export const FILE_LIMITS = {
  bytes: 128 * MEGABYTE,
  /** The YAML and XML parsers need a hundred times a file's size in memory. */
  markupBytes: 2 * MEGABYTE,
  unpackedBytes: 128 * MEGABYTE,
  workbookParts: 2000,
  nesting: 32,
  /** Objects and lists. */
  jsonContainers: 4_000_000,
  /** Keys, values, marks and the spaces between them. */
  yamlTokens: 750_000,
  yamlAliases: 10_000,
  /** In a YAML file, with its aliases written out. */
  yamlValues: 2_000_000,
  rows: 250_000,
  columns: 256,
  cells: 12_000_000,
  cellCharacters: 32_767,
  rowCharacters: 1_000_000,
  benchmarkNodes: 50_000,
  /** Faults listed in one error. */
  faults: 1000,
} as const;

export function limitError(what: string, limit: number, path?: string): InputError {
  const message = `${what}; the limit is ${limit.toLocaleString('en-US')}`;
  return new InputError({ code: 'file-limit', message, path });
}

export function checkSize(what: string, bytes: number, limit: number): void {
  if (bytes > limit) {
    throw limitError(`${what} takes ${bytes.toLocaleString('en-US')} bytes`, limit);
  }
}
