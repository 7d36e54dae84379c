import { type Instance, NONE, type VehicleModel } from '../../engine/instance.js';
import type { CostMatrix } from './cost-matrix.js';

/** Algorithm 2 of Pustilnik and Borrelli (2024): a group gets the charger nearest to each of its nodes. */
export class GroupChargers {
  /** One list is reused for each type of vehicle, since the evaluator keeps tables for each that it sees. */
  private readonly lists = new Map<VehicleModel['curves'], VehicleModel['curves']>();

  constructor(
    private readonly instance: Instance,
    private readonly matrix: CostMatrix,
  ) {}

  /** The vehicle, able to plug in only at the group's chargers. It holds until the next call. */
  confine(model: VehicleModel, group: number[]): VehicleModel {
    const curves = this.lists.get(model.curves) ?? [...model.curves];
    this.lists.set(model.curves, curves.fill(undefined));
    const nearest = group.map((node) => this.nearest(model, node));
    for (const charger of [...nearest, model.nextCharger]) {
      if (charger !== NONE) curves[charger] = model.curves[charger];
    }
    return { ...model, curves };
  }

  private nearest({ curves }: VehicleModel, node: number): number {
    const { chargers, nodes } = this.instance;
    let nearest = NONE;
    let least = Infinity;
    chargers.forEach(({ site }, charger) => {
      const cost = curves[charger] ? this.matrix.betweenSites(nodes.site[node], site) : Infinity;
      if (cost >= least) return;
      least = cost;
      nearest = charger;
    });
    return nearest;
  }
}
