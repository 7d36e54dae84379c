import type { StatedRoute, StatedStop } from '../model/plan-schema.js';
import type { Break, Congestion, Vehicle, VehicleType } from '../model/problem.js';
import { secondsOf } from '../model/time.js';
import { type Arc, arcBetween } from '../travel/arcs.js';
import { congestionOn } from '../travel/congestion.js';
import { duringCharge, matchBreaks } from './breaks.js';
import { followCargo } from './cargo.js';
import { type Charge, chargeAt } from './charging.js';
import type { Findings } from './findings.js';
import type { Rulebook } from './rulebook.js';
import { type KnownStop, startOf } from './stops.js';

/** A route with its vehicle and its stops looked up. */
export interface KnownRoute {
  stated: StatedRoute;
  findings: Findings;
  vehicle: Vehicle;
  type: VehicleType;
  stops: KnownStop[];
  /** Every stop is known. */
  complete: boolean;
}

/** All that it takes to drive a route. */
export interface Itinerary extends KnownRoute {
  departure: number;
  legs: Leg[];
  untakenBreaks: Break[];
  /** The standard deviation of the energy draw that all arcs share. */
  energyShared: number;
}

/** A stop with the drive that leads to it. The figures are means on a clear road. */
export interface Leg extends KnownStop {
  meters: number;
  seconds: number;
  secondsDeviation: number;
  kwh: number;
  kwhDeviation: number;
  congestion: Congestion[];
  /** On board when it leaves. */
  load: number[];
  charge?: Charge;
  /** The start of a booked charge, or else minus infinity. */
  bookedFrom: number;
  /** A break that began with the charge before it. */
  whileCharging: boolean;
}

const STANDING_STILL: Arc = { meters: 0, seconds: 0 };

/** Checks a route's goods, chargers and roads. Undefined where it cannot be driven. */
export function itineraryOf(route: KnownRoute, rules: Rulebook): Itinerary | undefined {
  if (!route.complete) return undefined;
  const { problem } = rules;
  const { stops, vehicle, type } = route;
  const departure = departureOf(route, rules);
  const untakenBreaks = matchBreaks(stops, vehicle, departure);
  const loads = followCargo(stops, vehicle, type, rules);
  const kwhPerKm = consumptionRates(route, loads, rules);

  const legs = stops.map((stop, i): Leg => {
    const from = stops[i - 1]?.location ?? startOf(vehicle, rules);
    const arc =
      stop.kind === 'break' ? STANDING_STILL : arcBetween(problem.travel, from, stop.location);
    const kwh = arc.kwh ?? (arc.meters / 1000) * (kwhPerKm[i] ?? 0);
    const factor = type.batteryKwh === undefined ? 0 : vehicle.consumptionFactor;
    // Spreading the stop into a new object would make the whole audit several times slower.
    return Object.assign(stop, {
      meters: arc.meters,
      seconds: arc.seconds,
      secondsDeviation: arc.secondsDeviation ?? arc.seconds * problem.uncertainty.time,
      kwh: factor * kwh,
      kwhDeviation: factor * (arc.kwhDeviation ?? kwh * problem.uncertainty.energy),
      congestion: congestionOn(problem.congestion, from, stop.location),
      load: loads[i + 1] ?? [],
      charge: chargeAt(stop, type, rules),
      bookedFrom: stop.charger ? bookingOf(stop.stated) : -Infinity,
      whileCharging: duringCharge(stops, i) !== undefined,
    });
  });
  const cutOff = legs.filter(({ meters }) => !Number.isFinite(meters));
  for (const { findings, name } of cutOff) findings.report('no-road', `no road leads to ${name}`);
  if (cutOff.length > 0) return undefined;
  const energyShared = vehicle.energyShared ?? problem.uncertainty.energyShared;
  return { ...route, departure, legs, untakenBreaks, energyShared };
}

export function earliestDeparture(vehicle: Vehicle, { problem }: Rulebook): number {
  return Math.max(problem.startAt, vehicle.shift?.[0] ?? -Infinity);
}

function departureOf({ stated, vehicle }: KnownRoute, rules: Rulebook): number {
  const departure = stated.stops[0]?.kind === 'start' ? stated.stops[0].departure : undefined;
  return departure === undefined ? earliestDeparture(vehicle, rules) : secondsOf(departure);
}

function bookingOf({ arrival, start }: StatedStop): number {
  if (start === undefined) return -Infinity;
  const waits = arrival === undefined || secondsOf(start) > secondsOf(arrival) + 1;
  return waits ? secondsOf(start) : -Infinity;
}

/** The kWh a kilometre on the way to each stop. */
function consumptionRates({ stops, type }: KnownRoute, loads: number[][], rules: Rulebook) {
  const capacity = type.capacity[0] || Infinity;
  let delivered = 0;
  return stops.map(({ kind, order }, i) => {
    const fullness = rules.problem.benchmark?.leavesFull
      ? 1 - delivered / capacity
      : (loads[i]?.[0] ?? 0) / capacity;
    if (kind === 'delivery') delivered += order?.size[0] ?? 0;
    if (kind === 'load') delivered = 0;
    return type.kwhPerKm + (type.kwhPerKmFull - type.kwhPerKm) * fullness;
  });
}
