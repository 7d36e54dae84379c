import { constants, inflateRawSync } from 'node:zlib';
import { FILE_LIMITS, limitError } from '../limits.js';

const END_OF_DIRECTORY = Buffer.from('504b0506', 'hex');
const DIRECTORY_ENTRY = 0x02014b50;
const STORED = 0;

/**
 * The wanted entries of a zip archive. The sizes that an archive states can be false, so unpacking
 * itself stops at the limit, which no zip library here can do. Damage throws a plain error.
 */
export function unpack(bytes: Uint8Array, wanted: RegExp): Map<string, Buffer> {
  const zip = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const entries = new Map<string, Buffer>();
  let room = FILE_LIMITS.unpackedBytes;
  let count = 0;
  let at = zip.readUInt32LE(zip.lastIndexOf(END_OF_DIRECTORY) + 16);
  while (zip.readUInt32LE(at) === DIRECTORY_ENTRY) {
    if (++count > FILE_LIMITS.workbookParts) {
      throw limitError('the workbook has too many parts', FILE_LIMITS.workbookParts);
    }
    const nameEnd = at + 46 + zip.readUInt16LE(at + 28);
    const name = zip.toString('utf8', at + 46, nameEnd);
    if (wanted.test(name)) {
      const packed = packedBytes(zip, zip.readUInt32LE(at + 42), zip.readUInt32LE(at + 20));
      const content =
        zip.readUInt16LE(at + 10) === STORED
          ? packed
          : inflate(packed, zip.readUInt32LE(at + 24), room);
      room -= Math.max(content.length, packed.length);
      if (room <= 0) throw tooLarge();
      entries.set(name, content);
    }
    at = nameEnd + zip.readUInt16LE(at + 30) + zip.readUInt16LE(at + 32);
  }
  return entries;
}

function packedBytes(zip: Buffer, header: number, size: number): Buffer {
  const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
  return zip.subarray(start, start + size);
}

function inflate(packed: Buffer, statedSize: number, room: number): Buffer {
  // With one chunk for all of it, nothing is copied.
  const chunkSize = Math.min(statedSize, room) + constants.Z_DEFAULT_CHUNK;
  try {
    return inflateRawSync(packed, { maxOutputLength: room, chunkSize });
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === 'ERR_BUFFER_TOO_LARGE' ? tooLarge() : error;
  }
}

const tooLarge = () =>
  limitError('the workbook unpacks to too many bytes', FILE_LIMITS.unpackedBytes);
