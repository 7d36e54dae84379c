import { CsvError, parse } from 'csv-parse/sync';
import { InputError } from '../../model/errors.js';
import { limitError } from '../limits.js';
import { RowCollector, type Sheet } from './sheet.js';

const DELIMITERS = ['\t', ';', ',', '|'];
const SAMPLE_CHARACTERS = 32_768;
/** A spreadsheet's own limit; blank rows count. */
const MOST_LINES = 1_048_576;

export function parseCsv(whole: string, stated?: string): Sheet {
  const [hint = '', hinted] = /^"?sep=(.)"?[,;\t]*(?=[\r\n])/i.exec(whole) ?? [];
  const text = whole.slice(hint.length);
  const delimiter = stated ?? hinted ?? delimiterOf(text);
  const collector = new RowCollector();
  let number = 0;
  try {
    parse(text, {
      delimiter,
      record_delimiter: ['\r\n', '\n', '\r'],
      ltrim: true,
      relax_quotes: true,
      relax_column_count: true,
      on_record(cells: string[]) {
        if (++number > MOST_LINES) throw limitError('the file has too many lines', MOST_LINES);
        collector.add(number, cells);
        return null;
      },
    });
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    const message =
      error.code === 'CSV_QUOTE_NOT_CLOSED'
        ? 'a quotation mark opens a cell, and none closes it'
        : error.message;
    throw new InputError({ code: 'malformed-file', message, path: `row ${number + 1}` });
  }
  const format = delimiter === '\t' ? 'TSV' : 'CSV';
  return { format, rows: collector.rows, ...(delimiter === ',' && { decimalMark: '.' }) };
}

/** The one that splits the most lines alike: decimal commas and titles do not reach every line. */
function delimiterOf(text: string): string {
  const lines = text
    .slice(0, SAMPLE_CHARACTERS)
    .replaceAll(/"[^"]*"/g, '')
    .split(/[\r\n]+/);
  const scores = DELIMITERS.map((delimiter) => {
    const marksByWidth = new Map<number, number>();
    for (const line of lines) {
      const marks = line.split(delimiter).length - 1;
      marksByWidth.set(marks, (marksByWidth.get(marks) ?? 0) + marks);
    }
    return Math.max(...marksByWidth.values());
  });
  return DELIMITERS[scores.indexOf(Math.max(...scores))] ?? ',';
}
