import { type Instance, NONE } from '../../engine/instance.js';
import type { Random } from '../../engine/random.js';
import type { Tours } from '../../engine/tour.js';

export interface Regions {
  ofVehicle: Int32Array;
  ofUnassigned(lead: number): number;
}

/** Cuts a plan into strips of equal work, across the line between two tasks drawn at random. */
export function splitIntoRegions(
  { nodes, network }: Instance,
  tours: Tours,
  count: number,
  random: Random,
): Regions {
  const from = nodes.site[random.below(nodes.taskCount)];
  const to = nodes.site[random.below(nodes.taskCount)];
  const along = (task: number) =>
    network.meters(from, nodes.site[task]) ** 2 - network.meters(to, nodes.site[task]) ** 2;
  const routes: { vehicle: number; size: number; middle: number }[] = [];
  tours.forEach(({ sequence: { items, length } }, vehicle) => {
    let size = 0;
    let sum = 0;
    for (let position = 1; position < length - 1; position++) {
      if (items[position] >= nodes.taskCount) continue;
      size++;
      sum += along(items[position]);
    }
    if (size > 0) routes.push({ vehicle, size, middle: sum / size });
  });
  routes.sort((a, b) => a.middle - b.middle);

  const turn = random.below(count);
  const ofVehicle = Int32Array.from(tours, (_, vehicle) => (vehicle + turn) % count);
  const total = routes.reduce((sum, route) => sum + route.size, 0);
  let passed = 0;
  for (const { vehicle, size } of routes) {
    ofVehicle[vehicle] = Math.floor(((passed + size / 2) / total) * count);
    passed += size;
  }
  return {
    ofVehicle,
    ofUnassigned(lead) {
      if (nodes.owner[lead] !== NONE) return ofVehicle[nodes.owner[lead]];
      const nearest = routes.find((route) => route.middle >= along(lead)) ?? routes.at(-1);
      return ofVehicle[nearest?.vehicle ?? 0];
    },
  };
}
