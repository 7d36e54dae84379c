import type { ErrorCode } from '../../model/errors.js';
import { quote } from '../malformed.js';
import { keyOf, unitFactor } from '../sheets/columns.js';
import { readNumber } from '../sheets/numbers.js';
import type { SheetRow } from '../sheets/sheet.js';
import type { Table } from './table.js';

/** What a figure has to be. */
export interface Range {
  holds(value: number): boolean;
  wording: string;
}

const LARGEST = 1e9;
export const ANY: Range = { holds: () => true, wording: 'a number' };
const AMOUNT: Range = { holds: (value) => value >= 0, wording: 'a number from 0 up' };
export const POSITIVE: Range = { holds: (value) => value > 0, wording: 'a number above 0' };
export const PERCENT: Range = {
  holds: (value) => value >= 0 && value <= 100,
  wording: 'a percentage from 0 to 100',
};
export const INDEX: Range = {
  holds: (value) => Number.isInteger(value) && value >= 0,
  wording: 'a whole number from 0 up',
};
export const COUNT: Range = {
  holds: (value) => Number.isInteger(value) && value > 0,
  wording: 'a whole number above 0',
};

const LONGEST_ID = 200;
const MOST_NAMES = 1000;
const NO_VALUE = /^(null|n\/a|na|nan|none|\\n|[-–—])$/i;
/** What a spreadsheet makes of a long number: its last digits are lost. */
const SHORTENED_ID = /^\d[.,]\d+e\+\d+$/i;

const FLAGS = wordsFor([
  [true, 'true, yes, y, x, 1, ja, wahr, oui, available, active'],
  [false, 'false, no, n, 0, nein, falsch, non, unavailable, inactive'],
]);

/**
 * A table from words to what they mean. The first word of each list is the one that messages offer.
 */
export function wordsFor<Value>(lists: [Value, string][]): {
  values: Map<string, Value>;
  offered: string;
} {
  const entries = lists.flatMap(([value, words]) =>
    words.split(',').map((word) => [keyOf(word), value] as const),
  );
  return {
    values: new Map(entries),
    offered: lists.map(([, words]) => words.split(',')[0]).join(', '),
  };
}

/**
 * Reads the cells of one row by field. An empty cell gives undefined; so does a wrong one, with a
 * fault.
 */
export class Row<Field extends string> {
  /** False once a cell has been found wrong. */
  sound = true;

  constructor(
    readonly table: Table<Field>,
    private readonly row: SheetRow,
  ) {}

  get position(): number {
    return this.row.number;
  }

  fault(field: Field | undefined, message: string, code: ErrorCode = 'invalid-value'): undefined {
    this.sound = false;
    this.table.faults.add(
      { code, message, path: this.table.pathOf(this.position, field) },
      this.position,
    );
    return undefined;
  }

  /** Reports a cell that can be read in two ways, and the option that settles it. */
  doubt(field: Field, cause: string, option: string, [first, second]: [string, string]): undefined {
    this.sound = false;
    this.table.askOnce(
      option,
      field,
      this.position,
      `${cause}; say which with ${option} ${first} or ${option} ${second}`,
    );
    return undefined;
  }

  cell(field: Field): string {
    const column = this.table.header.columns.get(field);
    return (column && this.row.cells[column.index]) ?? '';
  }

  text(field: Field): string | undefined {
    const cell = this.cell(field);
    if (!NO_VALUE.test(cell)) return cell || undefined;
    this.table.tally.add(
      `${quote(cell)} was read as an empty cell`,
      this.table.pathOf(this.position, field),
    );
    return undefined;
  }

  /** Reports the field as missing if its cell is empty. */
  needs(field: Field): void {
    const cell = this.cell(field);
    if (!cell || NO_VALUE.test(cell)) this.fault(field, `"${field}" is missing`, 'missing-value');
  }

  id(field: Field, text = this.text(field)): string | undefined {
    if (text === undefined) return undefined;
    if (text.length > LONGEST_ID) {
      return this.fault(field, `an id has ${LONGEST_ID} characters at most`);
    }
    if (!SHORTENED_ID.test(text)) return text;
    return this.fault(
      field,
      `a spreadsheet has shortened this id to ${text}; format the column as text and export it again`,
    );
  }

  names(field: Field): string[] | undefined {
    const names = this.text(field)
      ?.split(/[,;|\r\n]/)
      .map((name) => name.trim())
      .filter(Boolean);
    if (names && names.length > MOST_NAMES) {
      return this.fault(field, `a list has ${MOST_NAMES} names at most`);
    }
    return names?.flatMap((name) => this.id(field, name) ?? []);
  }

  number(field: Field, range: Range = AMOUNT): number | undefined {
    const text = this.text(field);
    if (text === undefined) return undefined;
    const { '.': withPoint, ',': withComma, unit } = readNumber(text);
    let figure = withPoint ?? withComma;
    if (withPoint !== undefined && withComma !== undefined && withPoint !== withComma) {
      const mark = this.table.decimalMark(field, text);
      if (!mark) {
        return this.doubt(
          field,
          `${quote(text)} can be ${withPoint} or ${withComma}`,
          '--decimal',
          ['point', 'comma'],
        );
      }
      figure = mark === '.' ? withPoint : withComma;
    }
    const value = scaled(figure ?? Number.NaN, this.factor(field, unit));
    if (Math.abs(value) <= LARGEST && range.holds(value)) return value;
    return this.fault(field, `expected ${range.wording}, but found ${quote(text)}`);
  }

  /** In seconds, from minutes or from `0:05:00`. */
  duration(field: Field): number | undefined {
    const [, hours, minutes, seconds] =
      /^(\d{1,2}):([0-5]\d)(?::([0-5]\d))?$/.exec(this.cell(field)) ?? [];
    if (hours === undefined) {
      const figure = this.number(field);
      return figure && Math.round(figure * 60_000) / 1000;
    }
    if (seconds === undefined && Number(hours) > 1) {
      return this.fault(
        field,
        `${this.cell(field)} can be hours or minutes; write plain minutes, or h:mm:ss`,
        'ambiguous-value',
      );
    }
    return 3600 * Number(hours) + 60 * Number(minutes) + Number(seconds ?? 0);
  }

  word<Value>(field: Field, words: ReturnType<typeof wordsFor<Value>>): Value | undefined {
    const text = this.text(field);
    if (text === undefined) return undefined;
    return (
      words.values.get(keyOf(text)) ??
      this.fault(field, `expected one of ${words.offered}, but found ${quote(text)}`)
    );
  }

  flag(field: Field): boolean | undefined {
    return this.word(field, FLAGS);
  }

  /** One figure for each dimension, up to the last that is given. */
  dimensions(fields: Field[]): number[] | undefined {
    const figures = fields.map((field) => this.number(field));
    const count = figures.findLastIndex((figure) => figure !== undefined) + 1;
    return count > 0 ? figures.slice(0, count).map((figure) => figure ?? 0) : undefined;
  }

  /** NaN for a unit that the field does not know. */
  private factor(field: Field, unit: string): number {
    if (!unit) return this.table.header.columns.get(field)?.factor ?? 1;
    const spec = this.table.fields[field];
    return unitFactor(spec, unit) ?? (spec.suffix?.test(unit) ? 1 : Number.NaN);
  }
}

/** Without the noise that a product of binary fractions has in its last digits. */
function scaled(figure: number, factor: number): number {
  return factor === 1 ? figure : Number((figure * factor).toPrecision(15));
}

/** Leaves out the keys that have no value, as a person writing the JSON would. */
export function stated<Item extends object>(item: Item): Item {
  const kept: Partial<Item> = {};
  for (const key in item) if (item[key] !== undefined) kept[key] = item[key];
  return kept as Item;
}
