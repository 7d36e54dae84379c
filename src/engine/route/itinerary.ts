import type { Charge, Charges } from '../charging/charges.js';
import { type Instance, NONE } from '../instance.js';
import { Arc, timeDeviationOf } from './arc.js';
import type { Profile } from './profile.js';

/** One stop after the start, with the arc that leads to it. */
export class Step {
  /** A step is a node, a charge, or with neither the load at the start. */
  node = NONE;
  charge: Charge | undefined = undefined;
  /** The node's position in the sequence, or the charge's gap. */
  position = 0;
  from = NONE;
  site = NONE;
  service = Number.NaN;
  meters = Number.NaN;
  /** In free traffic. */
  seconds = Number.NaN;
  secondsDeviation = Number.NaN;
  freeKwh = Number.NaN;
  freeKwhVariance = Number.NaN;

  // From here on the timeline fills them in. All are expected values.
  timeFactor = Number.NaN;
  energyFactor = Number.NaN;
  kwh = Number.NaN;
  kwhVariance = Number.NaN;
  arrival = Number.NaN;
  start = Number.NaN;
  departure = Number.NaN;
  late = false;
  level = Number.NaN;
  /** Used since the last charge, and the variance of that apart from the shared draw. */
  legKwh = Number.NaN;
  legVariance = Number.NaN;
}

/** A sequence with its charging stops put in. */
export class Itinerary {
  readonly steps: Step[] = [];
  length = 0;
  private readonly arc: Arc;

  constructor(
    private readonly instance: Instance,
    private readonly profile: Profile,
  ) {
    this.arc = new Arc(instance);
  }

  lay(charges: Charges): void {
    const { profile } = this;
    this.length = 0;
    if (profile.cargo.loadedCount[0] > 0) this.add(0, profile.site[0]).service = profile.service[0];
    let next = 0;
    for (let gap = 0; gap < profile.last; gap++) {
      for (; next < charges.length && charges.items[next].gap === gap; next++) {
        const charge = charges.items[next];
        this.add(gap, this.instance.chargers[charge.charger].site).charge = charge;
      }
      const step = this.add(gap, profile.site[gap + 1]);
      step.node = profile.sequence.items[gap + 1];
      step.position = gap + 1;
      step.service = profile.service[gap + 1];
    }
  }

  /** Tells the profile what congestion did to each gap when it was last driven. */
  teachProfile(): void {
    const { profile } = this;
    for (let i = 0; i < this.length; i++) {
      const step = this.steps[i];
      if (step.node === NONE) continue;
      profile.timeFactor[step.position - 1] = step.timeFactor;
      profile.energyFactor[step.position - 1] = step.energyFactor;
    }
    profile.sum();
  }

  private add(gap: number, site: number): Step {
    const { arc, profile } = this;
    if (this.length === this.steps.length) this.steps.push(new Step());
    const from = this.length === 0 ? profile.site[0] : this.steps[this.length - 1].site;
    const step = this.steps[this.length++];
    arc.measure(from, site, profile.kwhPerMeter[gap], profile.model.consumptionFactor);
    step.node = NONE;
    step.charge = undefined;
    step.position = gap;
    step.from = from;
    step.site = site;
    step.service = 0;
    step.meters = arc.meters;
    step.seconds = arc.seconds;
    step.secondsDeviation = timeDeviationOf(this.instance, from, site, arc.seconds);
    step.freeKwh = arc.kwh;
    step.freeKwhVariance = arc.kwhVariance;
    step.timeFactor = profile.timeFactor[gap];
    step.energyFactor = profile.energyFactor[gap];
    step.kwh = arc.kwh * step.energyFactor;
    step.kwhVariance = arc.kwhVariance * step.energyFactor * step.energyFactor;
    return step;
  }
}
