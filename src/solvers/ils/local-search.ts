import type { Budget } from '../budget.js';
import type { Fleet } from './fleet.js';
import type { InterRoute } from './inter-route.js';
import { polishRoute } from './intra-route.js';

export interface Permutation {
  operators: number;
  relaxation: number;
  acceptance: number;
}

export interface Improvement {
  /** It ends after this many operators in a row without a gain. */
  operators: number;
  startRelaxation: number;
}

/** The two phases of Hellmark's local search. An iteration of the budget is one operator. */
export class LocalSearch {
  constructor(
    private readonly fleet: Fleet,
    private readonly operators: InterRoute,
    private readonly budget: Budget,
    private readonly isOver: () => boolean,
  ) {}

  /** Accepts worse routes, and charges less for broken limits. */
  permute({ operators, relaxation, acceptance }: Permutation): void {
    const { fleet } = this;
    fleet.relax(relaxation);
    fleet.acceptance = acceptance;
    for (let count = 0; count < operators && !this.isOver(); count++) this.applyOperator();
    fleet.acceptance = 1;
  }

  /** Accepts only gains, while the penalties rise until the limits are hard. */
  improve({ operators, startRelaxation }: Improvement): void {
    const { fleet, budget } = this;
    fleet.relax(startRelaxation);
    for (const slot of fleet.routes.keys()) polishRoute(fleet, slot, budget);
    for (let count = 0, failures = 0; failures < operators && !this.isOver(); count++) {
      fleet.relax(startRelaxation * Math.max(0, 1 - count / operators));
      failures = this.applyOperator() || fleet.penalties.relaxation > 0 ? 0 : failures + 1;
    }
    fleet.relax(0);
  }

  private applyOperator(): boolean {
    const { fleet, budget } = this;
    const before = fleet.routes.slice();
    budget.iterations++;
    if (!this.operators.apply()) return false;
    before.forEach((route, slot) => {
      if (route !== fleet.routes[slot]) polishRoute(fleet, slot, budget);
    });
    return true;
  }
}
