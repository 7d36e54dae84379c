import { FILE_LIMITS, limitError } from '../limits.js';
import { malformed, quote } from '../malformed.js';

const LARGEST = 1e9;
const MOST_LINES = 8 * FILE_LIMITS.benchmarkNodes;
const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** What a number has to be. */
export type Range = 'any' | 'amount' | 'positive' | 'count';

const RANGES: Record<Range, { holds: (value: number) => boolean; wording: string }> = {
  any: { holds: () => true, wording: 'a number' },
  amount: { holds: (value) => value >= 0, wording: 'a number from 0 up' },
  positive: { holds: (value) => value >= 1 / LARGEST, wording: 'a number above 0' },
  count: { holds: (value) => value >= 0 && Number.isInteger(value), wording: 'a whole number' },
};

export function numberOf(
  text: string | undefined,
  name: string,
  range: Range,
  line: number,
): number {
  if (!text) throw malformed(`${name} is missing`, line);
  const value = DECIMAL.test(text) ? Number(text) : Number.NaN;
  const { holds, wording } = RANGES[range];
  if (Math.abs(value) <= LARGEST && holds(value)) return value;
  throw malformed(`${name} must be ${wording}, up to ${LARGEST}, but is ${quote(text)}`, line);
}

/** A line that is not blank, with its cells split at white space. */
export class Line {
  readonly cells: string[];

  constructor(
    readonly text: string,
    readonly number: number,
  ) {
    this.cells = text.split(/\s+/, FILE_LIMITS.benchmarkNodes);
  }

  value(column: number, name: string, range: Range = 'amount'): number {
    return numberOf(this.cells[column], name, range, this.number);
  }

  fault(message: string): Error {
    return malformed(message, this.number);
  }
}

export function linesOf(text: string): Line[] {
  const all = text.split(/\r\n?|\n/, MOST_LINES + 1);
  if (all.length > MOST_LINES) throw limitError('the file has too many lines', MOST_LINES);
  const lines: Line[] = [];
  all.forEach((raw, index) => {
    const trimmed = raw.trim();
    if (trimmed && trimmed !== 'EOF') lines.push(new Line(trimmed, index + 1));
  });
  return lines;
}

/** `count` lines from `from` on, or an error where the file ends early. */
export function takeLines(lines: Line[], from: number, count: number, what: string): Line[] {
  const taken = lines.slice(from, from + count);
  if (taken.length === count) return taken;
  throw malformed(`the file ends after ${taken.length} of ${count} ${what}`, lines.at(-1)?.number);
}

/** The `KEY : value` lines at the top of a file. */
export class Header {
  private readonly entries = new Map<string, { text: string; line: number }>();

  constructor(lines: Line[]) {
    for (const line of lines) {
      const colon = line.text.indexOf(':');
      if (colon < 0) throw line.fault(`expected "KEY : value", but found ${quote(line.text)}`);
      const key = line.text.slice(0, colon).trim().toUpperCase();
      this.entries.set(key, { text: line.text.slice(colon + 1).trim(), line: line.number });
    }
  }

  entry(key: string): { text: string; line: number } | undefined {
    return this.entries.get(key);
  }

  optional(key: string, range: Range): number | undefined {
    const entry = this.entries.get(key);
    return entry && numberOf(entry.text, key, range, entry.line);
  }

  required(key: string, range: Range): number {
    const value = this.optional(key, range);
    if (value === undefined) throw malformed(`the header has no ${key}`, 1);
    return value;
  }
}
