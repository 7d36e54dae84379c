import { type Instance, NONE } from '../instance.js';
import { Neighbours } from '../neighbours.js';
import type { Random } from '../random.js';
import type { Evaluator } from '../route/evaluator.js';
import { Inserter } from './inserter.js';
import { Ledger } from './ledger.js';
import { Solution } from './solution.js';

/** How many places are priced for an order whose likeliest place failed, and in how many routes. */
const THOROUGH_DEPTH = 16;
const ROUTES_TRIED_FOR_A_PLUG = 4;

/** All that it takes to change a plan order by order. Load it with tours first. */
export class Workbench {
  readonly instance: Instance;
  readonly solution: Solution;
  readonly ledger: Ledger;
  readonly neighbours: Neighbours;
  readonly inserter: Inserter;

  constructor(
    readonly evaluator: Evaluator,
    readonly random: Random,
  ) {
    this.instance = evaluator.instance;
    this.solution = new Solution(this.instance);
    this.ledger = new Ledger(this.solution, evaluator);
    this.neighbours = new Neighbours(this.instance);
    this.inserter = new Inserter(this.solution, this.ledger, evaluator, this.neighbours, random);
  }

  /** Takes an order out of its route by either of its tasks, and gives its lead. */
  removeOrder(task: number): number {
    const { solution } = this;
    const route = solution.routes[solution.routeOf[task]];
    const partner = this.instance.nodes.partner[task];
    solution.remove(route, task);
    if (partner === NONE) return task;
    solution.remove(route, partner);
    return Math.min(task, partner);
  }

  /** To be called after removals and before insertions. */
  tidy(): void {
    const { touched, touchedCount } = this.solution;
    for (let i = 0; i < touchedCount; i++) {
      if (touched[i].loadCount > 0) this.inserter.judge.loads.dropNeedlessLoads(touched[i]);
      if (!touched[i].priced) this.ledger.estimate(touched[i]);
    }
  }

  /**
   * Inserts one order and commits it; false when it has no place. It is offered to `quickTries` routes
   * at their likeliest places before every place is looked at.
   */
  place(lead: number, quickTries = 1): boolean {
    const { inserter } = this;
    const { judge, depth, fullScanRate } = inserter;
    judge.blinks = judge.careful = false;
    let placed = this.placeWithPlugs(lead, quickTries);
    if (!placed) {
      judge.careful = true;
      inserter.depth = THOROUGH_DEPTH;
      inserter.fullScanRate = 1;
      placed = this.placeWithPlugs(lead, ROUTES_TRIED_FOR_A_PLUG) || this.placeAlone(lead);
    }
    judge.careful = false;
    judge.blinks = true;
    inserter.depth = depth;
    inserter.fullScanRate = fullScanRate;
    return placed;
  }

  /** Only an idle vehicle is offered the order, with every charger considered. */
  private placeAlone(lead: number): boolean {
    const { evaluator, solution } = this;
    if (this.instance.chargers.length === 0 || solution.busy.length === solution.routes.length)
      return false;
    const open = solution.busy.filter((route) => !route.frozen);
    for (const route of open) route.frozen = true;
    evaluator.thorough = true;
    const placed = this.placeWithPlugs(lead, 1);
    evaluator.thorough = false;
    for (const route of open) route.frozen = false;
    return placed;
  }

  /** Insertions are priced with every plug free, so the cheapest may fail when it is booked. */
  private placeWithPlugs(lead: number, tries: number): boolean {
    const { solution, ledger } = this;
    if (tries === 0 || !this.inserter.insert(lead, Infinity)) return false;
    const route = solution.routes[solution.routeOf[lead]];
    this.tidy();
    if (ledger.settle(Infinity)) return true;
    route.frozen = true;
    const placed = this.placeWithPlugs(lead, tries - 1);
    route.frozen = false;
    return placed;
  }
}
