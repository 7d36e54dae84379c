import type { ChargeStep } from '../../model/problem.js';

/** How long one type of vehicle takes at one kind of charger: piecewise linear in the level. */
export class ChargeCurve {
  /** The levels at which the power changes, from empty to full. */
  readonly levels: Float64Array;
  readonly leastSecondsPerKwh: number;
  /** From empty to each of `levels`. */
  private readonly seconds: Float64Array;
  private readonly secondsPerKwh: Float64Array;

  constructor(battery: number, powerKw: number, limits: ChargeStep[][]) {
    const powerAt = (soc: number) =>
      Math.min(powerKw, ...limits.map((steps) => limitAt(steps, soc)));
    const socs = [...new Set([0, ...limits.flat().map((step) => step.soc)])]
      .filter((soc) => soc < 100)
      .sort((a, b) => a - b)
      .filter((soc, i, all) => i === 0 || powerAt(soc) !== powerAt(all[i - 1]));
    this.levels = Float64Array.from([...socs, 100], (soc) => (soc / 100) * battery);
    this.secondsPerKwh = Float64Array.from(socs, (soc) => 3600 / powerAt(soc));
    this.leastSecondsPerKwh = Math.min(...this.secondsPerKwh);
    this.seconds = new Float64Array(this.levels.length);
    this.secondsPerKwh.forEach((pace, i) => {
      this.seconds[i + 1] = this.seconds[i] + pace * (this.levels[i + 1] - this.levels[i]);
    });
  }

  /** From empty to `level`. */
  secondsTo(level: number): number {
    const step = this.stepAt(level);
    return this.seconds[step] + (level - this.levels[step]) * this.secondsPerKwh[step];
  }

  /** The inverse of `secondsTo`, up to a full battery. */
  levelAfter(seconds: number): number {
    let step = this.secondsPerKwh.length;
    if (seconds >= this.seconds[step]) return this.levels[step];
    while (step > 0 && this.seconds[step] > seconds) step--;
    return this.levels[step] + (seconds - this.seconds[step]) / this.secondsPerKwh[step];
  }

  secondsPerKwhAt(level: number): number {
    return this.secondsPerKwh[this.stepAt(level)];
  }

  isNeverSlowerThan(other: ChargeCurve): boolean {
    const holdsAt = (level: number) => this.secondsPerKwhAt(level) <= other.secondsPerKwhAt(level);
    return this.levels.every(holdsAt) && other.levels.every(holdsAt);
  }

  private stepAt(level: number): number {
    let step = this.secondsPerKwh.length - 1;
    while (step > 0 && this.levels[step] > level) step--;
    return step;
  }
}

function limitAt(steps: ChargeStep[], soc: number): number {
  return (steps.findLast((step) => step.soc <= soc) ?? steps.at(0))?.kw ?? Infinity;
}
