import { clockTime, formatTime, type Moment, secondsOf } from '../../model/time.js';

/** Writes figures for people. A benchmark's are in its file's units, which have no names. */
export interface Units {
  /** Also takes a local time such as `08:30`, which it leaves as it is. */
  time(moment: Moment): string;
  duration(seconds: number): string;
  distance(meters: number): string;
  energy(kwh: number): string;
  /** Round times between two, at most about `most` of them. */
  timeTicks(from: number, to: number, most: number): number[];
  durationTicks(from: number, to: number, most: number): number[];
}

const formats = [0, 1, 2].map(
  (digits) =>
    new Intl.NumberFormat('en', { minimumFractionDigits: digits, maximumFractionDigits: digits }),
);

export const figure = (value: number, digits = 0) => formats[digits].format(value);
export const cost = (value: number) => figure(value, 2);
export const percent = (soc: number) => `${Math.round(soc)}\u00a0%`;
export const counted = (count: number, noun: string) =>
  `${figure(count)} ${noun}${count === 1 ? '' : 's'}`;
export const sentence = (text: string) => text.charAt(0).toUpperCase() + text.slice(1);

/** Keeps each percent sign on the line of its number. */
export const unbroken = (message: string) => message.replace(/(?<=\d) %/g, '\u00a0%');

/** The daemon's messages begin in lower case. One that begins with an id must stay so. */
export function prose(message: string): string {
  const text = unbroken(message);
  return /^(an?|the|with|order|charger|no|there|this) /.test(text) ? sentence(text) : text;
}

/** Rounded down, so that a risk never reads as certainty. */
export function chance(probability: number): string {
  if (probability >= 1) return percent(100);
  return `${figure(Math.floor(probability * 1000 + 1e-6) / 10, 1)}\u00a0%`;
}

export function signed(change: number, write: (size: number) => string): string {
  const size = write(Math.abs(change));
  if (size === write(0)) return 'no change';
  return `${change < 0 ? '\u2212' : '+'}${size}`;
}

export function dayName(day: string): string {
  const style = { weekday: 'short', day: 'numeric', month: 'short', timeZone: 'UTC' } as const;
  return new Date(day).toLocaleDateString('en-GB', style);
}

/** The least of 1, 2 and 5 times a power of ten that is at least `least`. */
export function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((step) => step * power >= least) ?? 10);
}

export function roundTicks(from: number, to: number, most: number): number[] {
  return multiples(roundStep((to - from) / most), from, to);
}

function multiples(step: number, from: number, to: number, offset = 0): number[] {
  const first = Math.ceil((from + offset) / step);
  const length = Math.floor((to + offset) / step) - first + 1;
  return Array.from({ length: length || 0 }, (_, i) => (first + i) * step - offset);
}

const TICK_MINUTES = [5, 10, 15, 30, 60, 120, 180, 240, 360, 720];
const DAY_SECONDS = 86_400;

export function fleetUnits(timeZone: string): Units {
  return {
    time(moment) {
      if (typeof moment === 'string' && !moment.includes('T')) return moment;
      return clockTime(formatTime(secondsOf(moment), timeZone));
    },
    duration(seconds) {
      const minutes = Math.round(seconds / 60);
      if (minutes === 0 && seconds > 0) return `${Math.ceil(seconds)}\u00a0s`;
      if (minutes < 60) return `${minutes}\u00a0min`;
      return `${figure(Math.floor(minutes / 60))}:${String(minutes % 60).padStart(2, '0')}\u00a0h`;
    },
    distance: (meters) => `${figure(meters / 1000, meters < 1e5 ? 1 : 0)}\u00a0km`,
    energy: (kwh) => `${figure(kwh, kwh < 100 ? 1 : 0)}\u00a0kWh`,
    timeTicks(from, to, most) {
      const wallClock = secondsOf(`${formatTime(from, timeZone).slice(0, 19)}Z`);
      return multiples(clockStep((to - from) / most), from, to, wallClock - Math.round(from));
    },
    durationTicks: (from, to, most) => multiples(clockStep((to - from) / most), from, to),
  };
}

function clockStep(leastSeconds: number): number {
  const minutes = TICK_MINUTES.find((it) => it * 60 >= leastSeconds);
  return minutes ? minutes * 60 : Math.ceil(leastSeconds / DAY_SECONDS) * DAY_SECONDS;
}

const bareFormat = new Intl.NumberFormat('en', { maximumFractionDigits: 2 });
const bare = (value: Moment) => bareFormat.format(Number(value));

export const BENCHMARK_UNITS: Units = {
  time: bare,
  duration: bare,
  distance: bare,
  energy: bare,
  timeTicks: roundTicks,
  durationTicks: roundTicks,
};
