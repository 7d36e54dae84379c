export type DateOrder = 'day-first' | 'month-first';

/** A date, a time of day or both, as a cell spells them. */
export interface WrittenTime {
  /** As `2027-01-11`, in each order that gives a real date. Absent: the cell holds no date. */
  days?: Partial<Record<DateOrder, string>>;
  /** Since midnight. */
  seconds?: number;
  /** Ahead of UTC. */
  offsetSeconds?: number;
}

export const DAY_SECONDS = 86_400;
const LONGEST_TIME = 60;
/** The serial number that spreadsheets give to 1 January 1970. */
const EPOCH_SERIAL = 25_569;

const MONTHS = [
  'jan',
  'feb',
  'mar|mär|mrz',
  'apr',
  'may|mai',
  'jun',
  'jul',
  'aug',
  'sep',
  'oct|okt',
  'nov',
  'dec|dez',
].map((start) => new RegExp(`^(${start})`));
const WEEKDAY = /^(mon|tue|wed|thu|fri|sat|sun)[a-z]*\.?,? /;
const ZONE = /(?<=:\d\d|\.\d+|\d{4}|m) ?(?:z|utc|gmt|(?:utc|gmt)?([+-])([01]?\d):?([0-5]\d)?)$/;
const CLOCK =
  /^(\d{1,2})(?:[:.h ]?(\d\d)(?:[:.]?(\d\d)(?:[.,]\d+)?)?)? ?(?:([ap])\.? ?m?\.?|h|hrs|uhr)?$/;

/** Each finds a date at the start of a cell. */
const DATES = [
  /^(?<year>\d{4})[-/.](?<month>\d{1,2})[-/.](?<day>\d{1,2})(?!\d)/,
  /^(?<year>(19|20)\d\d)(?<month>\d\d)(?<day>\d\d)(?=$|[t ]|\d{6}$)/,
  /^(?<day>\d{1,2})\. ?(?<month>\d{1,2})\. ?(?<year>\d{4}|\d\d(?= ))(?!\d)/,
  /^(?<day>\d{1,2})(st|nd|rd|th|\.)?[ /-]?(?<month>[a-zä]{3,9})[.,]?[ /-]?(?<year>\d{4}|\d\d)(?![\d:])/,
  /^(?<month>[a-z]{3,9})\.? (?<day>\d{1,2})(st|nd|rd|th)?,? (?<year>\d{4})/,
  /^(?<either>\d{1,2})[/-](?<other>\d{1,2})[/-](?<year>\d{4}|\d\d)(?!\d)/,
];
/** Where only a date can stand, `11.01.27` is no time of day. */
const SHORT_DOTTED_DATE = /^(?<day>\d{1,2})\.(?<month>\d{1,2})\.(?<year>\d\d)$/;

/** Undefined: it is no date or time. */
export function readTime(cell: string, wanted: 'date' | 'time' = 'time'): WrittenTime | undefined {
  if (cell.length > LONGEST_TIME) return undefined;
  const text = cell.toLowerCase().replaceAll(/\s+/g, ' ').replace(WEEKDAY, '');
  const counted = readCount(text);
  if (counted) return counted;
  const spellings = wanted === 'date' ? [...DATES, SHORT_DOTTED_DATE] : DATES;
  const date = spellings.map((spelling) => spelling.exec(text)).find(Boolean);
  if (!date) return readClock(text);
  const days = daysOf(date.groups ?? {});
  const rest = text.slice(date[0].length).replace(/^(t|,? (at )?)/, '');
  const clock = rest ? readClock(rest) : {};
  return clock && (days['day-first'] ?? days['month-first']) ? { days, ...clock } : undefined;
}

/** A spreadsheet's serial number, which counts days, or a Unix time in seconds or milliseconds. */
function readCount(text: string): WrittenTime | undefined {
  const value = Number(text.replace(',', '.'));
  if (/^0?[.,]\d+$/.test(text)) return { seconds: Math.round(value * DAY_SECONDS) };
  if (/^[3-6]\d{4}$/.test(text)) {
    return { days: momentAt((value - EPOCH_SERIAL) * DAY_SECONDS).days };
  }
  if (/^[3-6]\d{4}[.,]\d+$/.test(text)) return momentAt((value - EPOCH_SERIAL) * DAY_SECONDS);
  if (/^[1-3]\d{9}([.,]\d+)?$/.test(text)) return { ...momentAt(value), offsetSeconds: 0 };
  if (/^[1-3]\d{12}$/.test(text)) return { ...momentAt(value / 1000), offsetSeconds: 0 };
  return undefined;
}

function momentAt(epochSeconds: number): WrittenTime {
  const whole = Math.round(epochSeconds);
  const day = new Date(whole * 1000).toISOString().slice(0, 10);
  return { days: { 'day-first': day, 'month-first': day }, seconds: whole % DAY_SECONDS };
}

function readClock(text: string): WrittenTime | undefined {
  if (text === 'noon') return { seconds: DAY_SECONDS / 2 };
  const zone = ZONE.exec(text);
  const [, hourText, minutes = '0', seconds = '0', half] =
    CLOCK.exec(text.slice(0, zone?.index)) ?? [];
  if (
    !hourText ||
    Number(minutes) > 59 ||
    Number(seconds) > 59 ||
    (half && Number(hourText) > 12)
  ) {
    return undefined;
  }
  const hours = half ? (Number(hourText) % 12) + (half === 'p' ? 12 : 0) : Number(hourText);
  const total = 3600 * hours + 60 * Number(minutes) + Number(seconds);
  if (total > DAY_SECONDS) return undefined;
  if (!zone) return { seconds: total };
  const [, sign = '+', aheadHours = '0', aheadMinutes = '0'] = zone;
  return {
    seconds: total,
    offsetSeconds: Number(`${sign}1`) * (3600 * Number(aheadHours) + 60 * Number(aheadMinutes)),
  };
}

function daysOf({
  year = '',
  month,
  day,
  either = '',
  other = '',
}: Record<string, string | undefined>): NonNullable<WrittenTime['days']> {
  if (!month || !day) {
    return {
      'day-first': realDay(year, other, either),
      'month-first': realDay(year, either, other),
    };
  }
  const number = /\d/.test(month)
    ? month
    : String(MONTHS.findIndex((name) => name.test(month)) + 1);
  const only = realDay(year, number, day);
  return { 'day-first': only, 'month-first': only };
}

function realDay(year: string, month: string, day: string): string | undefined {
  const text = `${year.padStart(4, '20')}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`;
  return text >= '1970' && text < '2200' && new Date(text).toJSON()?.startsWith(text)
    ? text
    : undefined;
}

/** The order of day and month that these cells prove, if they agree on one. */
export function provenOrder(cells: Iterable<string>): DateOrder | undefined {
  const orders = new Set<DateOrder>();
  for (const cell of cells) {
    const days = /^\d{1,2}[/-]/.test(cell) ? readTime(cell)?.days : undefined;
    if (days && !days['month-first']) orders.add('day-first');
    if (days && !days['day-first']) orders.add('month-first');
  }
  return orders.size === 1 ? [...orders][0] : undefined;
}
