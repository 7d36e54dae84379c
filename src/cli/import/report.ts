import type { ImportReport } from '../../model/api.js';
import { counted, printable } from '../terminal.js';

export function describeReport(report: ImportReport): string[] {
  const { format, encoding, rows, columns } = report;
  const used = Object.entries(columns).map(([field, title]) =>
    field === title ? field : `${title} as ${field}`,
  );
  return [
    `Read ${counted(rows, 'row')} of ${format}${encoding ? ` in ${encoding}` : ''}.`,
    ...(used.length > 0 ? [printable(`Columns used: ${used.join(', ')}`)] : []),
    ...describeOmissions(report),
  ];
}

/** What was passed over or assumed. */
export function describeOmissions({ unusedColumns, notes }: ImportReport): string[] {
  const unused = `Columns not used: ${unusedColumns.join(', ')} (map one with --column FIELD=TITLE)`;
  return [
    ...(unusedColumns.length > 0 ? [unused] : []),
    ...notes.map((note) => `Note: ${note}`),
  ].map(printable);
}
