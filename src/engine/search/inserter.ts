import { type Instance, NONE, TOLERANCE } from '../instance.js';
import { IntList } from '../int-list.js';
import type { Neighbours } from '../neighbours.js';
import type { Random } from '../random.js';
import type { Evaluator } from '../route/evaluator.js';
import { Judge } from './judge.js';
import type { Ledger } from './ledger.js';
import { PairFinder } from './pair-finder.js';
import { Insertion } from './shortlist.js';
import { SingleFinder } from './single-finder.js';
import type { Solution } from './solution.js';
import type { WorkingRoute } from './working-route.js';

/**
 * How many neighbours an order is tried beside, and the detour, in ways to the last of them, that a
 * place away from all of them is taken to add. A timeline rules out more places, and judges slowly.
 */
const REACH = { neighbours: 25, farDetour: 0.5 };
const TIMELINE_REACH = { neighbours: 45, farDetour: 2.5 };
/** A pair is tried in the routes of so many neighbours of either end. */
const PAIR_NEIGHBOURS = 12;
const MOST_MODELS_TRIED = 300;
/** How often every place is tried; less where that would cost an insertion more than this many places. */
const FULL_SCAN_RATE = 0.03;
const FULL_SCAN_PLACES = 18;
/** With a timeline, the places far from an order are slower to judge and seldom the best. */
const TIMELINE_SCAN_SHARE = 0.1;

/** Puts an order where it adds least: summaries shortlist the places, and the evaluator settles doubts. */
export class Inserter {
  readonly judge: Judge;
  /** How many places may be priced for one order. */
  depth = 4;
  /** No idle vehicle is sent out while this many are busy. */
  mostRoutes = Infinity;
  /** How often every place of every route is tried. */
  fullScanRate = Number.NaN;

  private readonly instance: Instance;
  private readonly reach: typeof REACH;
  private readonly singles: SingleFinder;
  private readonly pairs: PairFinder;
  private readonly sequence = new IntList();

  /** By vehicle: the last `visit` in which its route was scanned. */
  private readonly scannedIn: Int32Array;
  private visit = 0;
  /** By task: the least that a trip from any depot or start adds for it. */
  private readonly tripCost: Float64Array;

  private readonly best = new Insertion();
  private bestAdded = Number.NaN;
  /** The true cost of the best insertion's route, or NaN if it was not priced. */
  private bestCost = Number.NaN;
  private bestDuration = Number.NaN;

  constructor(
    private readonly solution: Solution,
    private readonly ledger: Ledger,
    private readonly evaluator: Evaluator,
    private readonly neighbours: Neighbours,
    private readonly random: Random,
  ) {
    this.instance = solution.instance;
    this.judge = new Judge(solution, random);
    this.singles = new SingleFinder(this.judge, neighbours);
    this.pairs = new PairFinder(this.judge);
    this.scannedIn = new Int32Array(solution.routes.length);
    this.tripCost = new Float64Array(this.instance.nodes.taskCount).fill(Number.NaN);
    const { nodes, uses } = this.instance;
    this.reach = uses.timeline ? TIMELINE_REACH : REACH;
    const rate = Math.min(FULL_SCAN_RATE, FULL_SCAN_PLACES / nodes.taskCount);
    this.fullScanRate = uses.timeline ? TIMELINE_SCAN_SHARE * rate : rate;
  }

  /** False when there is no place that adds less than `limit`. */
  insert(lead: number, limit: number): boolean {
    const { solution } = this;
    const owner = this.instance.nodes.owner[lead];
    this.best.route = undefined;
    this.bestAdded = limit;
    if (owner === NONE) this.searchFleet(lead);
    else if (owner < solution.routes.length) this.searchRoute(solution.routes[owner], lead);
    return this.applyBest(lead);
  }

  private searchRoute(route: WorkingRoute, lead: number): void {
    this.open();
    this.scan(route, lead);
    this.choose(lead);
    this.open();
    this.scanWithNewLoad(route, lead);
    this.choose(lead);
  }

  private searchFleet(lead: number): void {
    const everywhere = this.random.next() < this.fullScanRate;
    this.visit++;
    if (!everywhere) {
      this.open();
      if (this.instance.nodes.partner[lead] === NONE) {
        this.singles.nearby(lead, this.reach.neighbours);
        this.singles.atEnds(lead);
      } else this.scanNearbyRoutes(lead, PAIR_NEIGHBOURS);
      this.choose(lead);
    }
    if (everywhere) this.searchBusyRoutes(lead);
    else if (!this.best.route && this.bestAdded > this.farCost(lead)) {
      this.open();
      this.scanNearbyRoutes(lead, this.neighbours.count);
      this.choose(lead);
    }
    if (everywhere || this.bestAdded > this.leastTripCost(lead))
      this.searchNewTrips(lead, everywhere);
    const unseen = this.neighbours.count < this.instance.nodes.taskCount - 1;
    if (this.bestAdded === Infinity && unseen && !everywhere) this.searchBusyRoutes(lead);
  }

  private searchBusyRoutes(lead: number): void {
    const { busy } = this.solution;
    this.open();
    for (let i = 0; i < busy.length; i++) this.scan(busy[i], lead);
    this.choose(lead);
  }

  /** Idle vehicles, and new loads in the routes. */
  private searchNewTrips(lead: number, everywhere: boolean): void {
    const { idle, busy, touched, touchedCount } = this.solution;
    if (busy.length < this.mostRoutes) {
      const samples = idle.length > MOST_MODELS_TRIED;
      if (samples) this.searchIdle(lead, MOST_MODELS_TRIED);
      if (!samples || this.bestAdded === Infinity) this.searchIdle(lead, idle.length);
    }
    if (!this.instance.uses.cargo) return;
    this.open();
    const all = everywhere || this.bestAdded === Infinity;
    for (let i = 0; i < (all ? busy.length : touchedCount); i++) {
      const route = all ? busy[i] : touched[i];
      if (route.taskCount > 0) this.scanWithNewLoad(route, lead);
    }
    this.choose(lead);
  }

  /** An idle vehicle of each model or, where `count` is less, of so many drawn at random. */
  private searchIdle(lead: number, count: number): void {
    const { idle } = this.solution;
    const wanted = this.instance.nodes.depot[lead];
    this.open();
    for (let i = 0; i < count; i++) {
      const route = lastOpen(idle[count < idle.length ? this.random.below(idle.length) : i]);
      if (!route) continue;
      this.scan(route, lead);
      const { startDepot } = route.model;
      if (startDepot === NONE || (wanted !== NONE && wanted !== startDepot))
        this.scanWithNewLoad(route, lead);
    }
    this.choose(lead);
  }

  private scan(route: WorkingRoute, lead: number): void {
    if (this.instance.nodes.partner[lead] === NONE) this.singles.within(route, lead);
    else this.pairs.within(route, lead);
  }

  private scanWithNewLoad(route: WorkingRoute, lead: number): void {
    const { uses, nodes } = this.instance;
    if (uses.cargo && nodes.partner[lead] === NONE) this.singles.withNewLoad(route, lead);
  }

  /** The touched routes, and those that serve one of the `most` nearest to either end of the order. */
  private scanNearbyRoutes(lead: number, most: number): void {
    const { solution, neighbours } = this;
    const count = Math.min(most, neighbours.count);
    const drop = this.instance.nodes.partner[lead];
    const nearLead = neighbours.of(lead);
    const nearDrop = drop === NONE ? NONE : neighbours.of(drop);
    for (let i = 0; i < count; i++) {
      this.scanOnce(solution.routeOf[neighbours.lists[nearLead + i]], lead);
      if (drop !== NONE) this.scanOnce(solution.routeOf[neighbours.lists[nearDrop + i]], lead);
    }
    for (let i = 0; i < solution.touchedCount; i++)
      this.scanOnce(solution.touched[i].vehicle, lead);
  }

  private scanOnce(vehicle: number, lead: number): void {
    if (vehicle === NONE || this.scannedIn[vehicle] === this.visit) return;
    this.scannedIn[vehicle] = this.visit;
    const route = this.solution.routes[vehicle];
    if (route.taskCount > 0) this.scan(route, lead);
  }

  private open(): void {
    this.judge.shortlist.reset(this.depth, this.bestAdded);
  }

  /** Goes down the shortlist for as long as an insertion may still beat the best. */
  private choose(lead: number): void {
    const { ledger, evaluator } = this;
    const { shortlist, careful } = this.judge;
    for (let i = 0; i < shortlist.length; i++) {
      const insertion = shortlist.items[i];
      const { route, estimate } = insertion;
      if (!route || estimate >= this.bestAdded) return;
      if (insertion.sure) return this.keep(insertion, estimate, Number.NaN);
      // A route that lost a stop may be invalid until it gets another; its estimate then stands.
      const known = careful && ledger.price(route, Infinity);
      const cutoff = route.cost + this.bestAdded + (known ? TOLERANCE : route.overhead + TOLERANCE);
      const sequence = this.sequenceWith(route, insertion, lead);
      const cost = sequence ? evaluator.cost(route.model, sequence, cutoff) : Infinity;
      if (cost === Infinity) continue;
      const added = known || route.priced ? cost - route.cost : estimate;
      if (added < this.bestAdded) this.keep(insertion, added, cost);
    }
  }

  private keep(insertion: Insertion, added: number, cost: number): void {
    const { best } = this;
    best.route = insertion.route;
    best.after = insertion.after;
    best.dropAfter = insertion.dropAfter;
    best.loadAt = insertion.loadAt;
    this.bestAdded = added;
    this.bestCost = cost;
    this.bestDuration = this.evaluator.duration;
  }

  private sequenceWith(
    route: WorkingRoute,
    insertion: Insertion,
    lead: number,
  ): IntList | undefined {
    const { sequence, solution } = this;
    const { after, dropAfter, loadAt } = insertion;
    const drop = this.instance.nodes.partner[lead];
    const load = loadAt === NONE ? NONE : solution.freeLoadAt(loadAt);
    if (loadAt !== NONE && load === NONE) return undefined;
    sequence.clear();
    for (let node = route.start; node !== NONE; node = solution.next[node]) {
      sequence.push(node);
      if (node === dropAfter) sequence.push(drop);
      if (node !== after) continue;
      if (load !== NONE) sequence.push(load);
      sequence.push(lead);
      if (dropAfter === lead) sequence.push(drop);
    }
    return sequence;
  }

  private applyBest(lead: number): boolean {
    const { solution, ledger } = this;
    const { route, after, dropAfter, loadAt } = this.best;
    if (!route) return false;
    solution.insert(route, lead, after);
    if (loadAt !== NONE) solution.insert(route, solution.freeLoadAt(loadAt), after);
    if (dropAfter !== NONE) solution.insert(route, this.instance.nodes.partner[lead], dropAfter);
    if (Number.isNaN(this.bestCost)) ledger.estimate(route);
    else ledger.record(route, this.bestCost, this.bestDuration);
    return true;
  }

  /** A place away from all of a task's neighbours seldom adds less than this. */
  private farCost(task: number): number {
    const { neighbours, reach } = this;
    const route = this.solution.busy.at(0);
    if (neighbours.count <= reach.neighbours || !route) return 0;
    const meters = neighbours.meters[neighbours.of(task) + reach.neighbours];
    return reach.farDetour * route.meterPrice * meters;
  }

  private leastTripCost(task: number): number {
    if (Number.isNaN(this.tripCost[task])) {
      const { network, nodes, depots, models } = this.instance;
      const site = nodes.site[task];
      const depotSite = depots.at(this.singles.nearestDepot(task, 0))?.site ?? site;
      let least = Infinity;
      for (const { perMeter, perSecond, restsWhenIdle, reloads, startSite } of models) {
        const from = (origin: number) =>
          perMeter * network.meters(origin, site) + perSecond * network.seconds(origin, site);
        least = Math.min(
          least,
          restsWhenIdle ? from(startSite) : 0,
          reloads ? from(depotSite) : Infinity,
        );
      }
      this.tripCost[task] = least;
    }
    return this.tripCost[task];
  }
}

function lastOpen(routes: WorkingRoute[]): WorkingRoute | undefined {
  for (let i = routes.length - 1; i >= 0; i--) if (!routes[i].frozen) return routes[i];
  return undefined;
}
