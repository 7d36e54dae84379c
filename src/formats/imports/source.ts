import type { ImportReport } from '../../model/api.js';
import { type Content, decode } from '../decode-text.js';
import { type Document, parseDocument } from '../document.js';
import { parseCsv } from '../sheets/csv.js';
import { isWorkbook, readTabs } from '../sheets/read-sheet.js';
import type { Sheet } from '../sheets/sheet.js';
import type { ImportOptions } from './options.js';

/** A file, parsed as far as its syntax goes. */
export type Source = { encoding?: string; guess?: string } & (
  | { document: Document }
  | { tabs: [Sheet, ...Sheet[]] }
);

export async function readSource(content: Content, options: ImportOptions): Promise<Source> {
  if (isWorkbook(content)) return { tabs: await readTabs(content, options.sheet) };
  const { text, ...decoding } = await decode(content, options.encoding);
  const document = await parseDocument(text);
  if (document) return { document, ...decoding };
  return {
    tabs: [parseCsv(text, options.delimiter === 'tab' ? '\t' : options.delimiter)],
    ...decoding,
  };
}

export function withDecoding(report: ImportReport, { encoding, guess }: Source): ImportReport {
  return {
    ...report,
    ...(encoding && { encoding }),
    notes: guess ? [guess, ...report.notes] : report.notes,
  };
}
