import { type Instance, TOLERANCE } from '../../engine/instance.js';
import { Tour, type Tours } from '../../engine/tour.js';
import type { SolverName } from '../../model/solving.js';
import type { Answer, Job } from '../solver.js';
import { finish } from './finish.js';
import { type Feature, refusal, refuseFeatures } from './refuse.js';

export const DEPOT = 0;

/** Each method keeps a few tables with a cell for every two points. */
const MOST_POINTS = 2500;
const MOST_CHARGERS = 300;

const BEYOND_THE_MODEL: Feature[] = [
  'several depots or kinds of vehicle',
  'routes that do not start and end at one depot',
  'deliveries that a vehicle has to fetch first',
  'pickups',
  'goods on board',
  'several load dimensions',
  'skills',
  'pins, locks or committed stops',
  'time windows',
  'shifts or route limits',
  'breaks',
  'a travel matrix',
  'congestion',
  'uncertain energy',
  'a battery that starts below full or must end charged',
  'limited plugs',
  "chargers' opening hours",
  'a price on the longest route',
];

/**
 * The problem as the papers on the electric capacitated VRP see it: least distance, from one depot,
 * with full charges. Its *points* are the depot, the customers and the chargers, in that order.
 * A solution is one *walk* over them, in which each visit to the depot begins a new route.
 */
export class Roadmap {
  readonly size: number;
  /** Those that can be served at all. */
  readonly customers: number[];
  /** The depot, and the chargers that can be reached from it. */
  readonly refills: number[];
  readonly demand: Float64Array;
  readonly capacity: number;
  /** The energy above the reserve, and how far it takes a fully loaded vehicle. */
  readonly battery: number;
  readonly range: number;
  readonly nearestRefill: Int32Array;
  private readonly firstCharger: number;
  private readonly distances: Float64Array;
  /** By two refills, the next on the shortest chain of them from the first to the second. */
  private readonly hops = new Map<number, number>();

  constructor(
    private readonly instance: Instance,
    solver: SolverName,
  ) {
    refuseFeatures(solver, instance, BEYOND_THE_MODEL);
    const { nodes, chargers, network } = instance;
    const [model] = instance.models;
    const sites = [
      model.startSite,
      ...nodes.site.subarray(0, nodes.taskCount),
      ...chargers.map(({ site }) => site),
    ];
    const size = (this.size = sites.length);
    if (size > MOST_POINTS || chargers.length > MOST_CHARGERS)
      throw refusal(solver, `more than ${MOST_POINTS} places or ${MOST_CHARGERS} chargers`);
    this.firstCharger = 1 + nodes.taskCount;
    this.distances = new Float64Array(size * size);
    sites.forEach((from, row) => {
      for (let to = 0; to < size; to++)
        this.distances[row * size + to] = network.meters(from, sites[to]);
    });
    this.demand = new Float64Array(size);
    this.demand.set(nodes.size.subarray(0, nodes.taskCount), 1);
    this.capacity = model.capacity[0] + TOLERANCE;
    this.battery = model.electric ? model.battery - model.reserve : Infinity;
    this.range = this.battery / Math.max(this.rate(0), this.rate(model.capacity[0]));

    const usable = [...chargers.keys()].filter((charger) => model.curves[charger]);
    this.refills = this.chainRefills([
      DEPOT,
      ...usable.map((charger) => this.firstCharger + charger),
    ]);
    this.nearestRefill = Int32Array.from(sites, (_, point) =>
      this.refills.reduce((a, b) => (this.distance(point, b) < this.distance(point, a) ? b : a)),
    );
    this.customers = Array.from(nodes.leads, (task) => task + 1).filter(
      (point) => this.demand[point] <= this.capacity && 2 * this.toRefill(point) <= this.range,
    );
  }

  distance(from: number, to: number): number {
    return this.distances[from * this.size + to];
  }

  toRefill(point: number): number {
    return this.distance(point, this.nearestRefill[point]);
  }

  isRefill(point: number): boolean {
    return point === DEPOT || point >= this.firstCharger;
  }

  /** The energy for a unit of distance. */
  rate(load: number): number {
    const { kwhPerMeter, kwhPerMeterAndLoad } = this.instance.models[0];
    return kwhPerMeterAndLoad === 0 ? kwhPerMeter : kwhPerMeter + kwhPerMeterAndLoad * load;
  }

  hop(from: number, to: number): number {
    return this.hops.get(from * this.size + to) ?? to;
  }

  lengthOf(walk: number[]): number {
    let length = 0;
    for (let i = 1; i < walk.length; i++) length += this.distance(walk[i - 1], walk[i]);
    return length;
  }

  /** Outside the benchmarks the engine chooses the charging again, since there it may be partial. */
  answer(job: Job, walk: number[], candidate: string): Answer {
    const tours = finish(job, this.toursOf(walk));
    return { tours, candidate, ownCharging: this.instance.uses.fullCharges };
  }

  /** With the cost of the distance alone. If there are more routes than vehicles, the shortest are left out. */
  toursOf(walk: number[]): Tours {
    const { vehicles, uses } = this.instance;
    const routes: number[][] = [];
    for (const point of walk) {
      if (point === DEPOT) routes.push([]);
      else routes.at(-1)?.push(point);
    }
    const serving = routes.filter((route) => route.some((point) => !this.isRefill(point)));
    if (serving.length > vehicles.length) serving.sort((a, b) => b.length - a.length);
    return vehicles.map((vehicle, i) => {
      const { battery, perMeter, perSecond } = vehicle.model;
      const route = serving.at(i) ?? [];
      const stops: number[] = [];
      const { charges } = new Tour();
      for (const point of route) {
        if (!this.isRefill(point)) stops.push(point - 1);
        else charges.add(stops.length, point - this.firstCharger, battery, false);
      }
      const tour = Tour.of(vehicle, stops);
      if (uses.fullCharges) tour.charges.copy(charges);
      tour.scheduled = uses.fullCharges;
      tour.cost =
        this.lengthOf([DEPOT, ...route, DEPOT]) *
        (perMeter + perSecond * this.instance.network.pace);
      tour.duration = 0;
      return tour;
    });
  }

  /** Fills `hops` by Floyd and Warshall's method, and gives the points that the depot is joined to. */
  private chainRefills(points: number[]): number[] {
    const inRange = (length: number) => (length <= this.range ? length : Infinity);
    const lengths = points.map((from) => points.map((to) => inRange(this.distance(from, to))));
    for (const via of points.keys()) {
      for (const from of points.keys()) {
        for (let to = 0; to < points.length; to++) {
          const length = lengths[from][via] + lengths[via][to];
          if (length >= lengths[from][to]) continue;
          lengths[from][to] = length;
          this.hops.set(points[from] * this.size + points[to], this.hop(points[from], points[via]));
        }
      }
    }
    return points.filter((_, i) => lengths[0][i] < Infinity);
  }
}
