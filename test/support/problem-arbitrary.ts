import fc from 'fast-check';

// Small problems, in the product's JSON form, with any mix of the model's features. The land is 40 km
// wide and the day begins at 08:00, so that batteries, windows and shifts all bind now and then.

const DAY_BEGINS = Date.parse('2027-01-11T08:00:00Z');

const time = (minutes) => new Date(DAY_BEGINS + minutes * 60_000).toISOString();
const between = (min, max, step = 1) =>
  fc
    .integer({ min: Math.round(min / step), max: Math.round(max / step) })
    .map((n) => Number((n * step).toFixed(4)));
const oneIn = (n, arbitrary) =>
  fc.oneof(
    { withCrossShrink: true },
    { weight: n - 1, arbitrary: fc.constant(undefined) },
    { weight: 1, arbitrary },
  );
const listOf = (item, minLength, maxLength) =>
  fc.array(item, { minLength, maxLength, size: 'max' });
const flag = (n, value) => oneIn(n, fc.constant(value));

const location = fc.record({ x: between(-20_000, 20_000, 500), y: between(-20_000, 20_000, 500) });
const span = (from, length) => fc.tuple(from, length).map(([a, b]) => [time(a), time(a + b)]);
const window = span(between(0, 300, 10), between(10, 180, 10));
const size = fc.tuple(between(0, 6), between(0, 3));
const skills = oneIn(6, fc.subarray(['cold', 'lift']));
const connectors = oneIn(5, fc.subarray(['ccs', 'type2']));
const curve = fc
  .tuple(between(20, 100, 10), between(30, 90, 10), between(5, 40, 5))
  .map(([kw, soc, above]) => [
    { soc: 0, kw },
    { soc, kw: Math.min(kw, above) },
  ]);

const vehicleCosts = {
  fixed: oneIn(3, between(0, 100, 10)),
  perHour: oneIn(2, between(0, 40, 5)),
  perKm: oneIn(3, between(0, 1, 0.1)),
  perKwh: oneIn(3, between(0, 1, 0.1)),
  overtimePerHour: oneIn(3, between(0, 60, 10)),
};

const vehicleType = fc.record({
  capacity: fc.tuple(between(5, 20), between(3, 12)),
  batteryKwh: fc.oneof(
    { weight: 5, arbitrary: between(15, 50, 5) },
    { weight: 1, arbitrary: fc.constant(undefined) },
  ),
  kwhPerKm: between(0.15, 0.3, 0.05),
  kwhPerKmFull: oneIn(2, between(0.3, 0.4, 0.05)),
  reserveSoc: oneIn(3, between(0, 20, 5)),
  chargeCurve: oneIn(2, curve),
  connectors,
  costs: oneIn(4, fc.record(vehicleCosts)),
});

const vehicle = fc.record({
  type: fc.nat(1),
  start: fc.oneof({ weight: 3, arbitrary: fc.nat(1) }, { weight: 1, arbitrary: location }),
  end: oneIn(3, fc.constantFrom('open', 'any', 'last')),
  soc: oneIn(2, between(5, 100, 5)),
  shift: oneIn(2, span(between(0, 60, 30), between(60, 540, 30))),
  overtimeSeconds: oneIn(4, between(0, 7200, 600)),
  skills: oneIn(2, fc.subarray(['cold', 'lift'])),
  stock: oneIn(8, size),
  available: flag(12, false),
  reloads: flag(4, false),
  breaks: oneIn(
    4,
    listOf(between(600, 2700, 300), 1, 2).map((lengths) =>
      lengths.map((durationSeconds, i) => ({
        durationSeconds,
        window: [time(90 + 180 * i), time(180 + 180 * i)],
      })),
    ),
  ),
  maxStops: oneIn(8, between(0, 6)),
  maxDistanceMeters: oneIn(8, between(20_000, 200_000, 10_000)),
  maxDurationSeconds: oneIn(8, between(3600, 21_600, 1800)),
  endSoc: oneIn(6, between(15, 60, 5)),
  consumptionFactor: oneIn(5, between(0.8, 1.4, 0.1)),
  energyShared: oneIn(8, between(0, 0.1, 0.02)),
  socDeviation: oneIn(8, between(0, 3)),
  underway: flag(4, true),
  locked: flag(12, true),
  hasNext: flag(3, true),
  hasSequence: flag(3, true),
});

const charger = fc.record({
  location,
  powerKw: fc.constantFrom(50, 150, 22),
  plugs: oneIn(2, between(1, 2)),
  available: flag(12, false),
  chargeCurve: oneIn(6, curve),
  plugSeconds: oneIn(3, between(0, 300, 60)),
  connectors,
  openingHours: oneIn(6, listOf(window, 1, 2)),
  pricePerKwh: oneIn(3, between(0, 1, 0.1)),
  bookings: oneIn(5, listOf(window, 1, 2)),
});

const place = fc.record({
  location,
  serviceSeconds: oneIn(2, between(0, 900, 60)),
  windows: oneIn(3, listOf(window, 1, 2)),
});

const order = fc.record({
  places: fc.oneof(
    { weight: 3, arbitrary: fc.record({ delivery: place }) },
    { weight: 1, arbitrary: fc.record({ pickup: place }) },
    { weight: 1, arbitrary: fc.record({ pickup: place, delivery: place }) },
    { weight: 1, arbitrary: fc.record({ visit: place }) },
  ),
  size,
  skills,
  priority: oneIn(4, between(0, 2)),
  depot: oneIn(5, fc.nat(1)),
  latePerHour: oneIn(8, between(0, 100, 10)),
  vehicle: oneIn(10, fc.nat(2)),
  isOnBoard: flag(8, true),
});

const congestion = fc.record({
  during: window,
  timeFactor: between(1, 2.5, 0.25),
  energyFactor: oneIn(2, between(1, 1.3, 0.1)),
  area: oneIn(2, fc.record({ center: location, radiusMeters: between(5000, 20_000, 5000) })),
});

const matrix = fc.record({
  /** Arcs take these in turn, so the triangle inequality need not hold. */
  detours: listOf(between(1, 2, 0.1), 1, 7),
  everyNthMissing: oneIn(3, between(5, 23)),
  hasEnergies: flag(3, true),
  hasDeviations: flag(3, true),
});

const draft = fc.record({
  depots: listOf(fc.record({ location, loadSeconds: oneIn(2, between(0, 900, 300)) }), 1, 2),
  vehicleTypes: listOf(vehicleType, 1, 2),
  vehicles: listOf(vehicle, 1, 3),
  chargers: listOf(charger, 0, 3),
  orders: listOf(order, 0, 8),
  goods: flag(4, 'bulk'),
  matrix: oneIn(4, matrix),
  congestion: oneIn(4, listOf(congestion, 1, 2)),
  uncertainty: fc.constantFrom(
    { time: 0, energy: 0, energyShared: 0 },
    undefined,
    { time: 0.05, energy: 0.2, energyShared: 0 },
    { time: 0.25, energy: 0, energyShared: 0.1 },
  ),
  confidence: oneIn(
    2,
    fc.record({ energy: fc.constantFrom(0.99, 0.9), time: fc.constantFrom(0.8, 0.95) }),
  ),
  costs: fc.record({
    ...vehicleCosts,
    latePerHour: oneIn(8, between(0, 100, 10)),
    longestRoutePerHour: oneIn(6, between(0, 20, 5)),
    spareTime: oneIn(
      6,
      fc.record({ weight: between(1, 20), halfSeconds: between(600, 3600, 600) }),
    ),
    spareCharge: oneIn(6, fc.record({ weight: between(1, 20), halfSoc: between(5, 20, 5) })),
  }),
});

/** Gives JSON that `parseProblem` accepts. */
export const problemArbitrary = draft.map((drawn) => problemOf(JSON.parse(JSON.stringify(drawn))));

function problemOf({ matrix, congestion = [], ...drawn }) {
  const named = (prefix, items) => items.map((item, i) => ({ id: `${prefix}${i}`, ...item }));
  const idIn = (items, n) => (n === undefined ? undefined : items[n % items.length].id);
  const [depots, vehicleTypes] = [named('d', drawn.depots), named('t', drawn.vehicleTypes)];
  const vehicles = named('v', drawn.vehicles);

  const orders = named('o', drawn.orders).map(({ places, isOnBoard, ...order }, i) => ({
    ...order,
    ...places,
    depot: places.pickup || places.visit ? undefined : idIn(depots, order.depot),
    vehicle: idIn(vehicles, order.vehicle),
    carrier: isOnBoard && !places.visit ? idIn(vehicles, order.vehicle ?? i) : undefined,
  }));
  const problem = {
    ...drawn,
    startAt: time(0),
    depots,
    vehicleTypes,
    vehicles: vehicles.map(({ hasNext, hasSequence, start, end, ...vehicle }) => ({
      ...vehicle,
      ...commitmentsOf(vehicle.id, orders, hasNext, hasSequence),
      type: idIn(vehicleTypes, vehicle.type),
      start: typeof start === 'number' ? idIn(depots, start) : start,
      end: { open: null, any: depots.map(({ id }) => id), last: depots.at(-1).id }[end],
      stock: drawn.goods === 'bulk' ? vehicle.stock : undefined,
    })),
    chargers: named('c', drawn.chargers),
    orders: orders.map(({ carrier: _carrier, ...order }) => order),
    congestion: congestion.map(({ during: [from, to], ...period }) => ({ from, to, ...period })),
  };
  return JSON.parse(JSON.stringify(matrix ? withMatrix(problem, matrix) : problem));
}

function commitmentsOf(id, orders, hasNext, hasSequence) {
  const stopsOf = (order) =>
    ['pickup', 'delivery', 'visit']
      .filter((kind) => order[kind] && !(kind === 'pickup' && order.carrier))
      .map((kind) => ({ kind, ref: order.id }));
  const carried = orders.filter(({ carrier }) => carrier === id);
  const pinned = orders.filter(({ carrier, vehicle }) => !carrier && vehicle === id);
  return {
    onboard: carried.map((order) => order.id),
    next: hasNext && carried.flatMap(stopsOf)[0],
    sequence: hasSequence && [...carried, ...pinned].flatMap(stopsOf),
  };
}

function withMatrix(problem, { detours, everyNthMissing, hasEnergies, hasDeviations }) {
  const places = problem.orders.flatMap((order) => [order.pickup, order.delivery, order.visit]);
  const locations = [
    ...[...problem.depots, ...problem.chargers, ...places].map((item) => item?.location),
    ...problem.vehicles.map(({ start }) => start),
  ].filter((item) => typeof item === 'object');
  locations.forEach((item, index) => (item.index = index));
  const table = (perMeter) =>
    locations.map((from) =>
      locations.map((to) => {
        const cell = from.index * locations.length + to.index;
        if (from !== to && cell % everyNthMissing === 0) return null;
        return Math.hypot(from.x - to.x, from.y - to.y) * detours[cell % detours.length] * perMeter;
      }),
    );
  const travel = {
    kind: 'matrix',
    distances: table(1),
    durations: table(0.08),
    energies: hasEnergies && table(0.0002),
    energyDeviations: hasDeviations && table(0.00003),
    durationDeviations: hasDeviations && table(0.01),
  };
  return { ...problem, travel };
}
