import { type Unassigned, UNASSIGNED_REASONS, type UnassignedReason } from '../../model/plan.js';
import {
  CARRIED,
  DELIVERY,
  type FleetVehicle,
  type Instance,
  NONE,
  type VehicleModel,
} from '../instance.js';
import type { IntList } from '../int-list.js';
import { NO_ROAD } from '../network.js';
import type { Evaluator } from '../route/evaluator.js';
import { withoutLimits } from '../route/last-resort.js';
import { Tour } from '../tour.js';

/** The hurdles that a vehicle takes in turn. An order's reason is the first that none gets past. */
const HURDLES: UnassignedReason[] = [
  'no-vehicle',
  'no-skill',
  'too-large',
  'unreachable',
  'out-of-range',
  'window-missed',
  'beyond-limits',
  'crowded-out',
];

/** Finds why an order is unassigned, by offering it alone to each kind of vehicle. */
export class Diagnosis {
  /** The orders that no attempt was made to place. */
  readonly untried = new Set<number>();
  private readonly instance: Instance;
  private readonly known = new Map<number, UnassignedReason>();
  private readonly reached = new Map<string, Set<number>>();
  /** One vehicle of each model. */
  private readonly samples: FleetVehicle[];

  constructor(private readonly evaluator: Evaluator) {
    this.instance = evaluator.instance;
    this.samples = [
      ...new Map(this.instance.vehicles.map((vehicle) => [vehicle.model, vehicle])).values(),
    ];
  }

  isWorthTrying(lead: number): boolean {
    if (this.untried.has(lead)) return true;
    // In a matrix the way through other stops may be shorter than the direct one.
    const hopeful = this.instance.network.symmetric ? 'crowded-out' : 'out-of-range';
    return HURDLES.indexOf(this.reasonFor(lead)) >= HURDLES.indexOf(hopeful);
  }

  of(lead: number): Unassigned {
    const { problem, nodes } = this.instance;
    const order = problem.orders[nodes.order[lead]];
    const reason = this.untried.has(lead) ? 'out-of-time' : this.reasonFor(lead);
    const carrier =
      nodes.owner[lead] === NONE
        ? undefined
        : problem.vehicles.find(({ onboard }) => onboard.includes(order.id));
    const facts = [
      reason === 'no-skill' && `It needs ${order.skills.join(' and ')}.`,
      reason === 'too-large' && `Its size is ${order.size.join(', ')}.`,
      carrier
        ? `It is on board ${carrier.id}.`
        : order.vehicle && `It is pinned to ${order.vehicle}.`,
    ];
    return {
      order: order.id,
      reason,
      detail: [UNASSIGNED_REASONS[reason], ...facts.filter(Boolean)].join(' '),
    };
  }

  private reasonFor(lead: number): UnassignedReason {
    let reason = this.known.get(lead);
    if (reason) return reason;
    const { nodes, vehicles } = this.instance;
    const owner = nodes.owner[lead];
    let farthest = 0;
    this.evaluator.thorough = true;
    const offered = owner === NONE ? this.samples.slice() : vehicles.slice(owner, owner + 1);
    for (const vehicle of offered) {
      farthest = Math.max(farthest, this.hurdleOf(vehicle, lead));
      if (HURDLES[farthest] === 'crowded-out') break;
    }
    this.evaluator.thorough = false;
    reason = HURDLES[farthest];
    this.known.set(lead, reason);
    return reason;
  }

  private hurdleOf(vehicle: FleetVehicle, lead: number): number {
    const { nodes, problem, dimensions } = this.instance;
    const { model } = vehicle;
    const size = nodes.size.subarray(lead * dimensions, (lead + 1) * dimensions);
    const barred = nodes.owner[lead] === NONE && problem.vehicles[vehicle.source].locked;
    const sequences = barred ? [] : this.soloSequences(vehicle, lead);
    if (sequences.length === 0) return HURDLES.indexOf('no-vehicle');
    if (!model.hasSkills[nodes.skillSet[lead]]) return HURDLES.indexOf('no-skill');
    if (nodes.kind[lead] !== CARRIED && size.some((amount, d) => amount > model.capacity[d]))
      return HURDLES.indexOf('too-large');
    if (model.locked && nodes.owner[lead] === NONE) return HURDLES.indexOf('out-of-range');
    return Math.max(
      ...sequences.map((sequence) => HURDLES.indexOf(this.drive(model, sequence, lead))),
    );
  }

  /** The ways in which a vehicle could serve only this order: with its goods at hand, or from a depot. */
  private soloSequences(vehicle: FleetVehicle, lead: number): IntList[] {
    const { nodes, depots, dimensions } = this.instance;
    const { mayLoad, startDepot, stock } = vehicle.model;
    const tasks = [lead, nodes.partner[lead]].filter((task) => task !== NONE);
    const offers = (depot: number) => depot !== NONE && [NONE, depot].includes(nodes.depot[lead]);
    const inStock =
      this.instance.problem.goods === 'bulk' &&
      stock.every((amount, d) => amount >= nodes.size[lead * dimensions + d]);
    if (nodes.kind[lead] !== DELIVERY || inStock || offers(startDepot))
      return [Tour.of(vehicle, tasks).sequence];
    return depots
      .filter((_, depot) => mayLoad && offers(depot))
      .map(({ firstLoad }) => Tour.of(vehicle, [firstLoad, lead]).sequence);
  }

  private drive(laden: VehicleModel, sequence: IntList, lead: number): UnassignedReason {
    const { evaluator } = this;
    const { profile } = evaluator;
    // Its other goods can be delivered first, so they do not stand in the way.
    const model = { ...laden, capacity: laden.capacity.map(() => Infinity) };
    if (evaluator.schedule(model, sequence) < Infinity) return 'crowded-out';
    const unlimited = withoutLimits(model);
    if (evaluator.schedule(unlimited, sequence) < Infinity) return 'beyond-limits';
    profile.build(unlimited, sequence);
    if (profile.meters >= NO_ROAD)
      return this.isConnected(model, lead) ? 'crowded-out' : 'unreachable';
    const inRange =
      !evaluator.needsCharging() || evaluator.chargeRegardless(evaluator.likelyZ(), undefined);
    if (!inRange) return 'out-of-range';
    const hasHardWindow = (node: number) =>
      this.instance.nodes.closes[node] < Infinity &&
      this.instance.nodes.latePrice[node] === Infinity;
    return sequence.toArray().some(hasHardWindow) ? 'window-missed' : 'out-of-range';
  }

  /** Whether roads lead to the order and on to the vehicle's end by way of other stops. */
  private isConnected({ startSite, endSite }: VehicleModel, lead: number): boolean {
    const { network, nodes } = this.instance;
    const reach = (origin: number, forward: boolean) => {
      const key = `${origin} ${forward}`;
      const reached = this.reached.get(key) ?? new Set([origin]);
      if (this.reached.has(key)) return reached;
      for (const known of reached) {
        for (const site of nodes.site.subarray(0, nodes.taskCount)) {
          if (reached.has(site)) continue;
          if ((forward ? network.meters(known, site) : network.meters(site, known)) < NO_ROAD)
            reached.add(site);
        }
      }
      this.reached.set(key, reached);
      return reached;
    };
    return [lead, nodes.partner[lead]]
      .filter((task) => task !== NONE)
      .every(
        (task) =>
          reach(startSite, true).has(nodes.site[task]) &&
          reach(endSite, false).has(nodes.site[task]),
      );
  }
}
