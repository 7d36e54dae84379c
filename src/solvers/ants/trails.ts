import type { Roadmap } from '../papers/roadmap.js';

export interface TrailParameters {
  alpha: number;
  beta: number;
  rho: number;
}

/** The chance that a colony which has converged builds its best walk; it sets the lower limit. */
const CHANCE_OF_BEST = 0.05;

/** The pheromone on every arc, kept between the limits of the MAX-MIN ant system. Both directions share it. */
export class Trails {
  readonly pheromone: Float64Array;
  /** By arc: the numerator of equation 5. */
  readonly appeal: Float64Array;
  least = 0;
  most = 0;
  private readonly closeness: Float64Array;

  /** `length` is that of the walk by nearest neighbours. */
  constructor(
    private readonly map: Roadmap,
    private readonly parameters: TrailParameters,
    length: number,
  ) {
    const { size } = map;
    const typical = length / (map.customers.length + 1) || 1;
    this.pheromone = new Float64Array(size * size);
    this.appeal = new Float64Array(size * size);
    this.closeness = this.appeal.map((_, arc) => {
      const distance = map.distance(Math.floor(arc / size), arc % size);
      return (typical / Math.max(distance, typical / 1000)) ** parameters.beta;
    });
    this.limitBy(length);
    this.reset();
  }

  /** Sets the limits from the best length so far. */
  limitBy(length: number): void {
    const count = this.map.customers.length + 1;
    const root = CHANCE_OF_BEST ** (1 / count);
    this.most = 1 / (this.parameters.rho * (length || 1));
    this.least = this.most * Math.min(1, (1 - root) / (Math.max(1, count / 2 - 1) * root));
  }

  reset(): void {
    this.pheromone.fill(this.most);
    this.weigh();
  }

  /** Equations 10 to 12: evaporation, the deposit of one walk, and the limits. */
  reward(walk: number[], length: number): void {
    const { pheromone, least, most } = this;
    const { size } = this.map;
    for (let arc = 0; arc < pheromone.length; arc++) pheromone[arc] *= 1 - this.parameters.rho;
    for (let i = 1; i < walk.length; i++) {
      const arc = walk[i - 1] * size + walk[i];
      pheromone[walk[i] * size + walk[i - 1]] = pheromone[arc] += 1 / (length || 1);
    }
    for (let arc = 0; arc < pheromone.length; arc++)
      pheromone[arc] = Math.min(most, Math.max(least, pheromone[arc]));
    this.weigh();
  }

  /** The mean number of a customer's arcs whose trail is above the lowest share `lambda` of their span. */
  branchingFactor(lambda: number): number {
    const { customers, refills, size } = this.map;
    let count = 0;
    for (const from of customers) {
      const others = [...customers, ...refills].filter((to) => to !== from);
      const trails = others.map((to) => this.pheromone[from * size + to]);
      const [low, high] = [Math.min(...trails), Math.max(...trails)];
      count += trails.filter((trail) => trail >= low + lambda * (high - low)).length;
    }
    return count / customers.length;
  }

  private weigh(): void {
    const { pheromone, closeness, appeal, most } = this;
    const { alpha } = this.parameters;
    for (let arc = 0; arc < appeal.length; arc++) {
      const trail = pheromone[arc] / most;
      appeal[arc] = (alpha === 1 ? trail : trail ** alpha) * closeness[arc];
    }
  }
}
