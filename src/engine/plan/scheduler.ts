import { PlugBook } from '../charging/plug-book.js';
import { NONE } from '../instance.js';
import type { Evaluator } from '../route/evaluator.js';
import { scheduleRegardless } from '../route/last-resort.js';
import { Tour, type Tours } from '../tour.js';

/** Gives whole tours their charging stops and costs, one after another around each other's plugs. */
export class Scheduler {
  readonly book: PlugBook;

  /** Starts with the plugs of `tours` booked. */
  constructor(
    readonly evaluator: Evaluator,
    tours: Tours = [],
  ) {
    this.book = new PlugBook(evaluator.instance.chargers);
    tours.forEach((tour, vehicle) => this.book.book(vehicle, tour.charges));
  }

  /** Prices and books a tour with its own charging stops; false, with nothing booked, if that fails. */
  keep(vehicle: number, tour: Tour): boolean {
    const { evaluator } = this;
    const { model } = evaluator.instance.vehicles[vehicle];
    if (tour.sequence.length === 2 && model.restsWhenIdle) return this.choose(vehicle, tour);
    const first = tour.charges.length > 0 ? tour.charges.items[0] : undefined;
    const headsFor = first?.gap === 0 ? first.charger : NONE;
    if (!tour.scheduled || (model.inDistress && headsFor !== model.nextCharger)) return false;
    const cost = evaluator.follow(model, tour.sequence, tour.charges, this.book);
    return this.record(vehicle, tour, cost);
  }

  /** Chooses a tour's charging stops anew and books them; false if no choice is valid. */
  choose(vehicle: number, tour: Tour, cutoff = Infinity): boolean {
    const { evaluator } = this;
    const { model } = evaluator.instance.vehicles[vehicle];
    const cost =
      tour.forced || tour.sequence.length === 2
        ? scheduleRegardless(evaluator, model, tour.sequence, this.book)
        : evaluator.schedule(model, tour.sequence, cutoff, this.book);
    if (cost === Infinity) return false;
    tour.charges.copy(evaluator.charges);
    return this.record(vehicle, tour, cost);
  }

  /** The tour if it is valid; else as many of its orders as fit, in its order, the weightiest first. */
  salvage(vehicle: number, tour: Tour): Tour {
    if (
      this.keep(vehicle, tour) ||
      this.choose(vehicle, tour) ||
      this.chooseThoroughly(vehicle, tour)
    )
      return tour;
    const { nodes, vehicles } = this.evaluator.instance;
    const { profile } = this.evaluator;
    const { model } = vehicles[vehicle];
    const stops = tour.stops();
    const orders = new Set<number>();
    const kept = () => {
      const all = stops.filter((node) => node >= nodes.taskCount || orders.has(nodes.order[node]));
      profile.build(model, Tour.of(vehicles[vehicle], all).sequence);
      const isUsed = (node: number, i: number) =>
        node < nodes.taskCount || profile.cargo.loadedCount[i + 1] > 0;
      return Tour.of(vehicles[vehicle], all.filter(isUsed));
    };
    const tasks = stops.filter((node) => node < nodes.taskCount);
    for (const task of tasks.toSorted((a, b) => nodes.weight[b] - nodes.weight[a])) {
      if (orders.has(nodes.order[task])) continue;
      orders.add(nodes.order[task]);
      const cost = this.evaluator.schedule(model, kept().sequence, Infinity, this.book);
      if (cost === Infinity) orders.delete(nodes.order[task]);
    }
    const salvaged = kept();
    this.choose(vehicle, salvaged);
    return salvaged;
  }

  /** Tries harder for a booked tour's charging stops, and keeps its own if they are no worse. */
  polish(vehicle: number, tour: Tour): Tour {
    const { book } = this;
    const polished = new Tour().copy(tour);
    book.release(vehicle, tour.charges);
    const found = this.chooseThoroughly(vehicle, polished, tour.cost);
    if (found && polished.cost < tour.cost - 1e-9) return polished;
    if (found) book.release(vehicle, polished.charges);
    book.book(vehicle, tour.charges);
    return tour;
  }

  private chooseThoroughly(vehicle: number, tour: Tour, cutoff = Infinity): boolean {
    this.evaluator.thorough = true;
    const found = this.choose(vehicle, tour, cutoff);
    this.evaluator.thorough = false;
    return found;
  }

  private record(vehicle: number, tour: Tour, cost: number): boolean {
    if (cost === Infinity) return false;
    tour.cost = cost;
    tour.duration = this.evaluator.duration;
    tour.scheduled = true;
    this.book.book(vehicle, tour.charges);
    return true;
  }
}

/** Valid, scheduled tours from any tours. Those that hold as they are get their plugs first. */
export function makeValid(evaluator: Evaluator, tours: Tours): Tours {
  const scheduler = new Scheduler(evaluator);
  const copies = tours.map((tour) => new Tour().copy(tour));
  const holds = new Set<number>();
  // A vehicle that is at a charger, or nearly, has the first claim on its plug.
  const firstGap = ({ charges }: Tour) => (charges.length > 0 ? charges.items[0].gap : 0);
  for (const vehicle of [...copies.keys()].sort(
    (a, b) => firstGap(copies[a]) - firstGap(copies[b]),
  )) {
    if (scheduler.keep(vehicle, copies[vehicle])) holds.add(vehicle);
  }
  return copies.map((tour, vehicle) =>
    holds.has(vehicle) ? tour : scheduler.salvage(vehicle, tour),
  );
}

export function idleTours(evaluator: Evaluator): Tours {
  return makeValid(
    evaluator,
    evaluator.instance.vehicles.map((vehicle) => Tour.of(vehicle)),
  );
}
