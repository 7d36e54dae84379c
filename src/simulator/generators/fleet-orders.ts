import { makeOrder } from '../../model/defaults.js';
import { InputError } from '../../model/errors.js';
import type { Interval, Order, Problem } from '../../model/problem.js';
import { byId } from '../look-up.js';
import { Random } from '../random.js';
import { workingDay } from '../truth/truth.js';
import { usualOrderCount } from './day.js';
import { pointWithin } from './day-region.js';

const RADIUS_METERS = 20_000;
const SERVICE_SECONDS = 480;
const USUAL_FULLNESS = 0.7;

export function checkOrdersCanBeDrawn({ depots, travel }: Problem): void {
  if (depots.length > 0 && travel.kind === 'straight') return;
  const message = 'there are none, and they are made up only around depots, with straight travel';
  throw new InputError({ code: 'missing-value', message, path: 'orders' });
}

/** A day's deliveries around the depots of a fleet that came without orders. Half have a window. */
export function drawFleetOrders(fleet: Problem, seed: number): Order[] {
  const { depots, vehicles, vehicleTypes } = fleet;
  const random = new Random('fleet orders', seed);
  const [opens, closes] = workingDay(fleet);
  const midday = Math.round((opens + closes) / 2);
  const halves: Interval[] = [
    [opens, midday],
    [midday, closes],
  ];
  const count = usualOrderCount(vehicles.length);
  return Array.from({ length: count }, (_, i) => {
    const { start, type } = vehicles[i % vehicles.length];
    const depot = typeof start === 'string' ? byId(depots, start) : random.pick(depots);
    const share = (random.between(0, 2 * USUAL_FULLNESS) * vehicles.length) / count;
    return makeOrder({
      id: `order-${i + 1}`,
      size: byId(vehicleTypes, type).capacity.map((capacity) => capacity * share),
      delivery: {
        location: pointWithin(depot.location, RADIUS_METERS, random),
        serviceSeconds: SERVICE_SECONDS,
        windows: random.chance(0.5) ? [random.pick(halves)] : [],
      },
    });
  });
}
