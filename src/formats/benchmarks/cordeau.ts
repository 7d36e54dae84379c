import type { Problem } from '../../model/problem.js';
import { malformed } from '../malformed.js';
import { euclidean, problemOf } from './instance.js';
import { type Line, linesOf, takeLines } from './lines.js';
import { deliveryOf, type Node, nodesById, plainNode } from './nodes.js';

const MULTI_DEPOT_TYPE = 2;

export function readCordeau(text: string): Problem {
  const lines = linesOf(text);
  const [sizes] = lines;
  if (sizes?.value(0, 'the type') !== MULTI_DEPOT_TYPE) {
    throw malformed(
      "of Cordeau's types only 2, the multi-depot problem, can be read",
      sizes?.number,
    );
  }
  const customerCount = sizes.value(2, 'the number of customers', 'count');
  const depotCount = sizes.value(3, 'the number of depots', 'count');
  const { maxDuration, capacity } = limitsOf(takeLines(lines, 1, depotCount, "depots' limits"));
  const rows = takeLines(lines, 1 + depotCount, customerCount + depotCount, 'nodes');
  const customers = rows.slice(0, customerCount).map(customerOf);
  const depots = rows.slice(customerCount).map((line) => plainNode(line));
  nodesById([...customers, ...depots]);
  return problemOf({
    benchmark: { set: 'Cordeau' },
    depots,
    orders: customers.map(deliveryOf),
    vehicleType: { capacity: [capacity] },
    vehiclesPerDepot: sizes.value(1, 'the number of vehicles', 'count'),
    maxDuration,
    travel: euclidean(),
  });
}

/** Each depot has a line `duration capacity`, where a duration of 0 means no limit. */
function limitsOf([first, ...others]: Line[]): { maxDuration?: number; capacity: number } {
  if (!first) throw malformed('the file has no depot', 1);
  const different = others.find((line) => line.cells.join() !== first.cells.join());
  if (different) throw different.fault('depots with different limits are not supported');
  return {
    maxDuration: first.value(0, 'the duration limit') || undefined,
    capacity: first.value(1, 'the capacity', 'positive'),
  };
}

function customerOf(line: Line): Node {
  return {
    ...plainNode(line),
    service: line.value(3, 'the service time'),
    demand: line.value(4, 'the demand'),
  };
}
