import { InputError } from '../../model/errors.js';
import { type Content, decode, startOf } from '../decode-text.js';
import { quote, unknownFormat } from '../malformed.js';
import { parseCsv } from './csv.js';
import type { Sheet } from './sheet.js';

export interface SheetOptions {
  encoding?: string;
  /** One character. */
  delimiter?: string;
  /** A workbook's tab, by its name or its number from 1. */
  sheet?: string;
}

/** The rows of a CSV file, or of a workbook's first tab that has any. */
export async function readSheet(content: Content, options: SheetOptions = {}): Promise<Sheet> {
  if (isWorkbook(content)) return (await readTabs(content, options.sheet))[0];
  return parseCsv((await decode(content, options.encoding)).text, options.delimiter);
}

export function isWorkbook(content: Content): content is Uint8Array {
  return typeof content !== 'string' && startOf(content) === '504b0304';
}

/** The tab that is asked for, or else all that have rows. */
export async function readTabs(bytes: Uint8Array, wanted?: string): Promise<[Sheet, ...Sheet[]]> {
  const tabs = await (await import('./xlsx.js')).parseXlsx(bytes);
  if (wanted === undefined) {
    const [first, ...others] = tabs.filter(({ rows }) => rows.length > 0);
    if (!first) throw unknownFormat('the workbook is empty');
    return [first, ...others];
  }
  const tab =
    tabs.find(({ name }) => name?.toLowerCase() === wanted.toLowerCase()) ??
    tabs[Number(wanted) - 1];
  if (tab) return [tab];
  const message = `the workbook has no tab ${quote(wanted)}, only ${tabs.map(({ name = '' }) => quote(name)).join(', ')}`;
  throw new InputError({ code: 'invalid-option', message, path: '--sheet' });
}
