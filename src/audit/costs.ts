import { COST_PARTS, type CostParts, type Summary } from '../model/plan.js';
import type { RouteAudit } from './audit.js';
import type { Forecast } from './forecast.js';
import { latenessOf } from './limits.js';
import { quantile } from './normal.js';
import type { Rulebook } from './rulebook.js';

const HOUR = 3600;

/** How far every expected time and charge is moved towards the dearer side. */
interface Shift {
  seconds: number;
  soc: number;
  kwh: number;
}

export function total<Item>(items: readonly Item[], valueOf: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + valueOf(item), 0);
}

const costOf = (parts: CostParts) => total(COST_PARTS, (part) => parts[part]);

export function priceRoute(forecast: Forecast, rules: Rulebook): RouteAudit {
  const { itinerary, stops, duration } = forecast;
  const { completionProbability, durationHighSeconds } = itinerary.stated;
  const costParts = costPartsOf(forecast, rules, { seconds: 0, soc: 0, kwh: 0 });
  return {
    vehicle: itinerary.vehicle.id,
    cost: costOf(costParts),
    costParts,
    distanceMeters: total(itinerary.legs, ({ meters }) => meters),
    durationSeconds: duration.mean,
    durationHighSeconds: quantile(duration, rules.zTime),
    energyKwh: total(stops, ({ kwh }) => kwh),
    lowestSoc: itinerary.type.batteryKwh === undefined ? undefined : lowestSocOf(forecast),
    promised: { completionProbability, durationHighSeconds },
  };
}

/** What a route's cost may be off by, when its times and charges are off by so much. */
export function costSlackOf(forecast: Forecast, rules: Rulebook, by: Shift): number {
  const cost = (sign: number) =>
    costOf(
      costPartsOf(forecast, rules, {
        seconds: sign * by.seconds,
        soc: sign * by.soc,
        kwh: sign * by.kwh,
      }),
    );
  return Math.max(cost(1) - cost(0), cost(0) - cost(-1));
}

export function summarise(forecasts: Forecast[], routes: RouteAudit[], rules: Rulebook): Summary {
  const { costs, benchmark } = rules.problem;
  const costParts = Object.fromEntries(
    COST_PARTS.map((part) => [part, total(routes, (route) => route.costParts[part])]),
  ) as CostParts;
  const longest = routes.reduce((most, route) => Math.max(most, route.durationHighSeconds), 0);
  costParts.longestRoute = (costs.longestRoutePerHour * longest) / HOUR;
  if (benchmark?.robust) {
    const variance = total(forecasts, ({ duration }) => duration.variance);
    costParts.time += (costs.perHour * rules.zTime * Math.sqrt(variance)) / HOUR;
  }
  return {
    cost: costOf(costParts),
    costParts,
    vehicles: forecasts.filter(servesAnOrder).length,
    distanceMeters: total(routes, (route) => route.distanceMeters),
    durationSeconds: total(routes, (route) => route.durationSeconds),
    energyKwh: total(routes, (route) => route.energyKwh),
  };
}

const servesAnOrder = ({ itinerary }: Forecast) => itinerary.stops.some(({ order }) => order);

function lowestSocOf({ stops, itinerary }: Forecast): number {
  return stops.reduce((lowest, { soc }) => Math.min(lowest, soc), itinerary.vehicle.soc);
}

function costPartsOf(forecast: Forecast, rules: Rulebook, shift: Shift): CostParts {
  const { itinerary, stops, end } = forecast;
  const { vehicle, type, legs } = itinerary;
  const prices = { ...rules.problem.costs, ...type.costs };
  const moreCharged = (shift.soc / 100) * (type.batteryKwh ?? 0);
  const overtimeFrom = Math.max(itinerary.departure, vehicle.shift?.[1] ?? Infinity);
  const overtime = end + shift.seconds - overtimeFrom;
  const lateness = total(stops, (stop) => {
    const price = stop.leg.order && (stop.leg.order.latePerHour ?? prices.latePerHour);
    return (price ?? 0) * Math.max(0, latenessOf(stop, rules) + shift.seconds);
  });
  return {
    fixed: servesAnOrder(forecast) && !vehicle.underway ? prices.fixed : 0,
    time: (prices.perHour * (paidSeconds(forecast, rules) + shift.seconds)) / HOUR,
    distance: (prices.perKm * total(legs, ({ meters }) => meters)) / 1000,
    energy: prices.perKwh * (total(stops, ({ kwh }) => kwh) + shift.kwh),
    charging: total(stops, (s) => (s.leg.charger?.pricePerKwh ?? 0) * (s.chargedKwh + moreCharged)),
    overtime: (prices.overtimePerHour * Math.max(0, overtime)) / HOUR,
    lateness: lateness / HOUR,
    ...spareCosts(forecast, rules, shift),
    longestRoute: 0,
  };
}

function paidSeconds({ duration, itinerary }: Forecast, rules: Rulebook): number {
  const { robust, freeService } = rules.problem.benchmark ?? {};
  const service = total(itinerary.legs, (leg) => (leg.order ? leg.serviceSeconds : 0));
  // Under robust rules the quantile is of the whole fleet, and `summarise` adds it.
  return quantile(duration, robust ? 0 : rules.zTime) - (freeService ? service : 0);
}

function spareCosts(forecast: Forecast, rules: Rulebook, shift: Shift) {
  const parts = { spareTime: 0, spareCharge: 0 };
  if (!servesAnOrder(forecast)) return parts;
  const { spareTime, spareCharge } = rules.problem.costs;
  const { vehicle, type } = forecast.itinerary;
  const penalty = (weight: number, half: number, spare: number) =>
    (weight * half) / (half + Math.max(0, spare));
  if (spareTime) {
    const left = Math.min(
      (vehicle.shift?.[1] ?? Infinity) - forecast.end,
      (vehicle.maxDurationSeconds ?? Infinity) - forecast.duration.mean,
    );
    parts.spareTime = penalty(spareTime.weight, spareTime.halfSeconds, left - shift.seconds);
  }
  if (spareCharge && type.batteryKwh !== undefined) {
    const left = lowestSocOf(forecast) - type.reserveSoc;
    parts.spareCharge = penalty(spareCharge.weight, spareCharge.halfSoc, left - shift.soc);
  }
  return parts;
}
