import { isUtf8 } from 'node:buffer';
import { checkSize, FILE_LIMITS } from './limits.js';
import { unknownFormat } from './malformed.js';

export type Content = string | Uint8Array;

export interface Decoded {
  text: string;
  encoding?: string;
  /** Present where nothing in the file tells its encoding. */
  guess?: string;
}

/**
 * A file's first four bytes in hexadecimal: a byte-order mark, or the zeros of ASCII in wide units.
 */
const WIDE_ENCODINGS: [start: RegExp, encoding: string][] = [
  [/^(fffe0000|..000000)/, 'utf-32le'],
  [/^(0000feff|000000..)/, 'utf-32be'],
  [/^(fffe|..00..00)/, 'utf-16le'],
  [/^(feff|00..00..)/, 'utf-16be'],
];

const BINARY_FORMATS: [start: RegExp, advice: string][] = [
  [/^d0cf11e0/, 'an old or password-protected Excel file; save it as plain .xlsx or as CSV'],
  [/^504b0304/, 'a workbook or a zip archive, which this input does not take'],
  [/^1f8b/, 'compressed with gzip; unpack it first'],
  [/^25504446/, 'a PDF; export the data as CSV or .xlsx'],
];

export function startOf(bytes: Uint8Array): string {
  return Buffer.from(bytes.subarray(0, 4)).toString('hex');
}

export async function decodeText(content: Content): Promise<string> {
  return (await decode(content)).text;
}

/** The text of a file, without the marks that editors put at its ends. */
export async function decode(content: Content, encoding?: string): Promise<Decoded> {
  checkSize('the file', content.length, FILE_LIMITS.bytes);
  const decoded =
    typeof content === 'string' ? { text: content } : await decodeBytes(content, encoding);
  const end = decoded.text.endsWith('\u001A') ? -1 : undefined;
  const text = decoded.text.slice(0, end).replace(/^\uFEFF+/, '');
  if (!/\S/.test(text)) throw unknownFormat('the file is empty');
  if (text.includes('\0')) throw unknownFormat('the file is not text');
  return { ...decoded, text };
}

async function decodeBytes(bytes: Uint8Array, stated?: string): Promise<Decoded> {
  const start = startOf(bytes);
  const binary = BINARY_FORMATS.find(([mark]) => mark.test(start));
  if (binary) throw unknownFormat(`the file is ${binary[1]}`);
  const encoding = stated ?? WIDE_ENCODINGS.find(([mark]) => mark.test(start))?.[1];
  if (!encoding && isUtf8(bytes)) {
    return { text: new TextDecoder().decode(bytes), encoding: 'utf-8' };
  }
  const { decodeAs, guessCodePage } = await import('./code-pages.js');
  return encoding ? { text: decodeAs(bytes, encoding), encoding } : guessCodePage(bytes);
}
