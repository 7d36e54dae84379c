import { NONE } from '../../engine/instance.js';
import type { Neighbours } from '../../engine/neighbours.js';
import type { Random } from '../../engine/random.js';
import { drawByWeight } from './draw.js';
import type { Fleet } from './fleet.js';

/** Tries one change between a task's route and that of `other`. */
type Move = (task: number, other: number) => boolean;

/** The operators of appendix A.2 of Hellmark (2022), on as many routes and stops as Table B.4 says. */
export class InterRoute {
  private readonly reach: number;

  constructor(
    private readonly fleet: Fleet,
    private readonly neighbours: Neighbours,
    private readonly random: Random,
  ) {
    const count = fleet.instance.nodes.taskCount;
    const divisor = 1 + [20, 50, 100, 160].filter((size) => count > size).length;
    this.reach = Math.min(neighbours.count, Math.ceil(count / divisor));
  }

  /** Applies one operator at random, up to its first accepted change. */
  apply(): boolean {
    const anyTask = () => 1;
    const insert = (task: number) =>
      this.withNeighbours(task, this.insert) || this.insertAlone(task);
    switch (this.random.below(4)) {
      case 0:
        return this.draw(5, 5, anyTask).some((task) => this.withNeighbours(task, this.swap));
      case 1:
        return this.draw(3, 5, anyTask).some((task) => this.withNeighbours(task, this.twoOpt));
      case 2:
        return this.draw(4, 4, (stops, at) => this.detour(stops, at)).some(insert);
      default:
        return this.endpoints().some(insert);
    }
  }

  /** Some tasks of some routes; a dearer route is likelier. */
  private draw(
    routeCount: number,
    taskCount: number,
    weigh: (stops: number[], at: number) => number,
  ) {
    const { fleet, random } = this;
    const routes = drawByWeight(random, fleet.routes, routeCount, (route) => route.cost);
    return routes
      .flatMap(({ stops }) => drawByWeight(random, stops, taskCount, (_, at) => weigh(stops, at)))
      .filter((stop) => stop < fleet.instance.nodes.taskCount);
  }

  private endpoints(): number[] {
    const ends = this.fleet.routes.flatMap(({ stops }) => [
      ...stops.slice(0, 1),
      ...stops.slice(1).slice(-1),
    ]);
    this.random.shuffle(ends);
    return ends.filter((stop) => stop < this.fleet.instance.nodes.taskCount);
  }

  private detour(stops: number[], at: number): number {
    const { nodes, network, vehicles } = this.fleet.instance;
    const { start, end } = vehicles[this.fleet.routes[this.fleet.slotOf[stops[at]]].vehicle];
    const [from, here, to] = [
      at > 0 ? stops[at - 1] : start,
      stops[at],
      stops.at(at + 1) ?? end,
    ].map((node) => nodes.site[node]);
    return network.seconds(from, here) + network.seconds(here, to) - network.seconds(from, to);
  }

  private withNeighbours(task: number, move: Move): boolean {
    const { neighbours, fleet, reach } = this;
    const first = neighbours.of(task);
    for (let i = first; i < first + reach; i++) {
      const other = neighbours.lists[i];
      const slot = fleet.slotOf[other];
      if (slot !== NONE && slot !== fleet.slotOf[task] && move(task, other)) return true;
    }
    return false;
  }

  private readonly swap: Move = (task, other) => {
    const { fleet } = this;
    const [slot, otherSlot] = [fleet.slotOf[task], fleet.slotOf[other]];
    const [ours, theirs] = [
      this.replaced(task, fleet.orderOf(other)),
      this.replaced(other, fleet.orderOf(task)),
    ];
    return fleet.exchange(slot, ours, otherSlot, theirs);
  };

  /** Joins the task to `other`, and then to the rest of that route in either direction. */
  private readonly twoOpt: Move = (task, other) => {
    const { fleet } = this;
    const [slot, otherSlot] = [fleet.slotOf[task], fleet.slotOf[other]];
    const [ours, theirs] = [fleet.routes[slot].stops, fleet.routes[otherSlot].stops];
    const [cut, at] = [ours.indexOf(task) + 1, theirs.indexOf(other)];
    const [head, tail] = [ours.slice(0, cut), ours.slice(cut)];
    return (
      fleet.exchange(
        slot,
        head.concat(theirs.slice(at)),
        otherSlot,
        theirs.slice(0, at).concat(tail),
      ) ||
      fleet.exchange(
        slot,
        head.concat(theirs.slice(0, at + 1).reverse()),
        otherSlot,
        tail.reverse().concat(theirs.slice(at + 1)),
      )
    );
  };

  private readonly insert: Move = (task, other) => {
    const { fleet } = this;
    const [slot, otherSlot] = [fleet.slotOf[task], fleet.slotOf[other]];
    const { stops } = fleet.routes[otherSlot];
    const [left, order, at] = [this.replaced(task, []), fleet.orderOf(task), stops.indexOf(other)];
    return (
      fleet.exchange(slot, left, otherSlot, stops.toSpliced(at, 0, ...order)) ||
      fleet.exchange(slot, left, otherSlot, stops.toSpliced(at + 1, 0, ...order))
    );
  };

  private insertAlone(task: number): boolean {
    const { fleet } = this;
    return fleet.routes.some(
      ({ stops }, slot) =>
        stops.length === 0 &&
        fleet.exchange(fleet.slotOf[task], this.replaced(task, []), slot, fleet.orderOf(task)),
    );
  }

  /** The stops of the task's route, with `others` in place of its order. */
  private replaced(task: number, others: number[]): number[] {
    const { fleet } = this;
    const { stops } = fleet.routes[fleet.slotOf[task]];
    const partner = fleet.instance.nodes.partner[task];
    const changed = stops.toSpliced(stops.indexOf(task), 1, ...others);
    return partner === NONE ? changed : changed.filter((stop) => stop !== partner);
  }
}
