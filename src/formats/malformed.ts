import { InputError } from '../model/errors.js';

const LONGEST_QUOTE = 60;

export function malformed(message: string, line?: number): InputError {
  const path = line === undefined ? undefined : `line ${line}`;
  return new InputError({ code: 'malformed-file', message, path });
}

/** The number of the line that holds an offset, counted from 1. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

/** Text from a file, made short and printable for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text);
}

export function unknownFormat(message: string): InputError {
  return new InputError({ code: 'unknown-format', message });
}
