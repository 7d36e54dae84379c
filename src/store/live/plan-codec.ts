import type { Plan, Route, Stop } from '../../model/plan.js';
import { formatTime, secondsOf } from '../../model/time.js';
import { differences, type PlanParts, runningSums } from './plan-parts.js';

// A version differs from the one before it in every time and charge, and in little else. So what
// stays is a shared part, and what drifts is a column of small differences, which deflates well.

/** Charge is stored to a hundredth of a percent. */
const SOC_STEPS = 100;

type StopOutline = Omit<Stop, 'arrival' | 'start' | 'departure' | 'soc' | 'socLow' | 'chargedKwh'>;

export interface PackedPlan extends Omit<Plan, 'routes' | 'unassigned'> {
  timeZone: string;
  routes: (Omit<Route, 'stops'> & { start: Stop })[];
  /** Parts: one for each route's stops after the start, and one for each unassigned order. */
  outlines: number[];
  unassigned: number[];
  /** One number for each of those stops, route after route. */
  columns: Record<'drive' | 'wait' | 'stay' | 'soc' | 'socLow', number[]>;
  /** One for each charging stop. */
  chargedKwh: (number | null)[];
}

const socSteps = (soc = 0) => Math.round(soc * SOC_STEPS);

/** The plan with its charge as exact as the history keeps it. */
export function storable(plan: Plan): Plan {
  const round = (soc?: number) => (soc === undefined ? undefined : socSteps(soc) / SOC_STEPS + 0);
  const roundStop = (stop: Stop): Stop =>
    stop.soc === undefined ? stop : { ...stop, soc: round(stop.soc), socLow: round(stop.socLow) };
  const routes = plan.routes.map((route) => ({ ...route, stops: route.stops.map(roundStop) }));
  return { ...plan, routes };
}

export function packPlan(plan: Plan, timeZone: string, parts: PlanParts): PackedPlan {
  const packed: PackedPlan = {
    ...plan,
    timeZone,
    routes: plan.routes.map(({ stops, ...route }) => ({ ...route, start: stops[0] })),
    outlines: plan.routes.map(({ stops }) => parts.put(stops.slice(1).map(outlineOf))),
    unassigned: differences(plan.unassigned.map((entry) => parts.put(entry))),
    columns: { drive: [], wait: [], stay: [], soc: [], socLow: [] },
    chargedKwh: [],
  };
  const { columns } = packed;
  for (const { stops } of plan.routes) {
    for (let i = 1; i < stops.length; i++) {
      const [before, stop] = [stops[i - 1], stops[i]];
      const used = socSteps(before.soc) - socSteps(stop.soc);
      columns.drive.push(secondsOf(stop.arrival) - secondsOf(before.departure));
      columns.wait.push(secondsOf(stop.start) - secondsOf(stop.arrival));
      columns.stay.push(secondsOf(stop.departure) - secondsOf(stop.start));
      columns.soc.push(used);
      columns.socLow.push(socSteps(before.socLow) - socSteps(stop.socLow) - used);
      if (stop.kind === 'charge') packed.chargedKwh.push(stop.chargedKwh ?? null);
    }
  }
  return packed;
}

function outlineOf(stop: Stop): StopOutline {
  const { arrival: _a, start: _s, departure: _d, soc: _c, socLow: _l, ...rest } = stop;
  const { chargedKwh: _chargedKwh, ...outline } = rest;
  return outline;
}

export function unpackPlan(packed: PackedPlan, parts: PlanParts): Plan {
  const { timeZone, outlines, columns, chargedKwh, ...plan } = packed;
  let cell = 0;
  let charge = 0;
  const stopAfter = (before: Stop, outline: StopOutline): Stop => {
    const arrival = secondsOf(before.departure) + columns.drive[cell];
    const start = arrival + columns.wait[cell];
    const stop: Stop = {
      ...outline,
      arrival: formatTime(arrival, timeZone),
      start: formatTime(start, timeZone),
      departure: formatTime(start + columns.stay[cell], timeZone),
    };
    if (before.soc !== undefined) {
      const used = columns.soc[cell];
      stop.soc = (socSteps(before.soc) - used) / SOC_STEPS;
      stop.socLow = (socSteps(before.socLow) - used - columns.socLow[cell]) / SOC_STEPS;
    }
    if (outline.kind === 'charge') stop.chargedKwh = chargedKwh[charge++] ?? undefined;
    cell++;
    return stop;
  };
  const routes = plan.routes.map(({ start, ...route }, i) => {
    const stops = [start];
    for (const outline of parts.get<StopOutline[]>(outlines[i])) {
      stops.push(stopAfter(stops[stops.length - 1], outline));
    }
    return { ...route, stops };
  });
  return { ...plan, routes, unassigned: runningSums(plan.unassigned).map((id) => parts.get(id)) };
}

export function partsOfPlan(packed: PackedPlan): number[] {
  return [...packed.outlines, ...runningSums(packed.unassigned)];
}
