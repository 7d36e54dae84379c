import { makeOrder } from '../../model/defaults.js';
import type { Interval, Location, Order, Place } from '../../model/problem.js';
import { FILE_LIMITS, limitError } from '../limits.js';
import { malformed, quote } from '../malformed.js';
import type { Line } from './lines.js';

/** A depot, customer or station, as benchmark files list them. */
export interface Node {
  id: string;
  /** Where the file states it. */
  line: number;
  location: Location;
  demand: number;
  service: number;
  window?: Interval;
}

/** A node with only an id and the `x y` in the two cells from `column` on. */
export function plainNode(line: Line, column = 1): Node {
  const location = { x: line.value(column, 'x', 'any'), y: line.value(column + 1, 'y', 'any') };
  return { id: line.cells[0] ?? '', line: line.number, location, demand: 0, service: 0 };
}

/** Solomon's columns, which later sets kept: `x y demand ready due service`. */
export function timedNode(line: Line, column = 1, demands: 'amount' | 'any' = 'amount'): Node {
  return {
    ...plainNode(line, column),
    demand: line.value(column + 2, 'the demand', demands),
    window: windowOf(line, column + 3),
    service: line.value(column + 5, 'the service time'),
  };
}

export function windowOf(line: Line, column: number): Interval {
  const [from, to] = [line.value(column, 'the ready time'), line.value(column + 1, 'the due date')];
  if (to < from) throw line.fault(`the window ends (${to}) before it begins (${from})`);
  return [from, to];
}

export function nodesById<Item extends Node>(nodes: Item[]): Map<string, Item> {
  if (nodes.length > FILE_LIMITS.benchmarkNodes) {
    throw limitError(`the file has ${nodes.length} nodes`, FILE_LIMITS.benchmarkNodes);
  }
  const byId = new Map<string, Item>();
  for (const node of nodes) {
    const twin = byId.get(node.id);
    if (twin) throw malformed(`node ${quote(node.id)} is also on line ${twin.line}`, node.line);
    byId.set(node.id, node);
  }
  return byId;
}

export function placeOf({ location, service, window }: Node): Place {
  return { location, serviceSeconds: service, windows: window ? [window] : [] };
}

export function deliveryOf(node: Node): Order {
  return makeOrder({ id: node.id, size: [node.demand], delivery: placeOf(node) });
}
