import type { Problem } from '../../model/problem.js';
import { malformed } from '../malformed.js';
import { euclidean, problemOf } from './instance.js';
import { linesOf } from './lines.js';
import { deliveryOf, nodesById, timedNode } from './nodes.js';

export function readSolomon(text: string): Problem {
  const lines = linesOf(text);
  const titles = lines.findIndex((line) => /^CUST\s+NO/.test(line.text));
  const fleet = lines.slice(0, titles).findLast((line) => /^\d/.test(line.text));
  if (!fleet) {
    throw malformed(
      'the number of vehicles and their capacity must come first',
      lines[titles]?.number,
    );
  }
  const nodes = [...nodesById(lines.slice(titles + 1).map((line) => timedNode(line))).values()];
  return problemOf({
    benchmark: { set: 'Solomon' },
    depots: nodes.slice(0, 1),
    orders: nodes.slice(1).map(deliveryOf),
    vehicleType: { capacity: [fleet.value(1, 'the capacity', 'positive')] },
    vehiclesPerDepot: fleet.value(0, 'the number of vehicles', 'count'),
    travel: euclidean(1, 'tenths'),
  });
}
