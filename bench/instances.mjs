import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, parse } from 'node:path';

/** The rows of a set's table of best known values. */
function bestKnown(data, { folder, values = 'best-known.csv' }) {
  const [, ...rows] = readFileSync(join(data, folder, values), 'utf8')
    .trim()
    .split(/\r?\n/);
  return rows
    .map((row) => row.split(','))
    .map(([name, best, vehicles]) => ({
      name,
      best: Number(best),
      bestVehicles: Number(vehicles) || undefined,
    }));
}

/** The instances of a set that have both a file and a value. */
export function instancesOf(data, set) {
  const folder = join(data, set.folder);
  const files = new Map(
    readdirSync(folder, { recursive: true }).map((file) => [parse(file).name, join(folder, file)]),
  );
  return bestKnown(data, set)
    .filter(({ name }) => files.has(name) && (set.names?.test(name) ?? true))
    .map((row) => ({ ...row, file: files.get(row.name) }))
    .sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }));
}

export async function generatedDay(scratch, { vehicles, orders }) {
  const { generateDay } = await import('../dist/simulator/generators/day.js');
  const name = `day-${vehicles}-${orders}`;
  const file = join(scratch, `${name}.json`);
  writeFileSync(
    file,
    JSON.stringify(generateDay({ vehicles, orders, seed: 1, date: '2027-01-11' })),
  );
  return { name, file };
}
