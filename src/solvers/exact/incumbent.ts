import type { VehicleModel } from '../../engine/instance.js';
import { idleTours, makeValid } from '../../engine/plan/scheduler.js';
import { scoreOf, Tour, type Tours } from '../../engine/tour.js';
import type { Job } from '../solver.js';
import type { Route } from './formulation.js';

/** What makes one plan better than another, the weightiest first. Less is better in each. */
export interface Standing {
  missing: number;
  /** 0 unless the benchmark counts them. */
  vehicles: number;
  cost: number;
}

/** The best plan so far. It has the engine price each route that the program proposes. */
export class Incumbent {
  tours: Tours;
  standing: Standing;
  private readonly idle: Tours;
  private readonly priced = new Map<string, Tour | undefined>();

  constructor(
    private readonly job: Job,
    start: Tours,
  ) {
    this.idle = idleTours(job.evaluator);
    this.tours = makeValid(job.evaluator, start);
    this.standing = this.standingOf(this.tours);
    this.routes().forEach((route, i) => this.price(route, this.tours.filter(isBusy)[i]));
    this.offer(this.routes());
  }

  /** Of the plan with no orders: a vehicle may have to drive home. */
  get idleCost(): number {
    return this.idle.reduce((sum, tour) => sum + tour.cost, 0);
  }

  idleCostOf(model: VehicleModel): number {
    return this.idle[this.job.instance.vehicles.findIndex((one) => one.model === model)].cost;
  }

  routes(): Route[] {
    const { vehicles } = this.job.instance;
    return this.tours.flatMap((tour, i) =>
      isBusy(tour) ? [{ model: vehicles[i].model, stops: tour.stops() }] : [],
    );
  }

  knows(route: Route): boolean {
    return this.priced.has(keyOf(route));
  }

  costOf(route: Route): number {
    return this.price(route)?.cost ?? Infinity;
  }

  /** Takes the routes if they are valid and better. */
  offer(routes: Route[]): void {
    const { vehicles } = this.job.instance;
    const tours = [...this.idle];
    for (const route of routes) {
      const priced = this.price(route);
      if (!priced) return;
      const index = vehicles.findIndex(
        ({ model }, i) => model === route.model && !isBusy(tours[i]),
      );
      tours[index] = new Tour().copy(priced);
      tours[index].sequence.copy(Tour.of(vehicles[index], route.stops).sequence);
    }
    const [ours, theirs] = [this.standing, this.standingOf(tours)];
    const gain =
      ours.missing - theirs.missing || ours.vehicles - theirs.vehicles || ours.cost - theirs.cost;
    if (gain <= 0) return;
    this.tours = tours;
    this.standing = theirs;
    this.job.report(tours);
  }

  /** The cheapest of the engine's quick and thorough charging, and of what `known` has. */
  private price(route: Route, known?: Tour): Tour | undefined {
    if (this.knows(route)) return this.priced.get(keyOf(route));
    const { evaluator, instance } = this.job;
    const vehicle =
      instance.vehicles.find(({ model }) => model === route.model) ?? instance.vehicles[0];
    let best = known;
    for (const thorough of [true, false]) {
      const tour = Tour.of(vehicle, route.stops);
      evaluator.thorough = thorough;
      tour.cost = evaluator.schedule(route.model, tour.sequence);
      if (tour.cost >= (best?.cost ?? Infinity)) continue;
      tour.charges.copy(evaluator.charges);
      tour.duration = evaluator.duration;
      tour.scheduled = true;
      best = tour;
    }
    this.priced.set(keyOf(route), best);
    return best;
  }

  private standingOf(tours: Tours): Standing {
    const { instance } = this.job;
    const { missing, cost } = scoreOf(instance, tours);
    const vehicles = instance.problem.benchmark?.fewestVehicles ? tours.filter(isBusy).length : 0;
    return {
      missing,
      vehicles,
      cost: cost + (instance.uses.lastingVariance ? this.fleetMargin(tours) : 0),
    };
  }

  /** Under the robust rules the time quantile is that of the whole fleet, so no tour's cost holds it. */
  private fleetMargin(tours: Tours): number {
    const { evaluator, instance } = this.job;
    const { itinerary } = evaluator.drive;
    let squares = 0;
    tours.forEach(({ sequence, charges }, i) => {
      const { model } = instance.vehicles[i];
      evaluator.follow(model, sequence, charges);
      for (const step of itinerary.steps.slice(0, itinerary.length))
        squares += (model.perSecond * step.seconds) ** 2;
    });
    return instance.risk.timeZ * instance.risk.timeDeviation * Math.sqrt(squares);
  }
}

const isBusy = (tour: Tour) => tour.sequence.length > 2;
const keyOf = ({ model, stops }: Route) => `${model.index}: ${stops.join()}`;
