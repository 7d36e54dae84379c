export type DecimalMark = '.' | ',';

export interface WrittenNumber {
  /** The value with each decimal mark. One is absent where the spelling rules it out. */
  '.'?: number;
  ','?: number;
  /** What follows the figure, such as `kg`. */
  unit: string;
}

const LONGEST_NUMBER = 60;
/** Most cells are one of these two, and need no more than a glance. */
const WHOLE = /^\d{1,15}$/;
const PLAIN = /^-?\d{1,3}[.,]\d{1,20}$/;

const SPELLINGS: [mark: DecimalMark, spelling: RegExp, grouping: RegExp][] = [
  ['.', /^[+-]?((\d+|[1-9]\d{0,2}([,\s'’]\d{3})+)(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i, /[,\s'’]/g],
  [',', /^[+-]?((\d+|[1-9]\d{0,2}([.\s'’]\d{3})+)(,\d*)?|,\d+)(e[+-]?\d+)?$/i, /[.\s'’]/g],
];

/** With typographic minus signs and full-width digits made plain. */
function inAscii(cell: string): string {
  return cell.replaceAll(/[−，－．０-９]/g, (sign) =>
    sign === '−' ? '-' : sign.normalize('NFKC'),
  );
}

/** Both readings of a figure such as `1,234`, `1.234,5` or `12 kg`. */
export function readNumber(cell: string): WrittenNumber {
  if (WHOLE.test(cell)) return { '.': Number(cell), ',': Number(cell), unit: '' };
  const text = cell.length > LONGEST_NUMBER ? '' : inAscii(cell);
  const [, figure = '', unit = ''] = /^(.*?\d[.,]?)\s*([%\p{L}][\p{L}\d/ .]*)?$/u.exec(text) ?? [];
  const scientific = /^e\d+$/i.test(unit);
  const written: WrittenNumber = { unit: scientific ? '' : unit };
  const digits = scientific ? text : figure;
  for (const [mark, spelling, grouping] of SPELLINGS) {
    if (spelling.test(digits)) {
      written[mark] = Number(digits.replaceAll(grouping, '').replace(',', '.'));
    }
  }
  return written;
}

/** The decimal mark that these cells prove, if they agree on one. */
export function provenMark(cells: string[]): DecimalMark | undefined {
  const marks = new Set<DecimalMark>();
  for (const written of cells.map(readNumber)) {
    if ((written['.'] === undefined) !== (written[','] === undefined)) {
      marks.add(written['.'] === undefined ? ',' : '.');
    }
  }
  return marks.size === 1 ? [...marks][0] : undefined;
}

const PART = String.raw`(\d+(?:[.,]\d+)?)\s*`;
const DEGREES = new RegExp(
  String.raw`^([NSEW]?)\s*([+-]?)${PART}(?:[°º]\s*(?:${PART}['′’]\s*(?:${PART}(?:["″”]|'')\s*)?)?)?([NSEW]?)$`,
  'i',
);

/** Degrees as `-3.7`, `50,93`, `3.7° W` or `50°55'48"N`. No coordinate has thousands. */
export function readDegrees(cell: string): number | undefined {
  if (PLAIN.test(cell)) return Number(cell.replace(',', '.'));
  const match = cell.length > LONGEST_NUMBER ? null : DEGREES.exec(inAscii(cell));
  if (!match) {
    const written = readNumber(cell);
    return written.unit ? undefined : (written['.'] ?? written[',']);
  }
  const [, before, sign, degrees, minutes, seconds, after] = match;
  const value = (part = '0') => Number(part.replace(',', '.'));
  const size = value(degrees) + value(minutes) / 60 + value(seconds) / 3600;
  return sign === '-' || /[SW]/i.test(`${before}${after}`) ? -size : size;
}
