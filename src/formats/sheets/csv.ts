import { CsvError, parse } from 'csv-parse/sync';
import { InputError } from '../../model/errors.js';
import { FILE_LIMITS, limitError } from '../limits.js';
import { RowCollector, type Sheet } from './sheet.js';

const DELIMITERS = ['\t', ';', '|', ','];
const SAMPLE_CHARACTERS = 32_768;

interface Layout {
  delimiter: string;
  /** How many delimiters most lines have, and how many those lines have in all. */
  marks: number;
  score: number;
}

export function parseCsv(whole: string, stated?: string): Sheet {
  const [hint = '', hinted] = /^"?sep=([^"\r\n])"?[,;\t]*(?=[\r\n])/i.exec(whole) ?? [];
  const text = whole.slice(hint.length);
  const chosen = stated ?? hinted;
  const { delimiter, marks } = layoutOf(text, chosen ? [chosen] : DELIMITERS);
  checkCellCount(text, delimiter);
  const collector = new RowCollector();
  // The parser builds an error for each row that is not as wide as the first, which would be slow
  // below a title. So it gets a first row of the usual width.
  const yardstick = `""${delimiter.repeat(marks)}\n`;
  const rowsSeen = ({ records, empty_lines }: Record<string, unknown>) =>
    Number(records) + Number(empty_lines) - 1;
  let uneven = 0;
  try {
    parse(yardstick + text, {
      delimiter,
      record_delimiter: ['\r\n', '\n', '\r'],
      ltrim: true,
      relax_quotes: true,
      relax_column_count: true,
      skip_empty_lines: true,
      max_record_size: FILE_LIMITS.rowCharacters,
      on_record(cells: string[], { records, empty_lines }) {
        if (cells.length !== marks + 1 && ++uneven > FILE_LIMITS.rows) {
          throw limitError('the sheet has too many rows', FILE_LIMITS.rows);
        }
        collector.add(rowsSeen({ records, empty_lines }), cells.map(unquoted));
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    throw refusal(error, `row ${rowsSeen(error) + 1}`);
  }
  const format = delimiter === '\t' ? 'TSV' : 'CSV';
  return { format, rows: collector.rows, ...(delimiter === ',' && { decimalMark: '.' }) };
}

function refusal({ code, message }: CsvError, path: string): InputError {
  if (code === 'CSV_MAX_RECORD_SIZE') {
    return limitError(
      'the row has too many characters, or a quotation mark that is never closed',
      FILE_LIMITS.rowCharacters,
      path,
    );
  }
  const cause =
    code === 'CSV_QUOTE_NOT_CLOSED'
      ? 'a quotation mark opens a cell, and none closes it'
      : message.slice(0, 200);
  return new InputError({ code: 'malformed-file', message: cause, path });
}

/** The parser leaves the quotation marks on a cell that has padding after them. */
function unquoted(cell: string): string {
  const isPadded = cell.startsWith('"') && cell.endsWith(' ') && cell.trimEnd().endsWith('"');
  return isPadded ? cell.trimEnd().slice(1, -1) : cell;
}

/**
 * Takes the delimiter that splits the most lines alike: decimal commas and titles do not reach
 * every line.
 */
function layoutOf(text: string, delimiters: string[]): Layout {
  const lines = text
    .slice(0, SAMPLE_CHARACTERS)
    .replaceAll(/"[^"]*"/g, '')
    .split(/[\r\n]+/);
  let best: Layout = { delimiter: delimiters.at(-1) ?? ',', marks: 0, score: 0 };
  for (const delimiter of delimiters) {
    const scores = new Map<number, number>();
    for (const line of lines) {
      const marks = line.split(delimiter).length - 1;
      const score = (scores.get(marks) ?? 0) + marks;
      scores.set(marks, score);
      if (score > best.score) best = { delimiter, marks, score };
    }
  }
  return best;
}

/** The parser holds a whole row before anything else can look at it. */
function checkCellCount(text: string, delimiter: string): void {
  let count = 0;
  for (let at = text.indexOf(delimiter); at >= 0; at = text.indexOf(delimiter, at + 1)) {
    if (++count > FILE_LIMITS.cells) {
      throw limitError('the sheet has too many cells', FILE_LIMITS.cells);
    }
  }
}
