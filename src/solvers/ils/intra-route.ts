import type { Budget } from '../budget.js';
import type { Fleet } from './fleet.js';

/**
 * The operators of appendix A.1 of Hellmark (2022). Those that swap chargers and end depots are not
 * here, because the engine gives every route that it prices the best of both.
 */
export function polishRoute(fleet: Fleet, slot: number, budget: Budget): void {
  greedyTwoOpt(fleet, slot, budget);
  fleet.improve(slot, fleet.routes[slot].stops.toReversed());
  swapVehicle(fleet, slot);
}

function greedyTwoOpt(fleet: Fleet, slot: number, budget: Budget): void {
  const { length } = fleet.routes[slot].stops;
  for (let first = 0; first < length - 1 && !budget.outOfTime(); first++) {
    for (let last = first + 1; last < length; last++) {
      const stops = fleet.routes[slot].stops.slice();
      for (let low = first, high = last; low < high; low++, high--)
        [stops[low], stops[high]] = [stops[high], stops[low]];
      if (fleet.improve(slot, stops)) last = first;
    }
  }
}

function swapVehicle(fleet: Fleet, slot: number): void {
  const { vehicles, models } = fleet.instance;
  if (models.length === 1 || fleet.routes[slot].stops.length === 0) return;
  const taken = new Set(fleet.routes.map((route) => route.vehicle));
  const tried = new Set([vehicles[fleet.routes[slot].vehicle].model]);
  vehicles.forEach(({ model }, vehicle) => {
    if (taken.has(vehicle) || tried.has(model)) return;
    tried.add(model);
    fleet.improve(slot, fleet.routes[slot].stops, vehicle);
  });
}
