import { withDefaults } from '../model/defaults.js';
import type { Problem } from '../model/problem.js';
import type { WhatIf } from './audit.js';

/** The same problem under other conditions. */
export function supposing(problem: Problem, whatIf: WhatIf): Problem {
  const { consumptionFactor = 1, timeFactor = 1, reserveSoc, costs = {}, pricePerKwh } = whatIf;
  const allDay = { from: -Infinity, to: Infinity, timeFactor, energyFactor: consumptionFactor };
  return {
    ...problem,
    congestion: [...(whatIf.congestion === false ? [] : problem.congestion), allDay],
    costs: withDefaults(problem.costs, costs),
    vehicleTypes: problem.vehicleTypes.map((type) => ({
      ...type,
      reserveSoc: reserveSoc ?? type.reserveSoc,
      costs: withDefaults(type.costs, costs),
    })),
    chargers: problem.chargers.map((charger) => ({
      ...charger,
      pricePerKwh: pricePerKwh ?? charger.pricePerKwh,
    })),
  };
}
