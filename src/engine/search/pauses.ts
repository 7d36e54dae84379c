import { NONE } from '../instance.js';
import type { Solution } from './solution.js';
import type { WorkingRoute } from './working-route.js';

/** Guesses where a changed route stops to charge or rest: where it did before the change. */
export class Pauses {
  /** Whether the route has any. */
  any = false;
  private readonly nodes: number[] = [];
  private readonly seconds: number[] = [];
  private count = 0;
  private route: WorkingRoute | undefined = undefined;
  private pendingBreak = 0;

  constructor(private readonly solution: Solution) {}

  /** To be followed by `after` for each node in turn. Unless `wanted`, there are none. */
  begin(route: WorkingRoute, wanted: boolean): void {
    const { charges, sequence } = route.saved;
    this.any = wanted && (charges.length > 0 || route.model.breaks.length > 0);
    if (!this.any) return;
    const { network, nodes, chargers } = this.solution.instance;
    const needed = route.likelyChargingSeconds(route.meters);
    const neededBefore = route.likelyChargingSeconds(route.savedMeters);
    const share = (needed - neededBefore) / Math.max(1, charges.length);
    this.route = route;
    this.pendingBreak = 0;
    this.count = needed > 0 || neededBefore === 0 ? charges.length : 0;
    for (let i = 0; i < this.count; i++) {
      const { gap, charger, from, to } = charges.items[i];
      const { site } = chargers[charger];
      const before = nodes.site[sequence.items[gap]];
      const behind = nodes.site[sequence.items[gap + 1]];
      const detour =
        network.seconds(before, site) +
        network.seconds(site, behind) -
        network.seconds(before, behind);
      let position = gap;
      while (this.solution.routeOf[sequence.items[position]] !== route.vehicle) position--;
      this.nodes[i] = sequence.items[position];
      this.seconds[i] = Math.max(0, detour + to - from + share);
    }
  }

  /** The seconds that pass between finishing at a node, at `time`, and driving on. */
  after(node: number, time: number): number {
    const { route } = this;
    if (!this.any || !route) return 0;
    const { next, secondsOut, instance } = this.solution;
    let pause = 0;
    for (let i = 0; i < this.count; i++) if (this.nodes[i] === node) pause += this.seconds[i];
    const { breaks } = route.model;
    if (this.pendingBreak === breaks.length || next[node] === NONE) return pause;
    const { seconds, opens, closes } = breaks[this.pendingBreak];
    const { service, opens: stopOpens } = instance.nodes;
    const nextChance =
      Math.max(time + pause + secondsOut[node], stopOpens[next[node]]) + service[next[node]];
    if (nextChance <= closes && !(pause > 0 && time >= opens)) return pause;
    this.pendingBreak++;
    if (closes <= route.model.earliest) return pause;
    return time >= opens ? Math.max(pause, seconds) : pause + seconds;
  }
}
