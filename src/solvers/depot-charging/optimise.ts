import type { Highs, ModelData } from 'highs';
import type { Term } from './linear-program.js';
import type { Night } from './night.js';
import { addBandOrders, type Cell, stateProgram } from './program.js';

/** The objective's unit, as a share of the dearest price. A cost is least within one unit a kWh. */
const COST_PRECISION = 5e-4;
/** What a kWh towards a target is worth, in dearest prices: being ready outranks any saving. */
const WORTH_OF_CHARGE = 100;

export interface Allocation {
  /** The kWh of each need in each slot. */
  kwh: number[][];
  optimal: boolean;
}

interface Answer {
  values: Float64Array;
  objective: number;
  optimal: boolean;
}

/** Charges as much of what is needed as can be, in the cheapest way. */
export function allocate(highs: Highs, night: Night, seconds: number): Allocation {
  const { needs, slots } = night;
  const deadline = performance.now() + seconds * 1000;
  const { program, cells } = stateProgram(night);
  if (cells.length === 0) return { kwh: needs.map(() => []), optimal: true };
  const objective = objectiveOf(cells, night);
  const gap = needs.reduce((sum, { kwh }) => sum + kwh, 0);
  const solve = (timeShare: number, closed: number[] = [], start?: Float64Array) => {
    const left = (deadline - performance.now()) / 1000;
    return minimise(highs, program.minimising(objective, closed), left * timeShare, gap, start);
  };

  // With the order of the bands, HiGHS takes long to find any good answer. So the plugs are first
  // shared out without it, and the whole program starts from the best use of those.
  const hasBands = needs.some(({ bands }) => bands.length > 1);
  let answer = solve(hasBands ? 0.5 : 1);
  if (hasBands) {
    const bound = answer;
    const unused = cells.filter((cell) => kwhIn(cell, bound) < 1e-6);
    addBandOrders(program, needs, cells);
    answer = solve(
      0.5,
      unused.flatMap(({ plug }) => plug ?? []),
    );
    const isSettled = bound.optimal && answer.objective <= bound.objective + gap;
    answer = isSettled ? { ...answer, optimal: true } : solve(1, [], answer.values);
  }
  const kwh = new Map(needs.map((need) => [need, slots.map(() => 0)]));
  for (const cell of cells) {
    kwh.get(cell.need)?.splice(slots.indexOf(cell.slot), 1, kwhIn(cell, answer));
  }
  return { kwh: [...kwh.values()], optimal: answer.optimal };
}

function kwhIn({ energies }: Cell, { values }: Answer): number {
  return energies.reduce((sum, column) => sum + (values[column] ?? 0), 0);
}

/**
 * At one price, sooner is better, and more so for the vehicle that leaves first. That keeps a margin
 * for the morning, and each vehicle's charging in few pieces.
 */
function objectiveOf(cells: Cell[], { needs, slots }: Night): Term[] {
  const dearest = Math.max(...slots.map(({ pricePerKwh }) => Math.abs(pricePerKwh))) || 1;
  return cells.flatMap(({ need, slot, energies }) => {
    const price = (slot.pricePerKwh / dearest - WORTH_OF_CHARGE) / COST_PRECISION;
    const delay = (slots.indexOf(slot) / slots.length) * (1 - needs.indexOf(need) / needs.length);
    return energies.map((column, band): Term => [column, price + delay / (band + 1)]);
  });
}

/** Charging nothing is always possible, so there is an answer however short the time. */
function minimise(
  highs: Highs,
  data: ModelData,
  seconds: number,
  gap: number,
  start: Float64Array = new Float64Array(data.numCols),
): Answer {
  return highs.withModel(data, (model) => {
    const { modelStatus, solutionStatus } = highs.constants;
    const time_limit = Math.max(0.01, seconds);
    model.options.set({ output_flag: false, time_limit, mip_rel_gap: 0, mip_abs_gap: gap });
    model.setSolution({ colValue: start });
    const optimal = model.run().modelStatus === modelStatus.optimal;
    const found = model.info.get('primal_solution_status') === solutionStatus.feasible;
    const values = found ? model.getSolution().colValue : start;
    const objective = values.reduce((sum, value, i) => sum + value * (data.colCost[i] ?? 0), 0);
    return { values, objective, optimal };
  });
}
