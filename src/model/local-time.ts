import { Temporal } from 'temporal-polyfill';

export const TIME_OF_DAY = /^(([01]?\d|2[0-3]):[0-5]\d(:[0-5]\d)?|24:00(:00)?)$/;

/**
 * The epoch seconds of a time of day, such as `08:30`, on a date in a zone. A time that comes twice
 * is the first; one that the clocks skip is moved on by the gap and marked `skipped`.
 */
export function localTime(
  day: string,
  timeOfDay: string,
  timeZone: string,
): { seconds: number; skipped: boolean } {
  const [hours = 0, minutes = 0, seconds = 0] = timeOfDay.split(':').map(Number);
  const wall = Temporal.PlainDate.from(day).toPlainDateTime().add({ hours, minutes, seconds });
  const zoned = wall.toZonedDateTime(timeZone);
  return {
    seconds: zoned.epochMilliseconds / 1000,
    skipped: !zoned.toPlainDateTime().equals(wall),
  };
}
