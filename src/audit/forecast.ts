import type { Interval } from '../model/problem.js';
import { driveThrough } from '../travel/congestion.js';
import { Battery } from './battery.js';
import type { Charge } from './charging.js';
import type { Itinerary, Leg } from './itinerary.js';
import { atLeast, type Normal, quantile, sum } from './normal.js';
import type { Rulebook } from './rulebook.js';

/**
 * What to expect at a stop, with every random quantity taken to be normal. That is exact without
 * uncertainty. With it, two sound calculations differ, and the slacks say by how much at most.
 */
export interface StopForecast {
  leg: Leg;
  /** When the stop could begin: the arrival, or for a break while charging the charge's start. */
  ready: Normal;
  arrival: Normal;
  start: Normal;
  departure: Normal;
  slackSeconds: number;
  /** On the way here. */
  kwh: number;
  chargedKwh: number;
  /** On arrival. */
  soc: number;
  socLow: number;
  slackSoc: number;
  /** Of all the energy used so far. */
  slackKwh: number;
}

export interface Forecast {
  itinerary: Itinerary;
  stops: StopForecast[];
  duration: Normal;
  /** When the last stop is expected to be over. */
  end: number;
  slackSeconds: number;
  slackSoc: number;
  slackKwh: number;
}

/** Draws beyond this many standard deviations are too rare to move a mean. */
const REACH = 4;
const PROBES = [0.5, 1, 1.5, 2, 3, REACH].flatMap((z) => [-z, z]);
/** A soundly placed quantile of energy can lie this much closer to the mean than the normal one. */
const ENERGY_LENIENCY = 0.99;

export function forecastOf(itinerary: Itinerary, rules: Rulebook): Forecast {
  const forecaster = new Forecaster(itinerary, rules);
  const stops: StopForecast[] = [];
  for (const leg of itinerary.legs) stops.push(forecaster.visit(leg, stops.at(-1)));
  const last = stops.at(-1);
  const { mean: end, variance } = last?.departure ?? { mean: itinerary.departure, variance: 0 };
  return {
    itinerary,
    stops,
    duration: { mean: end - itinerary.departure, variance },
    end,
    slackSeconds: last?.slackSeconds ?? 0,
    slackSoc: last?.slackSoc ?? 0,
    slackKwh: last?.slackKwh ?? 0,
  };
}

/** When a driver who is ready at a time may begin: in the first window that has not closed. */
export function openingFor(time: number, windows: Interval[], rounding: number): number {
  return windows.find(([, closes]) => time <= closes + rounding)?.[0] ?? -Infinity;
}

class Forecaster {
  private clock: Normal;
  private readonly battery: Battery;
  private readonly socPerKwh: number;
  /** All variance so far, whether or not a wait has absorbed it. */
  private timeVariance = 0;
  /** What hangs on an either-or, such as which of two windows is met. */
  private doubtSeconds = 0;
  private doubtKwh = 0;

  constructor(
    itinerary: Itinerary,
    private readonly rules: Rulebook,
  ) {
    this.clock = { mean: itinerary.departure, variance: 0 };
    this.battery = new Battery(itinerary, Boolean(rules.problem.benchmark?.robust));
    this.socPerKwh = 100 / (itinerary.type.batteryKwh ?? Infinity);
  }

  private get doubtSoc(): number {
    return this.doubtKwh * this.socPerKwh + this.battery.doubt;
  }

  visit(leg: Leg, before?: StopForecast): StopForecast {
    const kwh = this.drive(leg);
    const arrival = this.clock;
    const { zEnergy, zTime, problem } = this.rules;
    const soc = this.battery.level.mean;
    const socLow = this.battery.low(zEnergy * (problem.benchmark ? 1 : ENERGY_LENIENCY));
    const ready = before && leg.whileCharging ? before.start : arrival;
    const begin = this.wait(ready, leg);
    const served = { mean: begin.mean + leg.serviceSeconds, variance: begin.variance };
    this.clock = served.mean >= arrival.mean ? served : arrival;
    const chargedKwh = leg.charge ? this.charge(leg.charge) : 0;
    const approximation = (Math.max(1, zTime) * Math.sqrt(this.timeVariance)) / 2;
    return {
      leg,
      ready,
      arrival,
      start: begin.mean >= arrival.mean ? begin : arrival,
      departure: this.clock,
      slackSeconds: this.doubtSeconds + approximation,
      kwh,
      chargedKwh,
      soc,
      socLow,
      slackSoc: this.doubtSoc,
      slackKwh: this.doubtKwh,
    };
  }

  /** Moves the clock and the battery to the leg's arrival, and gives the kWh used. */
  private drive(leg: Leg): number {
    const free = atLeast({ mean: leg.seconds, variance: leg.secondsDeviation ** 2 }, 0);
    let factor = 1;
    if (leg.congestion.length > 0) factor = this.crawl(leg, free);
    else this.spend(free);
    this.battery.use(leg.kwh * factor * this.socPerKwh, leg.kwhDeviation * factor * this.socPerKwh);
    return leg.kwh * factor;
  }

  private spend(seconds: Normal): void {
    this.clock = sum(this.clock, seconds);
    this.timeVariance += seconds.variance;
  }

  /** Drives through congestion, which stretches deviations with the time. Gives the energy factor. */
  private crawl({ congestion, kwh }: Leg, free: Normal): number {
    const { mean: leaves, variance } = this.clock;
    const pass = (delay: number, deviations = 0) => {
      const seconds = Math.max(0, quantile(free, deviations));
      const passage = driveThrough(congestion, leaves + delay, seconds);
      return { arrival: leaves + delay + passage.seconds, factor: passage.energyFactor };
    };
    const middle = pass(0);
    const deviation = Math.sqrt(variance);
    const carried = ((pass(deviation).arrival - pass(-deviation).arrival) / 2) ** 2;
    const own = ((pass(0, 1).arrival - pass(0, -1).arrival) / 2) ** 2;

    const doubt = this.doubtSeconds + this.rules.timeRounding;
    const factors = PROBES.map((z) => pass(z * deviation + Math.sign(z) * doubt, z).factor);
    const offBy = Math.max(...factors.map((factor) => Math.abs(factor - middle.factor)));
    // The worst case can lie between two probes.
    this.doubtKwh += 2 * offBy * kwh;
    const later = pass(doubt).arrival - middle.arrival;
    const earlier = middle.arrival - pass(-doubt).arrival;
    this.doubtSeconds += Math.max(doubt, later, earlier) - doubt;

    this.timeVariance += own + Math.max(0, carried - variance);
    this.clock = { mean: middle.arrival, variance: carried + own };
    return middle.factor;
  }

  private wait(ready: Normal, { windows, bookedFrom }: Leg): Normal {
    const { timeRounding, zTime } = this.rules;
    const booked = atLeast(ready, bookedFrom);
    const spread = (REACH + zTime) * Math.sqrt(this.timeVariance);
    const reach = spread + this.doubtSeconds + 2 * timeRounding;
    const lastOpens = windows.at(-1)?.[0] ?? Infinity;
    const beginning = (time: number) =>
      Math.max(booked.mean, openingFor(Math.min(time, lastOpens), windows, 0));
    // Where it is open which window is met, a plan may count on either.
    this.doubtSeconds += beginning(booked.mean + reach) - beginning(booked.mean - reach);
    return atLeast(booked, openingFor(booked.mean, windows, timeRounding));
  }

  /** Moves the clock and the battery to the end of a charge, and gives the kWh charged. */
  private charge(charge: Charge): number {
    const { level } = this.battery;
    // Three Gauss-Hermite points follow the bends of the curve closely enough.
    const seconds = (deviations: number) => charge.secondsFrom(quantile(level, deviations));
    const [low, middle, high] = [seconds(-Math.sqrt(3)), seconds(0), seconds(Math.sqrt(3))];
    const mean = (low + 4 * middle + high) / 6;
    const variance = ((low - mean) ** 2 + 4 * (middle - mean) ** 2 + (high - mean) ** 2) / 6;
    this.spend({ mean, variance });
    this.doubtSeconds += charge.secondsFrom(level.mean - this.doubtSoc) - middle;
    this.battery.chargeTo(charge.toSoc);
    return (atLeast(level, charge.toSoc).mean - Math.max(0, level.mean)) / this.socPerKwh;
  }
}
