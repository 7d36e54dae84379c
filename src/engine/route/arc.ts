import type { Instance } from '../instance.js';
import type { Network } from '../network.js';

/** The figures of one arc in free traffic. One object is measured again and again. */
export class Arc {
  meters = 0;
  seconds = 0;
  kwh = 0;
  kwhVariance = 0;
  private readonly network: Network;
  private readonly energies: Float64Array | undefined;
  private readonly energyDeviations: Float64Array | undefined;
  private readonly energyDeviation: number;

  constructor({ network, risk }: Pick<Instance, 'network' | 'risk'>) {
    this.network = network;
    this.energies = network.matrix?.energies;
    this.energyDeviations = network.matrix?.energyDeviations;
    this.energyDeviation = risk.energyDeviation;
  }

  /** `factor` scales energies given arc by arc, where `kwhPerMeter` does not apply. */
  measure(from: number, to: number, kwhPerMeter: number, factor: number): void {
    const { network, energies, energyDeviations } = this;
    this.meters = network.meters(from, to);
    this.seconds = network.secondsOver(from, to, this.meters);
    this.kwh = energies ? network.lookUp(energies, from, to) * factor : this.meters * kwhPerMeter;
    const deviation = energyDeviations
      ? network.lookUp(energyDeviations, from, to) * factor
      : this.kwh * this.energyDeviation;
    this.kwhVariance = deviation * deviation;
  }
}

export function timeDeviationOf(
  { network, risk, uses }: Instance,
  from: number,
  to: number,
  seconds: number,
): number {
  if (!uses.uncertainTime) return 0;
  const deviations = network.matrix?.durationDeviations;
  return deviations ? network.lookUp(deviations, from, to) : seconds * risk.timeDeviation;
}
