import { setImmediate } from 'node:timers/promises';
import type { Location, Place, Problem } from '../../model/problem.js';

/** More than this takes longer to send than a worker's help is worth. */
const MOST_BYTES = 128 * 2 ** 20;

/** The problem with only the rows and columns that it uses, or undefined if that is still too much. */
export async function cropMatrix(problem: Problem): Promise<Problem | undefined> {
  const { travel } = problem;
  if (travel.kind !== 'matrix') return problem;
  const newIndex = new Map<number, number>();
  const renumbered = withLocations(problem, (location) => {
    const { index = 0 } = location;
    if (!newIndex.has(index)) newIndex.set(index, newIndex.size);
    return { ...location, index: newIndex.get(index) };
  });
  const kept = Int32Array.from(newIndex.keys());
  const size = kept.length;
  const tables = Object.entries(travel).filter(
    (entry): entry is [string, Float64Array] => entry[1] instanceof Float64Array,
  );
  if (8 * size * size * tables.length > MOST_BYTES) return undefined;

  const cropped = { ...travel, size };
  for (const [name, table] of tables) {
    const cells = new Float64Array(size * size);
    kept.forEach((from, row) => {
      for (let column = 0; column < size; column++)
        cells[row * size + column] = table[from * travel.size + kept[column]];
    });
    Object.assign(cropped, { [name]: cells });
    // This is the daemon's main thread.
    await setImmediate();
  }
  return { ...renumbered, travel: cropped };
}

function withLocations(problem: Problem, moved: (location: Location) => Location): Problem {
  const move = <Item extends { location: Location }>(item: Item) => ({
    ...item,
    location: moved(item.location),
  });
  const place = (given?: Place) => given && move(given);
  return {
    ...problem,
    depots: problem.depots.map(move),
    chargers: problem.chargers.map(move),
    vehicles: problem.vehicles.map((vehicle) =>
      typeof vehicle.start === 'string' ? vehicle : { ...vehicle, start: moved(vehicle.start) },
    ),
    orders: problem.orders.map((order) => ({
      ...order,
      pickup: place(order.pickup),
      delivery: place(order.delivery),
      visit: place(order.visit),
    })),
  };
}
