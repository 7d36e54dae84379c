import { localTime } from '../../model/local-time.js';

const DAY_MS = 86_400_000;

export function addDays(day: string, days: number): string {
  return new Date(Date.parse(day) + days * DAY_MS).toISOString().slice(0, 10);
}

export function startOfDay(day: string, timeZone: string): number {
  return localTime(day, '00:00', timeZone).seconds;
}

export function laterDay(day: string, other: string | undefined): string {
  return other !== undefined && other > day ? other : day;
}
