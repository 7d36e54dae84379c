import { FILE_LIMITS, limitError } from '../limits.js';

/** A spreadsheet shows no more, and what lies beyond is the noise of binary fractions. */
const SHOWN_DIGITS = 15;

/** The cells of a CSV file or of one tab of a workbook, as trimmed text. */
export interface Sheet {
  format: string;
  /** Of a workbook's tab. */
  name?: string;
  /** Blank rows are left out. */
  rows: SheetRow[];
  /** Present where commas part the cells, so that a point is likely a decimal point. */
  decimalMark?: '.';
  /**
   * In a format that tells numbers from text: the numbers that could pass for thousands, such as
   * `1.234`.
   */
  fractions?: Set<string>;
}

export interface SheetRow {
  /** As a spreadsheet shows it, from 1. */
  number: number;
  /** Without the empty ones at the end. */
  cells: string[];
  /** With them. */
  width: number;
}

/** Collects rows, tidies their cells and holds them to the limits. */
export class RowCollector {
  readonly rows: SheetRow[] = [];
  readonly fractions = new Set<string>();
  private cellCount = 0;

  add(number: number, written: (string | number)[]): void {
    const cells = written.map((cell) =>
      typeof cell === 'string' ? tidy(cell) : this.figure(cell),
    );
    while (cells.at(-1) === '') cells.pop();
    if (cells.length === 0) return;

    this.cellCount += cells.length;
    this.rows.push({ number, cells, width: written.length });
    checkCount('rows', this.rows.length, FILE_LIMITS.rows, number);
    checkCount('columns', cells.length, FILE_LIMITS.columns, number);
    checkCount('cells', this.cellCount, FILE_LIMITS.cells, number);
    for (const { length } of cells) {
      checkCount('characters in a cell', length, FILE_LIMITS.cellCharacters, number);
    }
  }

  private figure(value: number): string {
    const exact = String(value);
    const text =
      exact.length > SHOWN_DIGITS && !Number.isInteger(value)
        ? String(Number(value.toPrecision(SHOWN_DIGITS)))
        : exact;
    if (text.at(-4) === '.') this.fractions.add(text);
    return text;
  }
}

function checkCount(what: string, count: number, limit: number, row: number): void {
  if (count > limit) throw limitError(`the sheet has too many ${what}`, limit, `row ${row}`);
}

/** Drops padding, invisible characters and the two ways of forcing text: `="007"` and `'007`. */
function tidy(cell: string): string {
  if (/^[\w.,:-]*$/.test(cell)) return cell;
  const text = cell
    .replaceAll(/[\u200B\u200E\u200F\u2060\uFEFF]/g, '')
    .trim()
    .normalize();
  if (text.startsWith('="') && text.endsWith('"')) return text.slice(2, -1);
  return /^'[\d=+\-@]/.test(text) ? text.slice(1) : text;
}
