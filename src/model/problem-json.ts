import type { Interval, MatrixTravel, Place, Problem } from './problem.js';
import type { ProblemInput, TravelInput } from './problem-schema.js';
import { formatTime } from './time.js';

/** The JSON form of a problem that is no benchmark; `parseProblem` reads it back. */
export function problemToJson({ benchmark: _benchmark, ...problem }: Problem): ProblemInput {
  const time = (seconds: number) => formatTime(seconds, problem.timeZone);
  const interval = ([from, to]: Interval): [string, string] => [time(from), time(to)];
  const place = (given?: Place) => given && { ...given, windows: given.windows.map(interval) };
  return {
    ...problem,
    startAt: time(problem.startAt),
    vehicles: problem.vehicles.map((vehicle) => ({
      ...vehicle,
      end: vehicle.end.length > 0 ? vehicle.end : null,
      shift: vehicle.shift && interval(vehicle.shift),
      waitUntil: vehicle.waitUntil === undefined ? undefined : time(vehicle.waitUntil),
      breaks: vehicle.breaks.map((rest) => ({ ...rest, window: interval(rest.window) })),
    })),
    chargers: problem.chargers.map((charger) => ({
      ...charger,
      openingHours: charger.openingHours.map(interval),
      bookings: charger.bookings.map(interval),
    })),
    orders: problem.orders.map((order) => ({
      ...order,
      pickup: place(order.pickup),
      delivery: place(order.delivery),
      visit: place(order.visit),
    })),
    travel: problem.travel.kind === 'matrix' ? matrixToJson(problem.travel) : problem.travel,
    congestion: problem.congestion.map((period) => ({
      ...period,
      from: time(period.from),
      to: time(period.to),
    })),
  };
}

function matrixToJson(travel: MatrixTravel): TravelInput {
  const { size, energies, energyDeviations, durationDeviations } = travel;
  const rows = (table: Float64Array) =>
    Array.from({ length: size }, (_, row) =>
      Array.from(table.subarray(row * size, (row + 1) * size), (cell) =>
        Number.isFinite(cell) ? cell : null,
      ),
    );
  return {
    kind: 'matrix',
    distances: rows(travel.distances),
    durations: rows(travel.durations),
    energies: energies && rows(energies),
    energyDeviations: energyDeviations && rows(energyDeviations),
    durationDeviations: durationDeviations && rows(durationDeviations),
  };
}
