import loadHighs, { type Highs, type ModelData } from 'highs';
import type { Budget } from '../budget.js';

/** Costs within this share of each other count as equal. */
export const PRECISION = 1e-6;

export interface Outcome {
  /** The solutions below the cut-off that it came across. */
  solutions: Float64Array[];
  /** No solution is below it. */
  bound: number;
}

// The start is already good, so the time goes to the proof instead of to HiGHS's own heuristics.
const OPTIONS = {
  output_flag: false,
  mip_rel_gap: PRECISION / 10,
  mip_heuristic_effort: 0,
  mip_heuristic_run_feasibility_jump: false,
  mip_heuristic_run_rins: false,
  mip_heuristic_run_rens: false,
  mip_heuristic_run_root_reduced_cost: false,
  mip_allow_restart: false,
  mip_pscost_minreliable: 0,
};

/** Runs HiGHS within a budget, whose iterations are the nodes of its tree. */
export class Optimiser {
  private constructor(
    private readonly highs: Highs,
    private readonly budget: Budget,
  ) {}

  static async load(budget: Budget): Promise<Optimiser> {
    // Under Node's module resolution, the package's types put the loader one level too deep.
    return new Optimiser(await (loadHighs as unknown as () => Promise<Highs>)(), budget);
  }

  /** The optimum with fractions allowed, if it is found in time. */
  relax(data: ModelData): { values: Float64Array; bound: number } | undefined {
    return this.highs.withModel({ ...data, integrality: undefined }, (model) => {
      model.options.set({ output_flag: false, time_limit: this.secondsLeft() });
      if (model.run().modelStatus !== this.highs.constants.modelStatus.optimal) return undefined;
      return { values: model.getSolution().colValue, bound: model.getObjectiveValue() };
    });
  }

  /** Looks only for solutions below `cutoff`. */
  minimise(data: ModelData, cutoff: number): Outcome {
    const { highs, budget } = this;
    const { modelStatus, callbackType, solutionStatus } = highs.constants;
    const before = budget.iterations;
    return highs.withModel(data, (model) => {
      const solutions: Float64Array[] = [];
      model.options.set({
        ...OPTIONS,
        time_limit: this.secondsLeft(),
        objective_bound: Math.min(cutoff, 1e20),
      });
      const { modelStatus: status } = model.run({
        [callbackType.mipInterrupt]: (event) => {
          budget.iterations = before + Number(event.data.mip_node_count ?? 0);
          if (budget.spent() >= 1) event.interrupt();
        },
        [callbackType.mipSolution]: ({ data: { mip_solution } }) => {
          if (mip_solution) solutions.push(mip_solution.slice());
        },
      });
      budget.iterations++;
      if (model.info.get('primal_solution_status') === solutionStatus.feasible)
        solutions.push(model.getSolution().colValue);
      if (status === modelStatus.infeasible || status === modelStatus.objectiveBound)
        return { solutions, bound: cutoff };
      const ran = [modelStatus.optimal, modelStatus.timeLimit, modelStatus.interrupted].some(
        (one) => one === status,
      );
      return {
        solutions,
        bound: ran ? Math.min(cutoff, Number(model.info.get('mip_dual_bound'))) : -Infinity,
      };
    });
  }

  private secondsLeft(): number {
    return Math.min(1e9, Math.max(1e-3, this.budget.secondsLeft()));
  }
}
