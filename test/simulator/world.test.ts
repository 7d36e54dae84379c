import { describe, expect, test } from 'vitest';
import { parseProblem } from '../../src/model/parse-problem.js';
import { driveDay } from '../../src/simulator/drive-day.js';
import { outcomeOf } from '../../src/simulator/outcome.js';
import { drawTruth } from '../../src/simulator/truth/truth.js';
import { World } from '../../src/simulator/world/world.js';

const START = Date.parse('2027-01-11T08:00:00Z') / 1000;
const km = (x) => ({ x: x * 1000, y: 0 });

/** A straight road on which a kilometre takes a minute and one percent of the battery. */
function road({ vehicle = {}, ...changes } = {}) {
  return parseProblem({
    startAt: '2027-01-11T08:00:00Z',
    travel: { kind: 'straight', speedKmh: 60, detourFactor: 1 },
    uncertainty: { time: 0, energy: 0, energyShared: 0 },
    depots: [{ id: 'home', location: km(0), loadSeconds: 600 }],
    vehicleTypes: [
      {
        id: 'van',
        capacity: [10],
        batteryKwh: 50,
        kwhPerKm: 0.5,
        chargeCurve: [{ soc: 80, kw: 15 }],
      },
    ],
    vehicles: ['a', 'b'].map((id) => ({ id, type: 'van', start: 'home', ...vehicle })),
    chargers: [
      { id: 'near', location: km(30), powerKw: 30, plugs: 1 },
      { id: 'far', location: km(40), powerKw: 30 },
    ],
    orders: [
      { id: 'parcel', size: [10], delivery: { location: km(20), serviceSeconds: 300 } },
      { id: 'call', visit: { location: km(10), windows: [['09:00', '09:10']] } },
    ],
    ...changes,
  });
}

const LOAD = { kind: 'load', ref: 'home', location: km(0), orders: ['parcel'] };
const DELIVER = { kind: 'delivery', ref: 'parcel', location: km(20) };
const VISIT = { kind: 'visit', ref: 'call', location: km(10) };
const END = { kind: 'end', ref: 'home', location: km(0) };
const charge = (chargeToSoc) => ({ kind: 'charge', ref: 'near', location: km(30), chargeToSoc });

function route(vehicle, ...stops) {
  const times = { arrival: START, start: START, departure: START };
  return { vehicle, stops: [{ kind: 'start' }, ...stops].map((stop) => ({ ...times, ...stop })) };
}

function worldOf(problem = road(), alter = (_truth) => {}) {
  const truth = drawTruth(problem, 'modelled', 1);
  alter(truth);
  return new World(problem, truth);
}

/** Drives to the end, and gives the news other than readings, a stop as "vehicle kind minute". */
async function drive(world, ...routes) {
  const heard = [];
  for (const given of routes) world.follow(given);
  await driveDay(world, async (news) => {
    for (const { kind, vehicle, stop } of news.filter((item) => item.kind !== 'reading')) {
      heard.push(stop ? `${vehicle} ${stop.kind} ${Math.round((stop.at - START) / 60)}` : kind);
    }
  });
  return heard;
}

describe('a driver', () => {
  test('loads, serves, waits for a window and comes home', async () => {
    const world = worldOf();
    const heard = await drive(world, route('a', LOAD, DELIVER, VISIT, END));
    expect(heard).toEqual(['a load 10', 'a delivery 35', 'a visit 60', 'a end 70']);
    expect(world.drivers.get('a').van.battery.soc).toBeCloseTo(60);
    expect(outcomeOf(world, 100)).toMatchObject({ vehicleDays: 1, unserved: 0, lateStops: 0 });
    expect(outcomeOf(world, 100).cost).toBeCloseTo(70 / 60);
  });

  test('uses more energy with a load, and in the cold', async () => {
    const vehicleTypes = [
      { id: 'van', capacity: [10], batteryKwh: 50, kwhPerKm: 0.5, kwhPerKmFull: 0.75 },
    ];
    const world = worldOf(road({ vehicleTypes }), (truth) => (truth.coldFactor = 1.2));
    await drive(world, route('a', LOAD, DELIVER, END));
    expect(world.drivers.get('a').van.log.kwh).toBeCloseTo(1.2 * (15 + 10));
  });

  test('cannot deliver what was never loaded', async () => {
    const world = worldOf();
    expect(await drive(world, route('a', DELIVER, END))).toEqual(['a end 45']);
    expect(outcomeOf(world, 100).unserved).toBe(2);
  });

  test('who leaves late misses a window', async () => {
    const world = worldOf(road(), (truth) => (truth.vehicles.get('a').readyAt += 4200));
    expect(await drive(world, route('a', VISIT))).toEqual(['a visit 80']);
    expect(outcomeOf(world, 0).lateStops).toBe(1);
  });

  test('turns round on the road for a new route, which counts as a change', async () => {
    const world = worldOf();
    world.follow(route('a', charge(100), END));
    world.advanceTo(START + 900);
    expect(await drive(world, route('a', END))).toEqual(['a end 30']);
    expect(outcomeOf(world, 0).stopChanges).toBe(1);
  });

  test('sees no change in a stale route that repeats what is done', async () => {
    const world = worldOf();
    const planned = route('a', LOAD, DELIVER, END);
    world.follow(planned);
    world.advanceTo(START + 2400);
    expect(await drive(world, planned)).toEqual(['a end 55']);
    expect(outcomeOf(world, 0).stopChanges).toBe(0);
  });

  test('is stranded where the battery runs empty, and another can collect the goods', async () => {
    const world = worldOf(road({ vehicle: { soc: 15 } }));
    expect(await drive(world, route('a', LOAD, DELIVER, END))).toEqual(['a load 10', 'breakdown']);
    expect(world.drivers.get('a').van.location.x).toBeCloseTo(15_000);
    expect(outcomeOf(world, 0)).toMatchObject({ stranded: 1, dips: 1 });

    world.drivers.get('b').van.battery.soc = 100;
    await drive(world, route('b', { kind: 'pickup', ref: 'parcel', location: km(15) }, DELIVER));
    expect(world.book.unserved()).toEqual(['call']);
  });
});

describe('charging', () => {
  test('follows the curve, and a second van waits for the plug', async () => {
    const heard = await drive(worldOf(), route('a', charge(90)), route('b', charge(80)));
    expect(heard).toEqual(['a charge 60', 'b charge 69']);
  });

  test('waits for strangers to leave, and says so once', async () => {
    const world = worldOf(road(), (truth) =>
      truth.chargers.get('near').busy.push([START, START + 3000]),
    );
    expect(await drive(world, route('a', charge(80)))).toEqual(['charger-busy', 'a charge 60']);
  });

  test('moves to the nearest other charger when one is broken', async () => {
    const failure = { at: START, announced: false };
    const world = worldOf(road(), (truth) => (truth.chargers.get('near').failure = failure));
    expect(await drive(world, route('a', charge(80)))).toEqual(['charger-broken', 'a charge 65']);
  });

  test('holds a break', async () => {
    const breaks = [{ durationSeconds: 1800, window: ['08:00', '10:00'] }];
    const rest = { kind: 'break', location: km(30), whileCharging: true };
    const heard = await drive(worldOf(road({ vehicle: { breaks } })), route('a', charge(80), rest));
    expect(heard).toEqual(['a charge 40', 'a break 60']);
  });
});

test('a day as modelled has exactly the stated uncertainty', async () => {
  const problem = road({ uncertainty: { time: 0.15, energy: 0.1, energyShared: 0.05 } });
  const logs = Array.from({ length: 3000 }, (_, seed) => {
    const world = new World(problem, drawTruth(problem, 'modelled', seed));
    world.follow(route('a', { ...END, location: km(20) }, END));
    world.advanceTo(START + 9000);
    return world.drivers.get('a').van.log;
  });
  const expectSpread = (values, mean, deviation) => {
    const average = (terms) => terms.reduce((a, b) => a + b) / terms.length;
    expect(average(values) / mean).toBeCloseTo(1, 2);
    expect(Math.sqrt(average(values.map((v) => (v - mean) ** 2))) / deviation).toBeCloseTo(1, 1);
  };
  expectSpread(
    logs.map(({ kwh }) => kwh),
    20,
    Math.hypot(20 * 0.05, 10 * 0.1, 10 * 0.1),
  );
  expectSpread(
    logs.map(({ busyUntil }) => busyUntil - START),
    2400,
    Math.hypot(180, 180),
  );
});
