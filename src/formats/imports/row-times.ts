import { dayOf, formatTime } from '../../model/time.js';
import { quote } from '../malformed.js';
import { DAY_SECONDS, readTime, type WrittenTime } from '../sheets/dates.js';
import { formatClock, instantsOf } from '../sheets/wall-clock.js';
import type { Row } from './row.js';
import type { Table } from './table.js';

export type Span = [from: string, to: string];

/** The columns of one span of time: its two ends, or one that holds both. */
export interface SpanFields<Field> {
  from: Field;
  to: Field;
  whole?: Field;
  date?: Field;
  /** Times of day such as 22:00 to 06:00 run over midnight. */
  overnight?: boolean;
}

interface End<Field> {
  field: Field;
  text: string;
  day?: string;
  seconds?: number;
  offsetSeconds?: number;
}

const RANGE = /^(.{1,40}?)(?: - | to | bis |\s?[–—]\s?)(.{1,40})$|^([^-]{1,12})-([^-]{1,12})$/i;
const MOST_REMEMBERED = 10_000;

/**
 * Turns the times of a sheet into the product's: a bare `08:30`, or ISO 8601 in the fleet's zone.
 */
export class SpanReader<Field extends string> {
  private readonly fleetZone: string;
  private readonly sheetZone: string;
  private readonly today: string;
  /** Most rows share their times with others. */
  private readonly known = new Map<string, Span>();

  constructor(private readonly table: Table<Field>) {
    const { options, context } = table;
    this.fleetZone = context.fleet
      ? (context.fleet.timeZone ?? 'UTC')
      : (options.timeZone ?? 'UTC');
    this.sheetZone = options.timeZone ?? this.fleetZone;
    this.today = dayOf(context.now ?? Date.now() / 1000, this.fleetZone);
  }

  /**
   * An end that is left empty is the start or the end of the day. A date alone is the whole day.
   */
  read(row: Row<Field>, fields: SpanFields<Field>): Span | undefined {
    const texts = [fields.from, fields.to, fields.whole, fields.date].map(
      (field) => field && row.text(field),
    );
    const key = `${fields.from}\n${texts.join('\n')}`;
    const span = this.known.get(key) ?? this.resolve(row, fields, texts);
    if (span && row.sound && this.known.size < MOST_REMEMBERED) this.known.set(key, span);
    return span && [...span];
  }

  private resolve(
    row: Row<Field>,
    fields: SpanFields<Field>,
    [fromText, toText, whole, date]: (string | undefined)[],
  ): Span | undefined {
    let [from, to] = [this.end(row, fields.from, fromText), this.end(row, fields.to, toText)];
    if (fields.whole && whole && !fromText && !toText) {
      const [first, second] = RANGE.exec(whole)?.slice(1).filter(Boolean) ?? [];
      if (!second) {
        return row.fault(
          fields.whole,
          `expected two times, such as 08:00-12:00, but found ${quote(whole)}`,
        );
      }
      [from, to] = [
        this.end(row, fields.whole, first?.trim()),
        this.end(row, fields.whole, second.trim()),
      ];
    }
    const dated = fields.date && this.end(row, fields.date, date, 'date');
    if (!from || !to || (fields.date && !dated)) return undefined;
    const ownDay = from.day ?? dated?.day ?? to.day ?? this.table.options.day;
    if (!from.text && !to.text && !(fields.date && ownDay)) return undefined;

    // A workbook gives midnight as a bare date, so after a start with a time, a later date is that.
    const atMidnight = from.seconds !== undefined && ownDay && to.day && to.day > ownDay;
    const start = this.moment(row, { ...from, day: ownDay, seconds: from.seconds ?? 0 });
    const finish = this.moment(row, {
      ...to,
      day: to.day ?? ownDay,
      seconds: to.seconds ?? (atMidnight ? 0 : DAY_SECONDS),
    });
    if (!start || !finish) return undefined;
    if (finish.at >= start.at || (fields.overnight && start.bare && finish.bare)) {
      return [start.text, finish.text];
    }
    return row.fault(
      to.field,
      `it ends (${to.text}) before it begins (${from.text}); past midnight, give the dates too`,
    );
  }

  private end(
    row: Row<Field>,
    field: Field,
    text = '',
    wanted: 'date' | 'time' = 'time',
  ): End<Field> | undefined {
    if (!text) return { field, text };
    const written = readTime(text, wanted);
    if (!written || (wanted === 'date' && !written.days)) {
      const example =
        wanted === 'date'
          ? 'a date such as 2027-01-11'
          : 'a time such as 08:30 or 2027-01-11 08:30';
      return row.fault(field, `expected ${example}, but found ${quote(text)}`);
    }
    const { days, ...clock } = written;
    const day = days && this.dayIn(row, field, text, days);
    return days && !day ? undefined : { field, text, day, ...clock };
  }

  private dayIn(
    row: Row<Field>,
    field: Field,
    text: string,
    days: NonNullable<WrittenTime['days']>,
  ): string | undefined {
    const { 'day-first': dayFirst, 'month-first': monthFirst } = days;
    if (dayFirst === monthFirst) return dayFirst;
    const order = this.table.orderOfDates();
    if (order) {
      return days[order] ?? row.fault(field, `${quote(text)} is no date when read ${order}`);
    }
    const cause =
      dayFirst && monthFirst
        ? `${quote(text)} can be on ${dayFirst} or on ${monthFirst}`
        : 'the sheet has dates in both orders';
    return row.doubt(field, cause, '--dates', ['day-first', 'month-first']);
  }

  private moment(
    row: Row<Field>,
    end: End<Field> & { seconds: number },
  ): { at: number; text: string; bare?: true } | undefined {
    const { field, seconds, offsetSeconds, day = this.today } = end;
    const exact = (at: number) => ({ at, text: formatTime(at, this.fleetZone) });
    if (offsetSeconds !== undefined) return exact(Date.parse(day) / 1000 + seconds - offsetSeconds);

    const instants = instantsOf(day, seconds, this.sheetZone);
    const clear = instants.earlier === instants.later;
    if (clear && !end.day && this.sheetZone === this.fleetZone) {
      return { at: instants.earlier, text: formatClock(seconds), bare: true };
    }
    // Where the clocks change at midnight, an empty end still means the whole day.
    const choice = clear || !end.text ? 'later' : this.table.options.clockChange;
    if (choice) return exact(instants[choice]);
    const what = instants.skipped ? 'does not exist' : 'comes twice';
    const cause = `${formatClock(seconds)} ${what} on ${day} in ${this.sheetZone}, where the clocks change, so it can be ${exact(instants.earlier).text} or ${exact(instants.later).text}`;
    return row.doubt(field, cause, '--clock-change', ['earlier', 'later']);
  }
}
