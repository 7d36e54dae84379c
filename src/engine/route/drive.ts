import type { Charges } from '../charging/charges.js';
import { Levels } from '../charging/levels.js';
import type { PlugBook } from '../charging/plug-book.js';
import type { Instance } from '../instance.js';
import { bestDeparture } from './departure.js';
import { Itinerary } from './itinerary.js';
import { noCosts, price } from './pricing.js';
import type { Profile } from './profile.js';
import { Timeline } from './timeline.js';

/** Charging longer moves later arcs in or out of congestion, so levels take a few rounds to settle. */
const PADDINGS = [1, 1.01, 1.05];

/** Times and prices the profile's sequence with given charging stops. */
export class Drive {
  readonly itinerary: Itinerary;
  readonly timeline: Timeline;
  readonly parts = noCosts();
  private readonly levels: Levels;

  constructor(
    private readonly instance: Instance,
    private readonly profile: Profile,
  ) {
    this.itinerary = new Itinerary(instance, profile);
    this.timeline = new Timeline(instance, this.itinerary);
    this.levels = new Levels(instance, this.itinerary);
  }

  /** Keeps the charges' levels. True when every promise holds. */
  follow(charges: Charges, book: PlugBook | undefined): boolean {
    const { breaks } = this.timeline;
    this.itinerary.lay(charges);
    if (charges.toldBreaks.length > 0) {
      breaks.told = charges.toldBreaks;
      const holds = this.run(book);
      breaks.told = undefined;
      if (holds) return true;
    }
    return this.run(book);
  }

  /** Sets the charges' levels to share the risk. True when every promise holds. */
  settle(charges: Charges, book: PlugBook | undefined): boolean {
    const { uses, traffic } = this.instance;
    if (uses.fullCharges || charges.length === 0) return this.follow(charges, book);
    this.itinerary.lay(charges);
    for (let round = 0; round < PADDINGS.length; round++) {
      this.levels.set(this.profile.model, PADDINGS[round]);
      if (this.run(book)) return true;
      if (!traffic.active || this.timeline.keepsEnergy()) break;
    }
    return false;
  }

  /** The last run's cost as the search sees it; `parts` gets the plan's. */
  cost(): number {
    const { profile, timeline } = this;
    const reluctance = profile.taskCount > 0 ? profile.model.reluctance : 0;
    return price(this.instance, profile, timeline, this.parts) + timeline.latePenalty + reluctance;
  }

  /** At the time quantile. */
  duration(): number {
    return this.timeline.clock.high() - this.timeline.departure;
  }

  /** Tries the best departure, then the earliest, each with late breaks and then with early ones. */
  private run(book: PlugBook | undefined): boolean {
    const { timeline } = this;
    const { model } = this.profile;
    if (this.instance.traffic.active && model.mayDelay) {
      // The best departure depends on the congestion, which is first met by leaving at once.
      timeline.breaks.eager = false;
      timeline.drive(model, model.earliest, undefined);
    }
    let departure = bestDeparture(this.instance, model, this.itinerary);
    for (;;) {
      for (let eager = 0; eager <= Math.min(1, model.breaks.length); eager++) {
        timeline.breaks.eager = eager === 1;
        timeline.drive(model, departure, book);
        if (timeline.keepsTime()) return timeline.keepsEnergy();
      }
      if (departure === model.earliest) return false;
      departure = model.earliest;
    }
  }
}
