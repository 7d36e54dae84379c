import { makeCharger } from '../../model/defaults.js';
import type { Problem } from '../../model/problem.js';
import { malformed, quote } from '../malformed.js';
import { euclidean, problemOf, UNITS_PER_HOUR, UNITS_PER_KM } from './instance.js';
import { type Line, linesOf, numberOf, type Range } from './lines.js';
import { deliveryOf, type Node, nodesById, timedNode } from './nodes.js';
import type { Rules } from './rules.js';

export function readSchneider(text: string, rules?: Rules): Problem {
  const lines = linesOf(text);
  const nodes = lines
    .slice(1)
    .filter((line) => !isParameter(line))
    .map(typedNode);
  nodesById(nodes);
  const ofType = (wanted: string) => nodes.filter(({ type }) => type === wanted);
  const powerKw = UNITS_PER_HOUR / parameter(lines, 'g', 'the time per unit of energy', 'amount');
  return problemOf({
    benchmark: { set: 'Schneider', fewestVehicles: true, fullCharges: rules !== 'partial' },
    depots: ofType('d'),
    orders: ofType('c').map(deliveryOf),
    // A station's window is the depot's, which the shift keeps already.
    chargers: ofType('f').map(({ id, location }) => makeCharger({ id, location, powerKw })),
    vehicleType: {
      capacity: [parameter(lines, 'C', 'the load capacity', 'positive')],
      batteryKwh: parameter(lines, 'Q', 'the battery capacity', 'positive'),
      kwhPerKm: parameter(lines, 'r', 'the consumption rate', 'amount') * UNITS_PER_KM,
    },
    travel: euclidean(parameter(lines, 'v', 'the speed', 'positive')),
  });
}

function isParameter(line: Line): boolean {
  return line.text.includes('/');
}

function typedNode(line: Line): Node & { type: string } {
  const type = line.cells[1] ?? '';
  if (!/^[dfc]$/.test(type)) throw line.fault(`the type must be d, f or c, but is ${quote(type)}`);
  return { ...timedNode(line, 2), type };
}

/** From a line such as `Q Vehicle fuel tank capacity /77.75/`. */
function parameter(lines: Line[], letter: string, name: string, range: Range): number {
  const line = lines.find((candidate) => isParameter(candidate) && candidate.cells[0] === letter);
  if (!line) throw malformed(`the file ends without ${letter}, ${name}`, lines.at(-1)?.number);
  return numberOf(line.text.split('/', 2)[1]?.trim(), name, range, line.number);
}
