import type { Plan, Route } from '../model/plan.js';
import type { StatedPlan, StatedRoute, StatedStop } from '../model/plan-schema.js';
import { PLACE_KINDS, type Problem, type StopRef, type Vehicle } from '../model/problem.js';
import { Line, linesOf } from './benchmarks/lines.js';
import { quote, unknownFormat } from './malformed.js';

// VRPLIB's solution format: `Route #1: 5 2 9` for each route, then `Cost: 784`. What it cannot say
// follows in lines that other readers keep as plain data: `Vehicle #1: v7` where the vehicles
// differ, and `Charge #1: 80 62.5` where charging is partial.

export function looksLikeSol(text: string): boolean {
  return /^Route #?\d+ ?:/m.test(text);
}

export function writeSol(problem: Problem, plan: Plan): string {
  const keyOf = ({ kind, ref }: { kind: string; ref?: string }) => `${kind} ${ref}`;
  const numbers = new Map(numberedStops(problem).map((stop, i) => [keyOf(stop), i + 1]));
  const numbersOf = (route: Route) => route.stops.flatMap((stop) => numbers.get(keyOf(stop)) ?? []);
  const routes = plan.routes.filter((route) => numbersOf(route).length > 0);
  const linesFor = (key: string, cellsOf: (route: Route) => (string | number)[]) =>
    routes.flatMap((route, i) => {
      const cells = cellsOf(route).join(' ').replaceAll(/\s/g, ' ');
      return cells ? [`${key} #${i + 1}: ${cells}\n`] : [];
    });
  const { benchmark, depots } = problem;
  return [
    ...linesFor('Route', numbersOf),
    `Cost: ${Number(plan.summary.cost.toFixed(6))}\n`,
    ...(benchmark && depots.length === 1 ? [] : linesFor('Vehicle', (route) => [route.vehicle])),
    ...(benchmark?.fullCharges
      ? []
      : linesFor('Charge', ({ stops }) => stops.flatMap((stop) => stop.chargeToSoc ?? []))),
  ].join('');
}

export function readSol(text: string, problem: Problem): StatedPlan {
  if (!problem.benchmark) {
    throw unknownFormat(
      'a .sol file holds too little of a plan for any problem but a benchmark; give the JSON',
    );
  }
  const lines = linesOf(text);
  const stops = numberedStops(problem);
  const [vehicleLines, chargeLines] = [
    linesByRoute(lines, 'Vehicle'),
    linesByRoute(lines, 'Charge'),
  ];
  const routes = [...linesByRoute(lines, 'Route')].map(([number, line], i) => {
    const named = vehicleLines.get(number);
    const vehicle = named
      ? problem.vehicles.find(({ id }) => id === named.text)
      : problem.vehicles[i];
    if (!vehicle) throw (named ?? line).fault('the instance has no vehicle for this route');
    return routeOf(vehicle, stopsOn(line, stops, chargeLines.get(number)));
  });
  return { routes };
}

/** Customers count from 1 in the order of their nodes, and chargers follow them. */
function numberedStops({ orders, chargers, benchmark }: Problem): StopRef[] {
  const places = orders.flatMap((order) =>
    PLACE_KINDS.flatMap((kind) =>
      order[kind] ? [{ kind, ref: order[kind].ref ?? order.id }] : [],
    ),
  );
  // Joining pickups with their deliveries has upset the file's order.
  if (benchmark && orders[0]?.pickup) places.sort((a, b) => Number(a.ref) - Number(b.ref));
  return [...places, ...chargers.map(({ id }) => ({ kind: 'charge' as const, ref: id }))];
}

/** What stands after `KEY #n:`, by n. */
function linesByRoute(lines: Line[], key: string): Map<string, Line> {
  const start = new RegExp(`^${key} #?(\\d+) ?:\\s*`);
  const found = new Map<string, Line>();
  for (const line of lines) {
    const [prefix, number] = start.exec(line.text) ?? [];
    if (!prefix || !number) continue;
    if (found.has(number)) throw line.fault(`${key} #${number} comes twice`);
    if (prefix !== line.text) {
      found.set(number, new Line(line.text.slice(prefix.length), line.number));
    }
  }
  return found;
}

function stopsOn(line: Line, stops: StopRef[], levels: Line | undefined): StatedStop[] {
  let charges = 0;
  return line.cells.map((cell) => {
    const stop = stops[Number(cell) - 1];
    if (!stop) throw line.fault(`${quote(cell)} is no stop; they count from 1 to ${stops.length}`);
    if (stop.kind !== 'charge') return stop;
    return { ...stop, chargeToSoc: levels?.value(charges++, 'the level to charge to') ?? 100 };
  });
}

function routeOf({ id, end: [depot] }: Vehicle, stops: StatedStop[]): StatedRoute {
  return {
    vehicle: id,
    stops: [{ kind: 'start', ref: depot }, ...stops, { kind: 'end', ref: depot }],
  };
}
