import type { ImportOptions } from '../../formats/imports/options.js';
import { PERCENT, Row } from '../../formats/imports/row.js';
import { LOCATION_FIELDS } from '../../formats/imports/row-locations.js';
import { Table } from '../../formats/imports/table.js';
import { quote } from '../../formats/malformed.js';
import type { Fields } from '../../formats/sheets/columns.js';
import { readTime } from '../../formats/sheets/dates.js';
import { readDegrees } from '../../formats/sheets/numbers.js';
import { readSheet } from '../../formats/sheets/read-sheet.js';
import { InputError } from '../../model/errors.js';
import type { Telemetry } from '../../model/messages.js';

const FIELDS = {
  time: { synonyms: 'at, timestamp, datetime, fix time, zeit' },
  date: { synonyms: 'day, datum' },
  lat: LOCATION_FIELDS.lat,
  lon: LOCATION_FIELDS.lon,
  soc: { synonyms: 'state of charge, soc percent', suffix: /^%$/ },
  odometer: { units: { m: 1, meters: 1, km: 1000, mi: 1609.344, miles: 1609.344 } },
} satisfies Fields<string>;

type Field = keyof typeof FIELDS;

export interface TripPoint {
  /** Since the first point. */
  seconds: number;
  reading: Telemetry;
}

/** The rows of a log in the order of their times. Odd fixes are kept, as a tracker would send them. */
export async function readTrip(content: Uint8Array, options: ImportOptions): Promise<TripPoint[]> {
  const table = new Table(await readSheet(content, options), FIELDS, options, {});
  table.require('time');
  if (!table.has('soc')) for (const field of ['lat', 'lon'] as const) table.require(field);
  table.faults.throwIfAny();
  const points = table.rows.map((cells) => pointIn(new Row(table, cells)));
  table.faults.throwIfAny();
  const [first] = points.sort((a, b) => a.seconds - b.seconds);
  if (!first) throw new InputError({ code: 'missing-value', message: 'the log has no rows' });
  return points.map(({ seconds, reading }) => ({ seconds: seconds - first.seconds, reading }));
}

function pointIn(row: Row<Field>): TripPoint {
  const [lat, lon] = [degreesIn(row, 'lat', 90), degreesIn(row, 'lon', 180)];
  return {
    seconds: secondsIn(row) ?? 0,
    reading: {
      ...(lat !== undefined && lon !== undefined && { lat, lon }),
      soc: row.number('soc', PERCENT),
      odometerMeters: row.number('odometer'),
    },
  };
}

function degreesIn(row: Row<Field>, field: Field, limit: number): number | undefined {
  const text = row.text(field);
  if (text === undefined) return undefined;
  const degrees = readDegrees(text);
  if (degrees !== undefined && Math.abs(degrees) <= limit) return degrees;
  return row.fault(field, `expected degrees from -${limit} to ${limit}, but found ${quote(text)}`);
}

/** Only the time between rows matters, so the log's zone need not be known. */
function secondsIn(row: Row<Field>): number | undefined {
  const text = row.text('time') ?? '';
  const { seconds, offsetSeconds = 0, days: ownDays } = readTime(text) ?? {};
  if (seconds === undefined) {
    return row.fault('time', `expected a time such as 15:46:55, but found ${quote(text)}`);
  }
  const days = ownDays ?? readTime(row.text('date') ?? '', 'date')?.days;
  if (!days) return seconds - offsetSeconds;
  const day = days[row.table.orderOfDates() ?? 'day-first'] ?? days['month-first'];
  return Date.parse(day ?? days['day-first'] ?? '') / 1000 + seconds - offsetSeconds;
}
