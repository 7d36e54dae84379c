import { makeOrder } from '../model/defaults.js';
import { arcBetween, straightMeters } from '../travel/arcs.js';
import { pointWithin } from './generators/day-region.js';
import { entryOf } from './look-up.js';
import { Random } from './random.js';
import { nearestSite } from './world/charge-errand.js';
import type { Driver } from './world/driver.js';
import type { World } from './world/world.js';

// Things to do to a running world. Each says what it did, or why there was nothing to do.

/** Points of charge that a drained van keeps, above its reserve and the way to the nearest charger. */
const DRAINED_SPARE_SOC = 6;
const LEAST_DRAIN_SOC = 5;
const RUSH = { radiusMeters: 8000, seconds: 2 * 3600, serviceSeconds: 300, priority: 2 };

const chargesAhead = ({ ahead }: Driver) => ahead.filter(({ kind }) => kind === 'charge');
const isOut = ({ van, ahead }: Driver) => van.log.leftAt !== undefined && ahead.length > 1;

function metersToCharge({ van, ahead }: Driver): number {
  let [meters, from] = [0, van.location];
  for (const { kind, location } of ahead) {
    meters += straightMeters(from, location);
    from = location;
    if (kind === 'charge') break;
  }
  return meters;
}

/** Leaves a van just enough to reach a charger. It takes the one that is farthest from its next charge. */
export function drainVan(world: World): string {
  const drivers = [...world.drivers.values()]
    .filter(isOut)
    .sort((a, b) => metersToCharge(b) - metersToCharge(a));
  for (const { van } of drivers) {
    const { battery, type, vehicle, location } = van;
    const site = nearestSite(van, world, world.now);
    if (!battery || !type.batteryKwh || !site) continue;
    const { meters } = arcBetween(world.problem.travel, location, site.charger.location);
    const way = (100 * type.kwhPerKmFull * (meters / 1000)) / type.batteryKwh;
    const [before, after] = [battery.soc, type.reserveSoc + 1.5 * way + DRAINED_SPARE_SOC];
    if (before - after < LEAST_DRAIN_SOC) continue;
    battery.soc = after;
    return `${vehicle.id} drains faster than planned, from ${Math.round(before)} % to ${Math.round(after)} %`;
  }
  return 'no van is on the road with charge to lose';
}

/** Takes a charger that a van is counting on, where there is one. */
export function breakCharger(world: World): string {
  const planned = [...world.drivers.values()].flatMap(chargesAhead);
  const working = [
    ...planned.map(({ ref }) => entryOf(world.sites, ref)),
    ...world.sites.values(),
  ].filter((site) => site.willServe(world.now));
  if (new Set(working).size <= 1) return 'the last working charger is spared';
  working[0].breakDown(world.now);
  return `${working[0].charger.id} breaks down`;
}

export function sendRushOrder(world: World): string {
  const id = `rush-${world.book.size - world.problem.orders.length + 1}`;
  const random = new Random(id, world.truth.seed);
  const { location: center } = random.pick(world.problem.depots);
  const size = world.problem.vehicleTypes[0].capacity.map((capacity) => Math.round(capacity / 100));
  world.addOrder(
    makeOrder({
      id,
      size,
      priority: RUSH.priority,
      pickup: {
        location: pointWithin(center, RUSH.radiusMeters, random),
        serviceSeconds: RUSH.serviceSeconds,
        windows: [[world.now, world.now + RUSH.seconds]],
      },
    }),
  );
  return `${id} comes in, to be picked up within two hours`;
}
