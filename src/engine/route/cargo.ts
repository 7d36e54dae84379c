import {
  CARRIED,
  DELIVERY,
  DROP,
  type Instance,
  LOAD,
  NONE,
  PICKUP,
  TOLERANCE,
  type VehicleModel,
} from '../instance.js';
import type { IntList } from '../int-list.js';

/** Follows the goods along a sequence. Each delivery is loaded as late as it can be. */
export class Cargo {
  /** On board when leaving each position, `dimensions` numbers a position. */
  readonly load: Float64Array;
  /** For a delivery, the position at which it is loaded; NONE when it comes from the stock. */
  readonly source: Int32Array;
  /** How many orders are loaded at each position. */
  readonly loadedCount: Int32Array;
  /** What is left of the bulk stock. */
  readonly stock: Float64Array;
  private readonly bulk: boolean;

  constructor(
    private readonly instance: Instance,
    room: number,
  ) {
    this.load = new Float64Array(room * instance.dimensions);
    this.source = new Int32Array(room);
    this.loadedCount = new Int32Array(room);
    this.stock = new Float64Array(instance.dimensions);
    this.bulk = instance.problem.goods === 'bulk';
  }

  /** False when a delivery's goods are nowhere on the way, or the vehicle is overloaded. */
  follow(model: VehicleModel, sequence: IntList): boolean {
    let holds = this.findSources(model, sequence);
    for (let dimension = 0; dimension < this.instance.dimensions; dimension++) {
      holds = this.weigh(model, sequence, dimension) && holds;
    }
    return holds;
  }

  private findSources(model: VehicleModel, { items, length }: IntList): boolean {
    const { kind, depot } = this.instance.nodes;
    const { source, loadedCount } = this;
    if (this.bulk) this.stock.set(model.stock);
    let latestLoad = model.startDepot === NONE ? NONE : 0;
    let holds = true;
    loadedCount[0] = 0;
    for (let position = 1; position < length; position++) {
      const node = items[position];
      loadedCount[position] = 0;
      source[position] = NONE;
      if (kind[node] === LOAD) {
        const isFirst = position === 1 && model.startDepot !== depot[node];
        holds &&= model.reloads || (model.mayLoad && isFirst);
        latestLoad = position;
      } else if (kind[node] === DELIVERY && !(this.bulk && this.takeFromStock(node))) {
        let at = latestLoad;
        if (depot[node] !== NONE) {
          while (at >= 0 && (kind[items[at]] < LOAD || depot[items[at]] !== depot[node])) at--;
        }
        if (at < 0) holds = false;
        else loadedCount[at]++;
        source[position] = at;
      }
    }
    return holds && (model.reloads || latestLoad <= 0 || loadedCount[0] === 0);
  }

  private takeFromStock(node: number): boolean {
    const { dimensions, nodes } = this.instance;
    for (let d = 0; d < dimensions; d++) {
      if (nodes.size[node * dimensions + d] > this.stock[d] + TOLERANCE) return false;
    }
    for (let d = 0; d < dimensions; d++) this.stock[d] -= nodes.size[node * dimensions + d];
    return true;
  }

  private weigh(model: VehicleModel, { items, length }: IntList, dimension: number): boolean {
    const { dimensions, nodes } = this.instance;
    const { kind, size, partner } = nodes;
    const { load, source, loadedCount } = this;
    // First `load` gathers what is taken on at each position, then the running total replaces it.
    for (let position = 0; position < length; position++) {
      load[position * dimensions + dimension] = 0;
      if (position === 0 || source[position] === NONE) continue;
      load[source[position] * dimensions + dimension] +=
        size[items[position] * dimensions + dimension];
    }
    let onboard = model.startLoad[dimension];
    let forDepot = model.collected[dimension];
    let most = 0;
    for (let position = 0; position < length; position++) {
      const node = items[position];
      const amount = size[node * dimensions + dimension];
      const does = kind[node];
      if (does === DELIVERY || does === CARRIED || does === DROP) onboard -= amount;
      else if (does === PICKUP) {
        onboard += amount;
        if (partner[node] === NONE) forDepot += amount;
      } else if (does === LOAD || loadedCount[position] > 0) {
        onboard += load[position * dimensions + dimension] - forDepot;
        forDepot = 0;
      }
      load[position * dimensions + dimension] = onboard;
      // A vehicle that starts overloaded still has to deliver; it only may not take more on.
      if (onboard > most && (does === PICKUP || loadedCount[position] > 0)) most = onboard;
    }
    return most <= model.capacity[dimension] + TOLERANCE;
  }
}
