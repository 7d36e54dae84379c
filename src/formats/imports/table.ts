import type { ImportReport } from '../../model/api.js';
import type { Fault } from '../../model/errors.js';
import { quote } from '../malformed.js';
import { type Fields, findHeader, type Header } from '../sheets/columns.js';
import { type DateOrder, provenOrder } from '../sheets/dates.js';
import { type DecimalMark, provenMark, readDegrees } from '../sheets/numbers.js';
import type { Sheet, SheetRow } from '../sheets/sheet.js';
import { FaultList } from './fault-list.js';
import { type ImportContext, type ImportOptions, listOf } from './options.js';
import { Tally } from './report.js';

const TOTAL = /^((grand |sub)?totals?|sum|summe|gesamt)\b/i;

/** A sheet whose columns have been matched with fields, and what was found wrong in it so far. */
export class Table<Field extends string> {
  readonly header: Header<Field>;
  /** The rows that hold data. */
  readonly rows: SheetRow[];
  readonly faults = new FaultList();
  readonly tally = new Tally();
  private readonly columnMarks = new Map<Field, DecimalMark | undefined>();
  private readonly asked = new Set<string>();
  private readonly narrowest: number;
  private dateOrder?: { proven?: DateOrder };

  constructor(
    private readonly sheet: Sheet,
    readonly fields: Fields<Field>,
    readonly options: ImportOptions,
    readonly context: ImportContext,
  ) {
    this.header = findHeader(sheet, fields, listOf(options.column));
    for (const fault of this.header.faults) this.faults.add(fault);
    this.rows = sheet.rows.filter(
      (row) => row.number > this.header.row.number && this.holdsData(row),
    );
    this.narrowest = this.rows.reduce((least, { width }) => Math.min(least, width), Infinity);
  }

  has(field: Field): boolean {
    return this.header.columns.has(field);
  }

  require(field: Field): void {
    if (this.has(field)) return;
    const unused = this.unusedColumns().slice(0, 20).map(quote).join(', ');
    const message = `no column holds "${field}"; name it with --column "${field}=TITLE"${unused && `. Not used so far: ${unused}`}`;
    this.faults.add({ code: 'missing-column', message, path: this.pathOf(this.header.row.number) });
  }

  /** A row wider than the header has slipped, unless all rows just end in a delimiter. */
  overflows({ cells, width }: SheetRow): boolean {
    const titles = this.header.row.width;
    return cells.length > titles || width > Math.max(titles, this.narrowest);
  }

  pathOf(row: number, field?: Field): string {
    const title = field && this.header.columns.get(field)?.title;
    return title ? `row ${row}, column ${title}` : `row ${row}`;
  }

  /** One option settles all doubts of a kind, so each column asks for it once. */
  askOnce(option: string, field: Field, row: number, message: string): void {
    if (this.asked.has(`${option} ${field}`)) return;
    this.asked.add(`${option} ${field}`);
    const fault: Fault = { code: 'ambiguous-value', message, path: this.pathOf(row, field) };
    this.faults.add(fault, row);
  }

  /**
   * How to read a figure such as `1,234`. Its mark is taken to part thousands only if
   * its own column proves that, since coordinates are often pasted in from elsewhere.
   */
  decimalMark(field: Field, figure: string): DecimalMark | undefined {
    if (this.sheet.fractions?.has(figure)) return '.';
    if (this.options.decimal) return this.options.decimal === 'point' ? '.' : ',';
    const usual = this.markIn('lat' as Field) ?? this.sheet.decimalMark;
    return this.markIn(field) ?? (usual && figure.includes(usual) ? usual : undefined);
  }

  /** How to read a date such as `03/04/2027`. */
  orderOfDates(): DateOrder | undefined {
    this.dateOrder ??= {
      proven: provenOrder(
        new Set([...this.header.columns.keys()].flatMap((field) => this.cellsOf(field))),
      ),
    };
    return this.options.dates ?? this.dateOrder.proven;
  }

  cellsOf(field: Field): string[] {
    const index = this.header.columns.get(field)?.index;
    return index === undefined ? [] : this.rows.map(({ cells }) => cells[index] ?? '');
  }

  unusedColumns(): string[] {
    const used = new Set([...this.header.columns.values()].map(({ index }) => index));
    return this.header.row.cells.filter((title, index) => title && !used.has(index));
  }

  report(): ImportReport {
    const columns = Object.fromEntries(
      [...this.header.columns].map(([field, { title }]) => [field, title]),
    );
    const { format } = this.sheet;
    return {
      format,
      rows: this.rows.length,
      columns,
      unusedColumns: this.unusedColumns(),
      notes: this.tally.notes(),
    };
  }

  private markIn(field: Field): DecimalMark | undefined {
    if (!this.columnMarks.has(field)) {
      // A workbook's own numbers are all spelled with a point here, which proves nothing about its
      // text.
      const telling = this.cellsOf(field).filter(
        (cell) => !this.sheet.fractions || cell.includes(','),
      );
      this.columnMarks.set(field, provenMark(telling));
    }
    return this.columnMarks.get(field);
  }

  private holdsData(row: SheetRow): boolean {
    const what = this.whatElse(row);
    if (what) this.tally.add(`passed over as ${what}`, `row ${row.number}`);
    return !what;
  }

  private whatElse(row: SheetRow): string | undefined {
    const { cells } = row;
    const titles = this.header.row.cells;
    const first = cells.find(Boolean) ?? '';
    if (cells.length === titles.length && cells.every((cell, i) => cell === titles[i])) {
      return 'a repeated header';
    }
    if (/^#\s/.test(first) && !this.hasLatitude(row)) return 'a comment';
    const isLast = row === this.sheet.rows.at(-1);
    return isLast && TOTAL.test(first) && !this.hasLatitude(row) ? 'a total' : undefined;
  }

  private hasLatitude({ cells }: SheetRow): boolean {
    const column = this.header.columns.get('lat' as Field);
    return Math.abs(readDegrees(cells[column?.index ?? -1] ?? '') ?? Infinity) <= 90;
  }
}
