import type { Van } from './world/van.js';
import type { World } from './world/world.js';

const FIGURES = [
  /** Vans that went out. */
  'vehicleDays',
  /** Those of them that charged on the way, that ran empty, and that fell below their reserve. */
  'charged',
  'stranded',
  'dips',
  /** Those that were not cancelled. */
  'orders',
  'unserved',
  'lateStops',
  /** With the price of the unserved orders. */
  'cost',
  'distanceMeters',
  'workSeconds',
  'stopChanges',
  'targetChanges',
] as const;

/** What really happened on a day, or summed over many. */
export type Outcome = Record<(typeof FIGURES)[number], number>;

/** A stop counts as late from this long after its window, which is also how exact a day's steps are. */
const GRACE_SECONDS = 60;

export function sumOutcomes(outcomes: Partial<Outcome>[]): Outcome {
  const sumOf = (figure: keyof Outcome) => outcomes.reduce((sum, o) => sum + (o[figure] ?? 0), 0);
  return Object.fromEntries(FIGURES.map((figure) => [figure, sumOf(figure)])) as Outcome;
}

export function outcomeOf(world: World, unservedPrice: number): Outcome {
  const unserved = world.book.unserved().length;
  return sumOutcomes([
    { orders: world.book.served.size + unserved, unserved, cost: unserved * unservedPrice },
    ...[...world.drivers.values()].map(({ van }) => outcomeOfVan(van, world)),
  ]);
}

function outcomeOfVan(van: Van, world: World): Partial<Outcome> {
  const { log } = van;
  if (log.leftAt === undefined) return {};
  const workSeconds = log.busyUntil - log.leftAt;
  return {
    vehicleDays: 1,
    charged: Number(log.charges > 0),
    stranded: Number(log.stranded),
    dips: Number(log.lowestSoc < van.type.reserveSoc || log.stranded),
    lateStops: log.lateStops.filter(({ seconds }) => seconds > GRACE_SECONDS).length,
    cost: runningCost(van, workSeconds, world) + latenessCost(van, world),
    distanceMeters: log.meters,
    workSeconds,
    stopChanges: log.stopChanges,
    targetChanges: log.targetChanges,
  };
}

function runningCost({ log, type, vehicle }: Van, workSeconds: number, { problem }: World): number {
  const prices = { ...problem.costs, ...type.costs };
  const overtimeSeconds = Math.max(0, log.busyUntil - (vehicle.shift?.[1] ?? Infinity));
  return (
    (vehicle.underway ? 0 : prices.fixed) +
    (prices.perHour * workSeconds + prices.overtimePerHour * overtimeSeconds) / 3600 +
    (prices.perKm * log.meters) / 1000 +
    prices.perKwh * log.kwh +
    log.chargingCost
  );
}

function latenessCost({ log }: Van, { problem }: World): number {
  return log.lateStops.reduce((sum, { order, seconds }) => {
    const own = problem.orders.find(({ id }) => id === order)?.latePerHour;
    return sum + ((own ?? problem.costs.latePerHour ?? 0) * seconds) / 3600;
  }, 0);
}
