import type { Summary } from '../model/plan.js';
import type { Problem } from '../model/problem.js';
import { clockTime, type Moment } from '../model/time.js';
import { counted } from './terminal.js';

/** Writes a plan's figures for people. */
export interface Units {
  distance(meters: number): string;
  duration(seconds: number): string;
  energy(kwh: number): string;
  time(moment: Moment): string;
}

const FLEET_UNITS: Units = {
  distance: (meters) => `${(meters / 1000).toFixed(1)} km`,
  duration(seconds) {
    const minutes = Math.round(seconds / 60);
    return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, '0')} h`;
  },
  energy: (kwh) => `${kwh.toFixed(1)} kWh`,
  time: clockTime,
};

const bare = (figure: Moment) => Number(figure).toFixed(2);

/** A benchmark's figures are in its file's units, which have no names. */
const BENCHMARK_UNITS: Units = { distance: bare, duration: bare, energy: bare, time: bare };

export function unitsOf(problem: Problem): Units {
  return problem.benchmark ? BENCHMARK_UNITS : FLEET_UNITS;
}

export function soc(level: number | undefined): string | undefined {
  return level === undefined ? undefined : `${Math.round(level)} %`;
}

/** Rounded down, so that a risk never reads as certainty. */
export function chance(probability: number | undefined): string | undefined {
  return probability === undefined
    ? undefined
    : `${(Math.floor(probability * 1e4 + 1e-6) / 100).toFixed(2)} %`;
}

export function describeSummary(summary: Summary, units: Units): string {
  return [
    `cost ${summary.cost.toFixed(2)}`,
    counted(summary.vehicles, 'vehicle'),
    `distance ${units.distance(summary.distanceMeters)}`,
    `duration ${units.duration(summary.durationSeconds)}`,
    ...(summary.energyKwh > 0 ? [`energy ${units.energy(summary.energyKwh)}`] : []),
  ].join(', ');
}
