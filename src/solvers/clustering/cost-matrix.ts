import { type Instance, NONE } from '../../engine/instance.js';
import { tailPoint } from '../../engine/normal.js';
import { Arc, timeDeviationOf } from '../../engine/route/arc.js';

/**
 * Equation 18 of Pustilnik and Borrelli (2024): an arc's time at its quantile, plus the time to
 * charge its energy at that quantile. Both directions are averaged, so the eigenvalues are real.
 */
export class CostMatrix {
  private readonly arc: Arc;
  private readonly energyZ: number;
  private readonly kwhPerMeter: number;
  /** Where every arc is its length times one number: that number. */
  private readonly perMeter: number;

  /** With no `secondsPerKwh` it is the matrix of the earlier paper, its equation 19. */
  constructor(
    private readonly instance: Instance,
    private readonly secondsPerKwh: number,
  ) {
    const { models, risk, network } = instance;
    this.arc = new Arc(instance);
    this.energyZ = tailPoint(risk.energy);
    this.kwhPerMeter = models.reduce((sum, model) => sum + model.kwhPerMeter, 0) / models.length;
    this.perMeter =
      network.pace * (1 + risk.timeZ * risk.timeDeviation) +
      secondsPerKwh * this.kwhPerMeter * (1 + this.energyZ * risk.energyDeviation);
  }

  /** Between two nodes. A pair stands for both of its stops. */
  between(one: number, other: number): number {
    const { site, partner } = this.instance.nodes;
    const first = this.betweenSites(site[one], site[other]);
    if (partner[one] === NONE && partner[other] === NONE) return first;
    const second = this.betweenSites(
      site[Math.max(one, partner[one])],
      site[Math.max(other, partner[other])],
    );
    return (first + second) / 2;
  }

  betweenSites(one: number, other: number): number {
    const { network } = this.instance;
    if (network.symmetric) return network.meters(one, other) * this.perMeter;
    return (this.directed(one, other) + this.directed(other, one)) / 2;
  }

  private directed(from: number, to: number): number {
    const { arc, instance } = this;
    arc.measure(from, to, this.kwhPerMeter, 1);
    const spread = instance.risk.timeZ * timeDeviationOf(instance, from, to, arc.seconds);
    const kwh = arc.kwh + this.energyZ * Math.sqrt(arc.kwhVariance);
    return Math.max(0, arc.seconds + spread + this.secondsPerKwh * kwh);
  }
}

/** The paper's 1 / R: the mean time that the fleet takes to charge a kWh. */
export function meanSecondsPerKwh({ models }: Instance): number {
  const curves = [...new Set(models.map((model) => model.curves))].flat();
  const paces = curves.flatMap((curve) => {
    const full = curve?.levels.at(-1);
    return curve && full ? [curve.secondsTo(full) / full] : [];
  });
  return paces.reduce((sum, pace) => sum + pace, 0) / Math.max(1, paces.length);
}
