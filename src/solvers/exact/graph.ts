import { type Instance, NONE, TOLERANCE, type VehicleModel } from '../../engine/instance.js';
import { refusal } from '../papers/refuse.js';
import { type Passage, Passages } from './passages.js';
import { plus, type Program, type Sum, times } from './program.js';

/** Beyond this many binary variables HiGHS cannot keep a time limit. */
const MOST_WAYS = 20_000;

/** A passage of one kind of vehicle, with the variable that says whether it is driven. */
export interface Way extends Passage {
  model: VehicleModel;
  taken: Sum;
}

/** The ways from one task to another. NONE stands for a route's start or end. */
export interface Link {
  from: number;
  to: number;
  ways: Way[];
}

/** A task, or the end of a route after one certain task. */
export interface Arrival {
  task: number;
  inward: Link[];
  outward: Link[];
}

/** A variable on each link: how much of something a vehicle has there. */
export type Flow = (links: Link[]) => Sum;

/** A figure of whichever way is taken, and 0 if none is. */
export const over = (links: Link[], figure: (way: Way, link: Link) => number): Sum =>
  links.flatMap((link) => link.ways.flatMap((way) => times(figure(way, link), way.taken)));

export const taken = (links: Link[], model?: VehicleModel): Sum =>
  over(links, (way) => Number(!model || way.model === model));

/** The routing variables, and the rules that make routes of them: each task once, and each fleet's size. */
export class Graph {
  readonly links: Link[] = [];
  /** The tasks first, by their numbers, and then the end after each. */
  readonly arrivals: Arrival[];
  readonly starts: Link[];
  private wayCount = 0;

  constructor(
    readonly instance: Instance,
    readonly program: Program,
  ) {
    const { models, nodes, vehicles } = instance;
    const tasks = Array.from(nodes.leads);
    const listers = models.map((model) => new Passages(instance, model));
    for (const from of [NONE, ...tasks]) {
      for (const to of [...tasks, NONE]) if (from !== to) this.connect(from, to, listers);
    }
    const leaving = (from: number) => this.links.filter((link) => link.from === from);
    this.starts = leaving(NONE);
    this.arrivals = [
      ...tasks.map((task) => ({
        task,
        inward: this.links.filter(({ to }) => to === task),
        outward: leaving(task),
      })),
      ...tasks.map((task) => ({
        task: NONE,
        inward: leaving(task).filter(({ to }) => to === NONE),
        outward: [],
      })),
    ];
    for (const model of models) {
      const count = vehicles.filter((vehicle) => vehicle.model === model).length;
      program.atMost(taken(this.starts, model), [], count);
      for (const { inward, outward } of this.tasks)
        program.equal(taken(inward, model), taken(outward, model));
    }
    for (const { inward } of this.tasks) program.atMost(taken(inward), [], 1);
  }

  get tasks(): Arrival[] {
    return this.arrivals.slice(0, this.instance.nodes.taskCount);
  }

  /** A flow that lies within `range` on a way that is taken, and is 0 elsewhere. */
  flow(range: (way: Way, link: Link) => [least: number, most: number]): Flow {
    const { program } = this;
    const amounts = new Map<Link, Sum>();
    for (const link of this.links) {
      const least = over([link], (way) => range(way, link)[0]);
      const span = over([link], (way) => range(way, link)[1] - range(way, link)[0]);
      const above = span.some(([, width]) => width !== 0) ? program.amount() : [];
      program.atMost(above, span);
      amounts.set(link, plus(least, above));
    }
    return (links) => links.flatMap((link) => amounts.get(link) ?? []);
  }

  private connect(from: number, to: number, listers: Passages[]): void {
    const { models, nodes } = this.instance;
    const ways = models.flatMap((model) => {
      if (
        !this.mayServe(
          model,
          [from, to].filter((task) => task !== NONE),
        )
      )
        return [];
      const [here, level] =
        from === NONE ? [model.startSite, model.startLevel] : [nodes.site[from], model.battery];
      return listers[model.index]
        .between(here, to === NONE ? model.endSite : nodes.site[to], level)
        .filter((passage) => this.isInTime(model, from, to, passage))
        .map((passage) => ({ ...passage, model, taken: this.program.choice() }));
    });
    if ((this.wayCount += ways.length) > MOST_WAYS)
      throw refusal('exact', `a program of more than ${MOST_WAYS} arcs`);
    // Where consumption depends on the load, each way needs a load of its own.
    const apart = models.some((model) => model.kwhPerMeterAndLoad !== 0);
    const bundles = apart ? ways.map((way) => [way]) : [ways].filter(({ length }) => length > 0);
    for (const bundle of bundles) this.links.push({ from, to, ways: bundle });
  }

  private mayServe(model: VehicleModel, tasks: number[]): boolean {
    const { nodes, dimensions } = this.instance;
    const sizeIn = (d: number) =>
      tasks.reduce((sum, task) => sum + nodes.size[task * dimensions + d], 0);
    return (
      tasks.every((task) => model.hasSkills[nodes.skillSet[task]]) &&
      model.capacity.every((room, d) => sizeIn(d) <= room + TOLERANCE)
    );
  }

  private isInTime(model: VehicleModel, from: number, to: number, { whole }: Passage): boolean {
    const { nodes } = this.instance;
    const leaves =
      from === NONE
        ? model.earliest
        : Math.max(model.earliest, nodes.opens[from]) + nodes.service[from];
    return leaves + whole.seconds <= deadlineOf(this.instance, model, to) + TOLERANCE;
  }
}

/** The latest arrival that is allowed, whatever the price. */
export function deadlineOf({ nodes }: Instance, model: VehicleModel, task: number): number {
  const isHard = task !== NONE && nodes.latePrice[task] === Infinity;
  return Math.min(model.latestEnd, isHard ? nodes.closes[task] : Infinity);
}
