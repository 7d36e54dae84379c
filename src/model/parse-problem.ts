import { DayReader } from './day-reader.js';
import {
  DEFAULT_CONFIDENCE,
  DEFAULT_COSTS,
  DEFAULT_TRAVEL,
  DEFAULT_UNCERTAINTY,
  makeCharger,
  makeOrder,
  makeVehicle,
  makeVehicleType,
  withDefaults,
} from './defaults.js';
import { type Fault, throwIfAny } from './errors.js';
import { locationFaults } from './location-faults.js';
import { TIME_OF_DAY } from './local-time.js';
import type { Charger, Congestion, Order, Problem, Travel, Vehicle } from './problem.js';
import { PLACE_KINDS } from './problem.js';
import { problemFaults } from './problem-faults.js';
import {
  type ChargerInput,
  type CongestionInput,
  type OrderInput,
  problemSchema,
  type ProblemInput,
  type TravelInput,
  type VehicleInput,
} from './problem-schema.js';
import { dayOf } from './time.js';
import { validate } from './validate.js';

/** Checks a problem in the product's JSON form. Throws an `InputError` with all of its faults. */
export function parseProblem(json: unknown, now = Date.now() / 1000): Problem {
  const input = validate(problemSchema, json);
  const timeZone = input.timeZone ?? 'UTC';
  const dated = input.startAt !== undefined && !TIME_OF_DAY.test(input.startAt);
  const day = dayOf(dated ? Date.parse(input.startAt ?? '') / 1000 : now, timeZone);
  const reader = new DayReader(day, timeZone);
  const startAt = input.startAt ? reader.time(input.startAt, 'startAt') : Math.ceil(now);
  const problem = resolveProblem(input, startAt, reader);
  throwIfAny([
    ...reader.faults,
    ...consumptionFaults(input),
    ...problemFaults(problem),
    ...locationFaults(problem),
  ]);
  return problem;
}

/** Fills in defaults and times, without checks across items: for input that has passed them. */
export function resolveProblem(input: ProblemInput, startAt: number, reader: DayReader): Problem {
  const depots = (input.depots ?? []).map(({ charging, ...depot }) => ({
    ...depot,
    loadSeconds: depot.loadSeconds ?? 0,
    ...(charging && { charging: { ...charging, tariff: charging.tariff ?? [] } }),
  }));
  const vehicleTypes = input.vehicleTypes.map(makeVehicleType);
  const dimensions = vehicleTypes[0]?.capacity.length ?? 0;
  const depotIds = depots.map((depot) => depot.id);
  return {
    startAt,
    timeZone: input.timeZone ?? 'UTC',
    depots,
    vehicleTypes,
    vehicles: input.vehicles.map((v, i) => resolveVehicle(v, depotIds, reader, `vehicles[${i}]`)),
    chargers: (input.chargers ?? []).map((c, i) => resolveCharger(c, reader, `chargers[${i}]`)),
    orders: (input.orders ?? []).map((o, i) => resolveOrder(o, dimensions, reader, `orders[${i}]`)),
    goods: input.goods ?? 'parcels',
    travel: resolveTravel(input.travel, reader.faults),
    congestion: (input.congestion ?? []).map((period, i) =>
      resolveCongestion(period, reader, `congestion[${i}]`),
    ),
    uncertainty: withDefaults(DEFAULT_UNCERTAINTY, input.uncertainty ?? {}),
    confidence: withDefaults(DEFAULT_CONFIDENCE, input.confidence ?? {}),
    costs: withDefaults(DEFAULT_COSTS, input.costs ?? {}),
  };
}

export function resolveVehicle(
  { end, shift, waitUntil, breaks = [], ...rest }: VehicleInput,
  depotIds: string[],
  reader: DayReader,
  path: string,
): Vehicle {
  // A vehicle that starts on the road has no depot of its own to return to, so any will do.
  const home = typeof rest.start === 'string' ? rest.start : depotIds;
  return makeVehicle({
    ...rest,
    end: end === null ? [] : [end ?? home].flat(),
    shift: shift && reader.shift(shift, `${path}.shift`),
    ...(waitUntil !== undefined && { waitUntil: reader.time(waitUntil, `${path}.waitUntil`) }),
    breaks: breaks
      .map(({ durationSeconds, window }, i) => ({
        durationSeconds,
        window: reader.interval(window, `${path}.breaks[${i}].window`),
      }))
      .sort((a, b) => a.window[1] - b.window[1]),
  });
}

export function resolveCharger(input: ChargerInput, reader: DayReader, path: string): Charger {
  return makeCharger({
    ...input,
    openingHours: reader.windows(input.openingHours, `${path}.openingHours`),
    bookings: input.bookings?.map((pair, i) => reader.interval(pair, `${path}.bookings[${i}]`)),
  });
}

export function resolveOrder(
  input: OrderInput,
  dimensions: number,
  reader: DayReader,
  path: string,
): Order {
  const { pickup: _pickup, delivery: _delivery, visit: _visit, size = [], ...rest } = input;
  const length = Math.max(dimensions, size.length);
  const order = makeOrder({ ...rest, size: Array.from({ length }, (_, i) => size[i] ?? 0) });
  for (const kind of PLACE_KINDS) {
    const place = input[kind];
    if (!place) continue;
    order[kind] = {
      location: place.location,
      serviceSeconds: place.serviceSeconds ?? 0,
      windows: reader.windows(place.windows, `${path}.${kind}.windows`),
    };
  }
  return order;
}

function resolveCongestion(
  { timeFactor = 1, energyFactor = 1, ...period }: CongestionInput,
  reader: DayReader,
  path: string,
): Congestion {
  const [from, to] = reader.shift([period.from, period.to], path);
  return { ...period, from, to, timeFactor, energyFactor };
}

function resolveTravel(input: TravelInput | undefined, faults: Fault[]): Travel {
  if (input?.kind !== 'matrix') return withDefaults(DEFAULT_TRAVEL, input ?? {});
  const size = input.distances.length;
  const flatten = (rows: (number | null)[][], name: string) => {
    const uneven = rows.findIndex((row) => row.length !== size);
    if (rows.length === size && uneven < 0) {
      return Float64Array.from(rows.flat(), (cell) => cell ?? Infinity);
    }
    const path = `travel.${name}${uneven < 0 ? '' : `[${uneven}]`}`;
    faults.push({ code: 'invalid-value', message: `expected ${size} rows of ${size} cells`, path });
    return new Float64Array(0);
  };
  const { energies, energyDeviations, durationDeviations } = input;
  return {
    kind: 'matrix',
    size,
    distances: flatten(input.distances, 'distances'),
    durations: flatten(input.durations, 'durations'),
    energies: energies && flatten(energies, 'energies'),
    energyDeviations: energyDeviations && flatten(energyDeviations, 'energyDeviations'),
    durationDeviations: durationDeviations && flatten(durationDeviations, 'durationDeviations'),
  };
}

/** A battery with no consumption would be planned as one that never runs down. */
function consumptionFaults({ vehicleTypes, travel }: ProblemInput): Fault[] {
  if (travel?.kind === 'matrix' && travel.energies) return [];
  return vehicleTypes.flatMap((type, i): Fault[] => {
    if (type.batteryKwh === undefined || type.kwhPerKm !== undefined) return [];
    const message = `type "${type.id}" has a battery, so it needs "kwhPerKm"`;
    return [{ code: 'missing-value', message, path: `vehicleTypes[${i}].kwhPerKm` }];
  });
}
