import { NONE } from '../../engine/instance.js';
import { tailPoint } from '../../engine/normal.js';
import { type Arrival, type Flow, type Graph, type Link, over, type Way } from './graph.js';
import { minus, plus, type Sum, times } from './program.js';

type Part = 'whole' | 'first' | 'last';

/** The charging on the way to an arrival. */
export interface Charging {
  seconds: Sum;
  /** Of the energy and of the time. */
  cost: Sum;
}

/**
 * States the battery: equations 11 and 13 of Pustilnik and Borrelli (2024), with the consumption of
 * Mavrovouniotis et al. (2020). Each leg alone keeps the confidence, which a whole route must too.
 */
export class Energy {
  /** By task: the deviation of the charge on reaching a charger right after it; else 0. */
  readonly doubtAtCharger: Sum[] = [];
  private readonly chargings = new Map<Arrival, Charging>();
  private readonly z: number;
  /** On leaving a stop. */
  private readonly level: Flow;

  constructor(
    private readonly graph: Graph,
    private readonly load: Flow,
  ) {
    const { risk, uses, models } = graph.instance;
    this.z = uses.uncertainEnergy ? tailPoint(risk.energy) : 0;
    if (!models.some((model) => model.electric)) {
      this.level = () => [];
      return;
    }
    this.level = graph.flow(({ model, first }, { from }) =>
      from === NONE
        ? [model.startLevel, model.startLevel]
        : [model.reserve + first.kwh, model.battery],
    );
    for (const link of graph.links) {
      if (link.ways[0].model.kwhPerMeterAndLoad !== 0)
        graph.program.atMost(this.needed([link], 'first'), this.level([link]));
    }
    const levels = graph.arrivals.map((arrival) => this.arrive(arrival));
    if (this.z > 0) this.keepMargins(levels);
  }

  chargingBefore(arrival: Arrival): Charging {
    return this.chargings.get(arrival) ?? { seconds: [], cost: [] };
  }

  used(links: Link[], part: Part, factor: (way: Way) => number = () => 1): Sum {
    const byLoad = links.flatMap((link) => {
      const [way] = link.ways;
      const perLoad =
        this.graph.instance.network.matrix?.energies || !way.model.electric
          ? 0
          : way.model.kwhPerMeterAndLoad;
      return perLoad === 0
        ? []
        : times(factor(way) * perLoad * way[part].meters, this.load([link]));
    });
    return plus(
      over(links, (way) => factor(way) * way[part].kwh),
      byLoad,
    );
  }

  private needed(links: Link[], part: Part): Sum {
    return plus(
      over(links, ({ model }) => model.reserve),
      this.used(links, part),
    );
  }

  /** Gives the level on arriving. */
  private arrive(arrival: Arrival): Sum {
    const { program, instance } = this.graph;
    const { task, inward, outward } = arrival;
    const charged = this.charge(arrival);
    const level = program.amount();
    program.equal(level, minus(plus(this.level(inward), charged), this.used(inward, 'whole')));
    const fromFull = (only: (way: Way) => number) =>
      minus(
        over(inward, (way) => only(way) * way.model.battery),
        this.used(inward, 'last', only),
      );
    program.atMost(
      level,
      fromFull(() => 1),
    );
    if (instance.uses.fullCharges)
      program.atMost(
        fromFull((way) => Number(Boolean(way.charging))),
        level,
      );
    if (task !== NONE) program.equal(level, this.level(outward));
    else
      program.atMost(
        over(inward, ({ model }) => Math.max(model.reserve, model.endLevel)),
        level,
      );
    return level;
  }

  /** One amount for each speed and price at which it can be charged on the way. */
  private charge(arrival: Arrival): Sum {
    const { program } = this.graph;
    const kinds = new Map<string, { pace: number; price: number; most: Sum }>();
    for (const { charging, model, whole, taken } of arrival.inward.flatMap((link) => link.ways)) {
      if (!charging) continue;
      const pace = charging.secondsPerKwh;
      const price = charging.pricePerKwh + model.perSecond * pace;
      const kind = kinds.get(`${pace} ${price}`) ?? { pace, price, most: [] };
      const laden =
        model.kwhPerMeterAndLoad === 0
          ? 0
          : whole.meters * Math.abs(model.kwhPerMeterAndLoad) * model.capacity[0];
      kind.most.push(...times(model.battery - model.reserve + whole.kwh + laden, taken));
      kinds.set(`${pace} ${price}`, kind);
    }
    const amounts = [...kinds.values()].map((kind) => ({ ...kind, amount: program.amount() }));
    for (const { amount, most } of amounts) program.atMost(amount, most);
    this.chargings.set(arrival, {
      seconds: amounts.flatMap(({ amount, pace }) => times(pace, amount)),
      cost: amounts.flatMap(({ amount, price }) => times(price, amount)),
    });
    return amounts.flatMap(({ amount }) => amount);
  }

  /** The chance constraint. A *doubt* is the deviation of the charge; its square grows arc by arc. */
  private keepMargins(levels: Sum[]): void {
    const { graph, z } = this;
    const { program } = graph;
    const lasts = graph.instance.uses.lastingVariance;
    const mostDoubt = ({ model }: Way) => (model.battery - model.reserve) / z;
    const carries = (way: Way) => lasts || !way.charging;
    const carried = graph.flow((way, { from }) => [
      0,
      from !== NONE && carries(way) ? mostDoubt(way) : 0,
    ]);
    graph.arrivals.forEach(({ task, inward, outward }, i) => {
      const added = over(inward, (way, { from }) => {
        const atStart = from === NONE && carries(way) ? way.model.startVariance : 0;
        return Math.sqrt(atStart + way[lasts ? 'whole' : 'last'].kwhVariance);
      });
      const doubt = program.hypotenuse(carried(inward), added);
      program.atMost(
        plus(
          over(inward, ({ model }) => model.reserve),
          times(z, doubt),
        ),
        levels[i],
      );
      if (task === NONE) return;
      const shed = program.amount();
      program.atMost(doubt, plus(carried(outward), shed));
      program.atMost(
        shed,
        over(outward, (way) => (carries(way) ? 0 : mostDoubt(way))),
      );
      const toCharger = over(outward, (way) =>
        way.charging ? Math.sqrt(way.first.kwhVariance) : 0,
      );
      this.doubtAtCharger[task] = program.hypotenuse(lasts ? doubt : shed, toCharger);
      program.atMost(
        plus(this.needed(outward, 'first'), times(z, this.doubtAtCharger[task])),
        levels[i],
      );
    });
  }
}
