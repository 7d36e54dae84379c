import { InputError } from '../../model/errors.js';
import type { ProblemInput } from '../../model/problem-schema.js';
import { rounded } from '../geometry.js';
import { Random } from '../random.js';

export interface RandomScenarioOptions {
  /** Depots, customers and chargers together. */
  nodes: number;
  vehiclesPerDepot: number[];
  seed: number;
  /** The map's side. Without it, the most up to the paper's 100 at which every customer is in range. */
  side?: number;
}

type Table = number[][];

const PAPER_SIDE = 100;
const BATTERY = 100;
const CONSUMPTION = 1.85;
const CHARGING_RATE = 3;
/** Above the quantile of 0.999, since a route shares its risk among its legs. */
const SAFE_DEVIATIONS = 3.6;

/**
 * A scenario of section 7 of Pustilnik and Borrelli (2024). A unit of length is a kilometre and takes
 * a minute, so a plan's cost is in the paper's units. Nodes come as depots, chargers, customers.
 */
export function generateRandomScenario(options: RandomScenarioOptions): ProblemInput {
  const { nodes, vehiclesPerDepot, seed } = options;
  const firstCharger = vehiclesPerDepot.length;
  const firstCustomer = firstCharger + Math.max(1, Math.round(nodes / 10));
  if (nodes <= firstCustomer) {
    const message = `${nodes} nodes leave no customer beside ${firstCustomer} depots and chargers`;
    throw new InputError({ code: 'invalid-value', message, path: '--nodes' });
  }
  const random = new Random('random-scenario', seed);
  const points = Array.from({ length: nodes }, () => [random.share(), random.share()]);
  const lengths = points.map(([x, y]) => points.map(([toX, toY]) => Math.hypot(x - toX, y - toY)));
  const timeShares = drawDeviationShares(nodes, random);
  const energyShares = drawDeviationShares(nodes, random);
  const side = options.side ?? widestSafeSide(lengths, energyShares, firstCharger, firstCustomer);

  const table = (perUnit: number, shares?: Table) =>
    lengths.map((row, a) =>
      row.map((length, b) => rounded(length * side * perUnit * (shares?.[a][b] ?? 1), 4)),
    );
  const nodesFrom = (first: number, end: number, noun: string) =>
    points.slice(first, end).map(([x, y], i) => ({
      id: `${noun}-${i + 1}`,
      location: {
        index: first + i,
        x: rounded(x * side * 1000, 1),
        y: rounded(y * side * 1000, 1),
      },
    }));
  const depots = nodesFrom(0, firstCharger, 'depot');
  return {
    startAt: '2027-01-11T00:00:00Z',
    uncertainty: { energyShared: 0 },
    costs: { perHour: 60 },
    depots,
    vehicleTypes: [{ id: 'van', capacity: [100], batteryKwh: BATTERY, reserveSoc: 0 }],
    vehicles: depots
      .flatMap(({ id }, i) => Array.from({ length: vehiclesPerDepot[i] }, () => id))
      .map((start, i) => ({ id: `van-${i + 1}`, type: 'van', start, reloads: false })),
    chargers: nodesFrom(firstCharger, firstCustomer, 'charger').map((node) => ({
      ...node,
      powerKw: CHARGING_RATE * 60,
    })),
    orders: nodesFrom(firstCustomer, nodes, 'order').map(({ id, location }) => ({
      id,
      size: [rounded(random.between(5, 20), 2)],
      delivery: { location },
    })),
    travel: {
      kind: 'matrix',
      distances: table(1000),
      durations: table(60),
      durationDeviations: table(60, timeShares),
      energies: table(CONSUMPTION),
      energyDeviations: table(CONSUMPTION, energyShares),
    },
  };
}

/** The same in both directions. */
function drawDeviationShares(nodes: number, random: Random): Table {
  const half = Array.from({ length: nodes }, (_, a) =>
    Array.from({ length: a + 1 }, () => random.between(0.05, 0.3)),
  );
  return half.map((_, a) => half.map((_, b) => half[Math.max(a, b)][Math.min(a, b)]));
}

/**
 * At the paper's figures a battery lasts for half the map's side, and few scenarios have any plan.
 * All do once each customer is a safe round trip from a charger, and safe hops join the rest.
 */
function widestSafeSide(
  lengths: Table,
  shares: Table,
  firstCharger: number,
  firstCustomer: number,
): number {
  const need = (a: number, b: number, trips: number) =>
    lengths[a][b] * CONSUMPTION * (trips + SAFE_DEVIATIONS * shares[a][b] * Math.sqrt(trips));
  const chargers = lengths.map((_, node) => node).slice(firstCharger, firstCustomer);
  const needs = lengths.map((_, node) =>
    Math.min(...chargers.map((charger) => need(node, charger, node < firstCharger ? 1 : 2))),
  );
  const mostNeeded = Math.max(
    ...needs,
    longestLink(chargers, (a, b) => need(a, b, 1)),
  );
  return Math.min(PAPER_SIDE, BATTERY / mostNeeded);
}

/** The longest edge of the nodes' minimum spanning tree. */
function longestLink([first, ...others]: number[], length: (a: number, b: number) => number) {
  const gaps = new Map(others.map((node) => [node, length(first, node)]));
  let longest = 0;
  while (gaps.size > 0) {
    const [nearest, gap] = [...gaps].reduce((a, b) => (b[1] < a[1] ? b : a));
    gaps.delete(nearest);
    longest = Math.max(longest, gap);
    for (const [node, old] of gaps) gaps.set(node, Math.min(old, length(nearest, node)));
  }
  return longest;
}
