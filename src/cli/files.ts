import {
  accessSync,
  constants,
  createReadStream,
  existsSync,
  mkdirSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { dirname } from 'node:path';
import { FILE_LIMITS, limitError } from '../formats/limits.js';
import { type Fault, InputError, throwIfAny, VoltrouteError } from '../model/errors.js';

const STANDARD_INPUT = '-';

const REASONS: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  ENOTDIR: 'a part of its path is not a folder',
  EEXIST: 'a file of that name is in the way',
  EACCES: 'permission is denied',
  ENOSPC: 'the disk is full',
};

/** Hands a file's bytes to `read`, and adds the file's name to whatever that finds wrong. */
export async function readInput<Result>(
  path: string,
  read: (content: Uint8Array) => Result | Promise<Result>,
): Promise<Result> {
  return inFile(path, async () => read(await bytesOf(path)));
}

export async function inFile<Result>(
  path: string,
  work: () => Result | Promise<Result>,
): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    const name = path === STANDARD_INPUT ? 'standard input' : path;
    const placed = (fault: Fault) => ({
      ...fault,
      path: fault.path ? `${name}, ${fault.path}` : name,
    });
    if (error instanceof InputError) throwIfAny(error.faults.map(placed));
    throw error;
  }
}

/** Reads in pieces, since a pipe or a device does not tell its size. */
async function bytesOf(path: string): Promise<Uint8Array> {
  const source =
    path === STANDARD_INPUT ? process.stdin : createReadStream(path, { highWaterMark: 1 << 20 });
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of source as AsyncIterable<Buffer>) {
      chunks.push(chunk);
      size += chunk.length;
      if (size > FILE_LIMITS.bytes) break;
    }
  } catch (error) {
    throw new InputError(accessFault('read', error));
  }
  if (size > FILE_LIMITS.bytes) throw limitError('the file has too many bytes', FILE_LIMITS.bytes);
  return Buffer.concat(chunks);
}

/** To be called before a long search, so that a mistyped path does not cost its result. */
export function checkWritable(path: string): void {
  try {
    if (!existsSync(path)) return accessSync(dirname(path), constants.W_OK);
    if (statSync(path).isDirectory()) throw Object.assign(new Error(), { code: 'EISDIR' });
    accessSync(path, constants.W_OK);
  } catch (error) {
    throw new InputError({ ...accessFault('written', error), path });
  }
}

export function writeOutput(path: string, text: string): void {
  try {
    writeFileSync(path, text);
  } catch (error) {
    throw new VoltrouteError({ ...accessFault('written', error), path });
  }
}

export function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (error) {
    throw new InputError({ ...accessFault('made', error), path });
  }
}

function accessFault(verb: string, error: unknown): Fault {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return { code: 'file-access', message: `it cannot be ${verb}: ${REASONS[code] ?? message}` };
}
