import { isUtf8 } from 'node:buffer';
import { checkSize, FILE_LIMITS } from './limits.js';

export type Content = string | Uint8Array;

export async function decodeText(content: Content): Promise<string> {
  checkSize('the file', content.length, FILE_LIMITS.bytes);
  if (typeof content === 'string') return content.replace(/^\uFEFF/, '');
  return new TextDecoder(isUtf8(content) ? 'utf-8' : 'latin1').decode(content);
}
