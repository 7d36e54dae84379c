import { formatTime } from '../../model/time.js';
import { DAY_SECONDS } from './dates.js';

export interface Instants {
  /** In epoch seconds. They differ where the clocks change. */
  earlier: number;
  later: number;
  /** The clocks jump over this time, and the two are what it would be by either offset. */
  skipped: boolean;
}

/**
 * When a zone's clocks show a time of day. The zone's offsets are cached, which a sheet of many
 * times needs.
 */
export function instantsOf(day: string, seconds: number, timeZone: string): Instants {
  const wall = Date.parse(day) / 1000 + seconds;
  const shownAt = (instant: number) =>
    Date.parse(`${formatTime(instant, timeZone).slice(0, 19)}Z`) / 1000;
  const candidates = [wall - DAY_SECONDS, wall + DAY_SECONDS].map(
    (near) => wall - (shownAt(near) - near),
  );
  const real = candidates.filter((instant) => shownAt(instant) === wall);
  const instants = real.length > 0 ? real : candidates;
  return {
    earlier: Math.min(...instants),
    later: Math.max(...instants),
    skipped: real.length === 0,
  };
}

/** As `08:30`, with the seconds only if there are any. */
export function formatClock(seconds: number): string {
  const parts = [seconds / 3600, (seconds / 60) % 60, ...(seconds % 60 > 0 ? [seconds % 60] : [])];
  return parts.map((part) => String(Math.floor(part)).padStart(2, '0')).join(':');
}
