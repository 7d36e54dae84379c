import { keyOf } from '../sheets/columns.js';

/**
 * Each connector with how registers and people spell it, and the first that matches counts. Where a
 * power must be assumed it is low for its kind, since a stop that is too short strands a vehicle.
 */
const CONNECTORS = {
  ccs1: { spelling: /ccs(type)?1|combo1|t1combo|j1772combo/, assumedKw: 50 },
  ccs2: { spelling: /ccs|combo/, assumedKw: 50 },
  chademo: { spelling: /chademo/, assumedKw: 50 },
  tesla: { spelling: /tesla|nacs|j3271|j3400/, assumedKw: 7 },
  type1: { spelling: /type?1|j1772|62196t1/, assumedKw: 6.6, mostKw: 19.2 },
  type2: { spelling: /type?2|mennekes|62196t2/, assumedKw: 11, mostKw: 43 },
  domestic: { spelling: /schuko|domestic|nema/, assumedKw: 1.4, mostKw: 3.7 },
  other: { spelling: /^/, assumedKw: 3.7 },
};

export type Connector = keyof typeof CONNECTORS;

const ENTRIES = Object.entries(CONNECTORS) as [Connector, { spelling: RegExp }][];

export function connectorNamed(name: string): Connector {
  const key = keyOf(name);
  return ENTRIES.find(([, { spelling }]) => spelling.test(key))?.[0] ?? 'other';
}

export function powersOf(connector: Connector): { assumedKw: number; mostKw?: number } {
  return CONNECTORS[connector];
}

/** A plain `CCS` is whichever of the two the continent uses. */
export function isSameConnector(a: string, b: string): boolean {
  const [keyA, keyB] = [keyOf(a), keyOf(b)];
  if (keyA === keyB) return true;
  const [first, second] = [connectorNamed(a), connectorNamed(b)];
  if (keyA === 'ccs' || keyB === 'ccs') return first.startsWith('ccs') && second.startsWith('ccs');
  return first === second && first !== 'other';
}
