/** A time in a plan: ISO 8601 with an offset or, for a benchmark, a number in the file's unit. */
export type Moment = string | number;

export function secondsOf(moment: Moment): number {
  return typeof moment === 'number' ? moment : Date.parse(moment) / 1000;
}

// Every zone changes its offset on a quarter of an hour, and asking Intl is slow.
const OFFSET_STEP_SECONDS = 900;
const MOST_CACHED_OFFSETS = 10_000;
const zones = new Map<string, { format: Intl.DateTimeFormat; offsets: Map<number, string> }>();

function offsetAt(seconds: number, timeZone: string): string {
  let zone = zones.get(timeZone);
  if (!zone) {
    const format = new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
    zone = { format, offsets: new Map() };
    zones.set(timeZone, zone);
  }
  const step = Math.floor(seconds / OFFSET_STEP_SECONDS);
  let offset = zone.offsets.get(step);
  if (offset === undefined) {
    if (zone.offsets.size >= MOST_CACHED_OFFSETS) zone.offsets.clear();
    offset = /[+-]\d\d:\d\d/.exec(zone.format.format(seconds * 1000))?.[0] ?? '+00:00';
    zone.offsets.set(step, offset);
  }
  return offset;
}

/** ISO 8601 with the zone's offset, to the whole second. */
export function formatTime(seconds: number, timeZone: string): string {
  const whole = Math.round(seconds);
  const offset = offsetAt(whole, timeZone);
  const minutes = Number(offset.slice(1, 3)) * 60 + Number(offset.slice(4));
  const ahead = (offset[0] === '-' ? -minutes : minutes) * 60_000;
  return new Date(whole * 1000 + ahead).toISOString().slice(0, 19) + offset;
}

/** The hours and minutes of a time that is written with its offset. */
export function clockTime(moment: Moment): string {
  return String(moment).slice(11, 16);
}

/** The date in the zone, as `2027-01-11`. */
export function dayOf(seconds: number, timeZone: string): string {
  return formatTime(Math.floor(seconds), timeZone).slice(0, 10);
}

export function isTimeZone(name: string): boolean {
  try {
    offsetAt(0, name);
    return true;
  } catch {
    return false;
  }
}
