import type { Charger, ChargeStep, VehicleType } from '../../model/problem.js';

export class Battery {
  constructor(
    private readonly type: VehicleType,
    private readonly capacityKwh: number,
    public soc: number,
  ) {}

  get kwh(): number {
    return (this.soc / 100) * this.capacityKwh;
  }

  use(kwh: number): void {
    this.soc = Math.max(0, this.soc - (100 * kwh) / this.capacityKwh);
  }

  /** Charges until it reaches `target` or `seconds` are over, and gives the seconds that it took. */
  charge(charger: Charger, powerShare: number, target: number, seconds: number): number {
    const curves = [this.type.chargeCurve, charger.chargeCurve];
    let left = seconds;
    while (left > 0 && this.soc < target) {
      const kw = Math.min(charger.powerKw * powerShare, ...curves.map((c) => this.limitOf(c)));
      const level = Math.min(target, ...curves.map((curve) => this.nextStepOf(curve)));
      const secondsPerPoint = (36 * this.capacityKwh) / kw;
      const needed = (level - this.soc) * secondsPerPoint;
      this.soc = needed <= left ? level : this.soc + left / secondsPerPoint;
      left -= Math.min(left, needed);
    }
    return seconds - left;
  }

  private limitOf(curve: ChargeStep[]): number {
    return curve.findLast(({ soc }) => soc <= this.soc)?.kw ?? Infinity;
  }

  private nextStepOf(curve: ChargeStep[]): number {
    return curve.find(({ soc }) => soc > this.soc)?.soc ?? Infinity;
  }
}
