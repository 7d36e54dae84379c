import type { Highs, ModelData } from 'highs';
import { firstFit } from './first-fit.js';
import type { Term } from './linear-program.js';
import type { Night } from './night.js';
import { addBandOrders, type Cell, plugsOf, stateProgram } from './program.js';

/** The objective's unit, as a share of the dearest price. A cost is least within one unit a kWh. */
const COST_PRECISION = 5e-4;
/** What a kWh towards a target is worth, in dearest prices: being ready outranks any saving. */
const WORTH_OF_CHARGE = 100;
/** Just enough that no vehicle holds a plug for nothing. */
const COST_OF_PLUG = 0.01;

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
  const fit = (guide?: Float64Array) => firstFit(night, cells, program.columns, guide);
  const improve = (data: ModelData, start: Float64Array, timeShare: number) =>
    minimise(highs, data, start, (timeShare * (deadline - performance.now())) / 1000, gap);

  // On its own, HiGHS takes long to find any good answer. So the night is first solved as if plugs
  // could be split and bands had no order, and the search widens from the best that comes of that.
  const bound = improve({ ...program.minimising(objective), integrality: undefined }, fit(), 0.5);
  addBandOrders(program, needs, cells);
  let best = [fit(bound.values), fit()]
    .map((start) => improve(program.minimising(objective, program.choicesIn(start)), start, 0.5))
    .reduce((a, b) => (b.objective < a.objective ? b : a));
  const isProven = () => bound.optimal && best.objective <= bound.objective + gap;
  const unused = plugsOf(cells).filter((plug) => !bound.values[plug] && !best.values[plug]);
  if (!isProven() && unused.length > 0) {
    const closed = new Map(unused.map((plug) => [plug, 0]));
    best = improve(program.minimising(objective, closed), best.values, 0.6);
  }
  const answer = isProven()
    ? { ...best, optimal: true }
    : improve(program.minimising(objective), best.values, 1);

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
  const charges = cells.flatMap(({ need, slot, energies }) => {
    const price = (slot.pricePerKwh / dearest - WORTH_OF_CHARGE) / COST_PRECISION;
    const delay = (slots.indexOf(slot) / slots.length) * (1 - needs.indexOf(need) / needs.length);
    return energies.map((column, band): Term => [column, price + delay / (band + 1)]);
  });
  return [...charges, ...plugsOf(cells).map((plug): Term => [plug, COST_OF_PLUG])];
}

/** The start stands where the time is too short for anything else. */
function minimise(
  highs: Highs,
  data: ModelData,
  start: Float64Array,
  seconds: number,
  gap: number,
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
