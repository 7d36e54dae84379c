import type { Plan, Route, Stop } from '../../model/plan.js';
import { isPlaceKind, type Order, type Problem } from '../../model/problem.js';
import { clockTime, formatTime, type Moment } from '../../model/time.js';

type Cell = string | number | undefined;

/** What a sheet can add from the problem: the windows that its times have to keep. */
type Context = Pick<Problem, 'orders' | 'timeZone'>;

/** Without the mark, Excel reads UTF-8 in the machine's legacy code page. */
const BYTE_ORDER_MARK = '\uFEFF';
const LONGEST_FILE_NAME = 60;

const TITLES = [
  'stop',
  'kind',
  'ref',
  'lat',
  'lon',
  'arrival',
  'start',
  'departure',
  'windows',
  'soc',
  'charge_to_soc',
  'load',
  'orders',
  'note',
];

/** One driver's stops as CSV, with times in the fleet's zone. */
export function runSheet(route: Route, context?: Context): string {
  const refs = new Set(route.stops.map((stop) => stop.ref));
  const orders = new Map(
    context?.orders.filter(({ id }) => refs.has(id)).map((order) => [order.id, order]),
  );
  const rows = route.stops.map((stop, i) =>
    rowOf(stop, i, context && windowsOf(stop, orders.get(stop.ref ?? ''), context.timeZone)),
  );
  return (
    BYTE_ORDER_MARK + [TITLES, ...rows].map((row) => `${row.map(csvCell).join(',')}\r\n`).join('')
  );
}

/**
 * The sheets of the vehicles that drive, by file names that are safe and distinct on any system.
 */
export function runSheets(plan: Plan, context?: Context): Map<string, string> {
  const sheets = new Map<string, string>();
  const taken = new Set<string>();
  for (const route of plan.routes.filter(({ stops }) => stops.length > 1)) {
    const stem = route.vehicle.replaceAll(/[^\p{L}\p{N}-]/gu, '_').slice(0, LONGEST_FILE_NAME);
    let name = stem;
    for (let copy = 2; taken.has(name.toLowerCase()); copy++) name = `${stem}_${copy}`;
    taken.add(name.toLowerCase());
    sheets.set(`${name}.csv`, runSheet(route, context));
  }
  return sheets;
}

function rowOf(stop: Stop, number: number, windows?: string): Cell[] {
  const { kind, ref, location, soc, chargeToSoc, load, orders } = stop;
  return [
    number,
    kind,
    ref,
    location.lat,
    location.lon,
    ...[stop.arrival, stop.start, stop.departure].map(wallTime),
    windows,
    soc && Math.round(soc),
    // Rounded up: a driver who stops short of the level takes a risk that was not planned.
    chargeToSoc && Math.min(100, Math.ceil(chargeToSoc)),
    load.map((amount) => Number(amount.toFixed(3))).join(' / '),
    orders?.join(', '),
    [stop.late && 'may be late', stop.whileCharging && 'begins while charging']
      .filter(Boolean)
      .join(', '),
  ];
}

function windowsOf({ kind }: Stop, order: Order | undefined, timeZone: string): string | undefined {
  const clock = (seconds: number) => clockTime(formatTime(seconds, timeZone));
  const windows = isPlaceKind(kind) ? order?.[kind]?.windows : undefined;
  return windows?.map((window) => window.map(clock).join('-')).join(', ');
}

function wallTime(moment: Moment): Cell {
  return typeof moment === 'number' ? moment : moment.slice(0, 16).replace('T', ' ');
}

/** Text that a spreadsheet would run as a formula gets a leading apostrophe. */
function csvCell(cell: Cell): string {
  if (typeof cell !== 'string') return String(cell ?? '');
  const text = /^([\t\r\n]|\s*[=+\-@＝＋－＠])/.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}
