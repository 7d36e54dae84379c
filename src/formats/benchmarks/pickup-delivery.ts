import { makeOrder } from '../../model/defaults.js';
import type { MatrixTravel, Order, Problem } from '../../model/problem.js';
import { malformed, quote } from '../malformed.js';
import { euclidean, problemOf } from './instance.js';
import { Header, type Line, linesOf, takeLines } from './lines.js';
import { type Node, nodesById, placeOf, timedNode } from './nodes.js';

/** A pickup names its delivery and a delivery its pickup; the other of the two ids is 0. */
interface Task extends Node {
  pickupId: string;
  deliveryId: string;
}

const NONE = '0';

/** The speed on the first line is 0 in some of the published files, and means 1 in all. */
export function readLiLim(text: string): Problem {
  const [fleet, ...rows] = linesOf(text);
  if (!fleet) throw malformed('the file is empty');
  const tasks = rows.map(taskOf);
  return problemOf({
    benchmark: { set: 'Li and Lim', fewestVehicles: true },
    depots: tasks.slice(0, 1),
    orders: pairsOf(tasks),
    vehicleType: { capacity: [fleet.value(1, 'the capacity', 'positive')] },
    vehiclesPerDepot: fleet.value(0, 'the number of vehicles', 'count'),
    travel: euclidean(),
  });
}

export function readSartoriBuriol(text: string): Problem {
  const lines = linesOf(text);
  const startOf = (title: string) => {
    const index = lines.findIndex((line) => line.text === title);
    if (index < 0) throw malformed(`the file ends without ${title}`, lines.at(-1)?.number);
    return index + 1;
  };
  const header = new Header(lines.slice(0, startOf('NODES') - 1));
  const size = header.required('SIZE', 'count');
  const tasks = takeLines(lines, startOf('NODES'), size, 'nodes').map((line, index) => {
    const task = taskOf(line);
    return { ...task, location: { index, lat: task.location.x, lon: task.location.y } };
  });
  return problemOf({
    benchmark: { set: 'Sartori and Buriol', fewestVehicles: true },
    depots: tasks.slice(0, 1),
    orders: pairsOf(tasks),
    vehicleType: { capacity: [header.required('CAPACITY', 'positive')] },
    travel: matrixOf(takeLines(lines, startOf('EDGES'), size, 'rows of travel times')),
  });
}

function taskOf(line: Line): Task {
  return {
    ...timedNode(line, 1, 'any'),
    pickupId: String(line.value(7, "the pickup's id", 'count')),
    deliveryId: String(line.value(8, "the delivery's id", 'count')),
  };
}

function pairsOf(tasks: Task[]): Order[] {
  const byId = nodesById(tasks);
  return tasks.slice(1).flatMap((task) => {
    const isPickup = task.pickupId === NONE;
    const partner = byId.get(isPickup ? task.deliveryId : task.pickupId);
    const [pickup, delivery] = isPickup ? [task, partner] : [partner, task];
    if (!pickup || !delivery || !belongTogether(pickup, delivery)) {
      const message = `node ${quote(task.id)} has no partner that names it and has the opposite demand`;
      throw malformed(message, task.line);
    }
    if (!isPickup) return [];
    const places = {
      pickup: placeOf(pickup),
      delivery: { ...placeOf(delivery), ref: delivery.id },
    };
    return [makeOrder({ id: pickup.id, size: [pickup.demand], ...places })];
  });
}

function belongTogether(pickup: Task, delivery: Task): boolean {
  const named = pickup.deliveryId === delivery.id && delivery.pickupId === pickup.id;
  return named && pickup.demand >= 0 && pickup.demand === -delivery.demand;
}

/** The set's objective is travel time, so the minutes stand for the distances too. */
function matrixOf(rows: Line[]): MatrixTravel {
  const size = rows.length;
  const uneven = rows.find((row) => row.cells.length !== size);
  if (uneven) throw uneven.fault(`expected ${size} travel times, but found ${uneven.cells.length}`);
  const minutes = new Float64Array(size * size);
  rows.forEach((row, from) => {
    for (let to = 0; to < size; to++) minutes[from * size + to] = row.value(to, 'a travel time');
  });
  return { kind: 'matrix', size, distances: minutes, durations: minutes.slice() };
}
