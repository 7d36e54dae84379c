import type { OrderInput } from '../../model/problem-schema.js';
import type { Random } from '../random.js';
import { type District, drawAddress } from './day-region.js';

type Window = [from: string, to: string];

const MORNING: Window = ['08:00', '12:30'];
const AFTERNOON: Window = ['12:00', '16:30'];
const AROUND_LUNCH: Window[] = [
  ['09:00', '11:30'],
  ['13:30', '16:00'],
];

const onTheHour = (hour: number) => `${String(hour).padStart(2, '0')}:00`;

function drawWindows(random: Random): Window[] | undefined {
  const draw = random.share();
  if (draw < 0.45) return undefined;
  if (draw < 0.75) return [random.pick([MORNING, AFTERNOON])];
  if (draw < 0.8) return AROUND_LUNCH;
  const opens = random.integer(9, 14);
  return [[onTheHour(opens), onTheHour(opens + 2)]];
}

/** Kilograms and litres: mostly parcels, and now and then a pallet's worth. */
function drawSize(random: Random): number[] {
  const kilograms = random.chance(0.1) ? random.integer(60, 140) : random.integer(3, 45);
  return [kilograms, Math.round(kilograms * random.between(3, 8))];
}

/** Of 100 orders about 78 are deliveries, 12 pickups, 5 pairs and 5 visits. */
export function drawOrder(id: string, district: District, random: Random): OrderInput {
  const place = (windows?: Window[]) => ({
    location: drawAddress(district, random),
    serviceSeconds: 60 * random.integer(4, 12),
    ...(windows && { windows }),
  });
  const order = { id, ...(random.chance(0.1) && { priority: 1 }) };
  const kind = random.share();
  if (kind < 0.05) return { ...order, skills: ['installer'], visit: place(drawWindows(random)) };
  const size = drawSize(random);
  if (kind < 0.1) return { ...order, size, pickup: place([MORNING]), delivery: place() };
  if (kind < 0.22) return { ...order, size, pickup: place(drawWindows(random)) };
  return {
    ...order,
    size,
    ...(random.chance(0.08) && { skills: ['chilled'] }),
    ...(random.chance(0.3) && { depot: district.depot }),
    delivery: place(drawWindows(random)),
  };
}
