import { type FleetVehicle, type Instance, NONE } from '../../engine/instance.js';

/** Puts a group's stops in order by cheapest insertion. It knows windows and pairs, but no battery. */
export class QuickOrder {
  private readonly path: number[];
  /** By position: the earliest departure, and the latest start that keeps the later windows. */
  private readonly leaves: number[] = [];
  private readonly latest: number[] = [];

  /** New stops go among `first`, and `later` follows them as it is. */
  constructor(
    private readonly instance: Instance,
    private readonly vehicle: FleetVehicle,
    first: number[],
    private readonly later: number[] = [],
  ) {
    this.path = [vehicle.start, ...first, ...later, vehicle.end];
  }

  stops(): number[] {
    return this.path.slice(1, -1);
  }

  /** Adds orders, the farthest first, and then gives each a second look. Those with no place stay out. */
  add(leads: number[]): this {
    const { nodes, network } = this.instance;
    const meters = (lead: number) => network.meters(this.vehicle.model.startSite, nodes.site[lead]);
    const queue = leads.toSorted(
      (a, b) => nodes.weight[b] - nodes.weight[a] || meters(b) - meters(a),
    );
    for (const lead of queue) this.addOrder(lead);
    for (const lead of queue) {
      const at = this.path.indexOf(lead);
      if (at < 0 || nodes.partner[lead] !== NONE) continue;
      this.path.splice(at, 1);
      if (this.insert(lead, 1) === NONE) this.path.splice(at, 0, lead);
    }
    return this;
  }

  private addOrder(lead: number): void {
    const drop = this.instance.nodes.partner[lead];
    const at = this.insert(lead, 1);
    if (at !== NONE && drop !== NONE && this.insert(drop, at + 1) === NONE) this.path.splice(at, 1);
  }

  /** Gives the position that it took. */
  private insert(node: number, from: number): number {
    const { path } = this;
    const { nodes, uses } = this.instance;
    if (uses.clock) this.time();
    const [first, last] = this.openPositions(node);
    let best = NONE;
    let least = Infinity;
    for (let at = Math.max(from, first); at <= last; at++) {
      const [inward, onward] = [this.seconds(path[at - 1], node), this.seconds(node, path[at])];
      const detour = inward + onward - this.seconds(path[at - 1], path[at]);
      if (detour >= least) continue;
      if (uses.clock) {
        const start = Math.max(this.leaves[at - 1] + inward, nodes.opens[node]);
        const next = start + nodes.service[node] + onward;
        if (start > this.closes(node) || next > this.latest[at]) continue;
      }
      least = detour;
      best = at;
    }
    if (best !== NONE) path.splice(best, 0, node);
    return best;
  }

  /** The positions that the vehicle's commitment and fixed sequence leave to a node. */
  private openPositions(node: number): [number, number] {
    const { path } = this;
    const { rank } = this.instance.nodes;
    const { nextTask } = this.vehicle.model;
    if (node === nextTask) return [1, 1];
    let first = path[1] === nextTask ? 2 : 1;
    let last = path.length - 1 - this.later.length;
    for (let at = first; rank[node] !== NONE && at < last; at++) {
      if (rank[path[at]] > rank[node]) last = at;
      else if (rank[path[at]] !== NONE) first = at + 1;
    }
    return [first, last];
  }

  private time(): void {
    const { path, leaves, latest } = this;
    const { opens, service } = this.instance.nodes;
    leaves[0] = this.vehicle.model.earliest;
    for (let at = 1; at < path.length; at++) {
      const arrival = leaves[at - 1] + this.seconds(path[at - 1], path[at]);
      leaves[at] = Math.max(arrival, opens[path[at]]) + service[path[at]];
      latest[at] = this.vehicle.model.latestEnd;
    }
    for (let at = path.length - 2; at > 0; at--) {
      const start = latest[at + 1] - this.seconds(path[at], path[at + 1]) - service[path[at]];
      latest[at] = Math.min(start, this.closes(path[at]));
    }
  }

  /** Soft windows count too, unless the order has nowhere else to go. */
  private closes(node: number): number {
    const { closes, owner } = this.instance.nodes;
    return owner[node] === NONE ? closes[node] : Infinity;
  }

  private seconds(from: number, to: number): number {
    const { network, nodes } = this.instance;
    return network.seconds(nodes.site[from], nodes.site[to]);
  }
}
