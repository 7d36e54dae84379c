import type { Charger, Order, Problem, Vehicle, VehicleType } from '../../model/problem.js';
import { ChargeCurve } from '../charging/charge-curve.js';
import { DELIVERY, DROP, NONE, type VehicleModel } from '../instance.js';
import type { Sites } from './sites.js';
import { PLACE_OF_KIND, type Task } from './tasks.js';

interface Parts {
  problem: Problem;
  tasks: Task[];
  chargers: Charger[];
  sites: Sites;
  dimensions: number;
  /** Each distinct list of skills that an order needs. */
  skillLists: string[][];
}

/** Makes one model for each set of vehicles that cannot be told apart. */
export class VehicleCompiler {
  readonly models: VehicleModel[] = [];
  private readonly alike = new Map<string, VehicleModel>();
  private readonly types: Map<string, { type: VehicleType; curves: VehicleModel['curves'] }>;
  private readonly orders: Map<string, Order>;
  private readonly owners: Set<number>;

  constructor(private readonly parts: Parts) {
    const { problem, chargers, tasks } = parts;
    this.types = new Map(
      problem.vehicleTypes.map((type) => [type.id, { type, curves: curvesOf(type, chargers) }]),
    );
    this.orders = new Map(problem.orders.map((order) => [order.id, order]));
    this.owners = new Set(tasks.map((task) => task.owner));
  }

  modelOf(vehicle: Vehicle, fleetIndex: number): VehicleModel {
    const key = JSON.stringify({ ...vehicle, id: this.owners.has(fleetIndex) ? vehicle.id : '' });
    let model = this.alike.get(key);
    if (!model) {
      model = this.compile(vehicle, fleetIndex);
      this.alike.set(key, model);
      this.models.push(model);
    }
    return model;
  }

  private compile(vehicle: Vehicle, fleetIndex: number): VehicleModel {
    const { problem, skillLists } = this.parts;
    const known = this.types.get(vehicle.type);
    if (!known) throw new Error(`vehicle ${vehicle.id} has the unknown type ${vehicle.type}`);
    const { type, curves } = known;
    const costs = { ...problem.costs, ...type.costs };
    const hasAll = (skills: string[]) => skills.every((skill) => vehicle.skills.includes(skill));
    return {
      index: this.models.length,
      locked: vehicle.locked,
      mayLoad: mayLoad(vehicle),
      reloads: vehicle.reloads,
      hasSkills: Uint8Array.from(skillLists, (skills) => Number(hasAll(skills))),
      ...this.ends(vehicle),
      ...this.commitment(vehicle, fleetIndex, curves),
      ...this.cargo(vehicle, type),
      ...hoursOf(vehicle, problem.startAt),
      ...batteryOf(vehicle, type, problem),
      curves,
      escapeMeters: undefined,
      leastSecondsPerKwh: curves.reduce(
        (least, curve) => Math.min(least, curve?.leastSecondsPerKwh ?? Infinity),
        Infinity,
      ),
      leastCostPerKwh: curves.reduce((least, curve, i) => {
        const time = curve ? (costs.perHour / 3600) * curve.leastSecondsPerKwh : Infinity;
        return Math.min(least, time + this.parts.chargers[i].pricePerKwh);
      }, Infinity),
      fixedCost: vehicle.underway ? 0 : costs.fixed,
      reluctance: 0,
      perMeter: costs.perKm / 1000,
      perSecond: costs.perHour / 3600,
      perKwh: costs.perKwh,
      perOvertimeSecond: costs.overtimePerHour / 3600,
    };
  }

  private ends(vehicle: Vehicle) {
    const { start, end, underway } = vehicle;
    const { problem, sites } = this.parts;
    const depotIndex = (id: string) => problem.depots.findIndex((depot) => depot.id === id);
    const siteOf = (id: string) => sites.of(problem.depots[depotIndex(id)].location);
    const atDepot = typeof start === 'string';
    return {
      startSite: atDepot ? siteOf(start) : sites.of(start),
      startDepot: atDepot && mayLoad(vehicle) ? depotIndex(start) : NONE,
      endSite: sites.nearestOf(end.map(siteOf)),
      restsWhenIdle: end.length === 0 || (atDepot && (!underway || end.includes(start))),
    };
  }

  /** A `next` stop that no longer exists, or cannot come first, binds nothing. */
  private commitment({ next, start }: Vehicle, fleetIndex: number, curves: VehicleModel['curves']) {
    const { problem, tasks, chargers } = this.parts;
    const isNext = (task: Task) =>
      task.owner === fleetIndex &&
      PLACE_OF_KIND[task.kind] === next?.kind &&
      problem.orders[task.order].id === next.ref &&
      task.kind !== DROP &&
      (task.kind !== DELIVERY || typeof start === 'string' || problem.goods === 'bulk');
    const named = (kind: string, items: { id: string }[]) =>
      next?.kind === kind ? items.findIndex((item) => item.id === next.ref) : NONE;
    const charger = named('charge', chargers);
    return {
      nextTask: next ? tasks.findIndex(isNext) : NONE,
      nextDepot: next?.ref === start ? NONE : named('load', problem.depots),
      nextCharger: curves[charger] ? charger : NONE,
    };
  }

  private cargo(vehicle: Vehicle, type: VehicleType) {
    const bulk = this.parts.problem.goods === 'bulk';
    const perDimension = (value: (dimension: number) => number) =>
      Float64Array.from({ length: this.parts.dimensions }, (_, dimension) => value(dimension));
    const onboard = vehicle.onboard.flatMap((id) => this.orders.get(id) ?? []);
    const total = (orders: Order[], d: number) =>
      orders.reduce((sum, order) => sum + (order.size.at(d) ?? 0), 0);
    const loose = (d: number) => (bulk ? (vehicle.stock?.at(d) ?? 0) : 0);
    const pooled = onboard.filter((order) => bulk && !order.pickup);
    const forDepot = onboard.filter((order) => !order.delivery);
    const startLoad = perDimension((d) => total(onboard, d) + loose(d));
    return {
      capacity: perDimension((d) => type.capacity.at(d) ?? Infinity),
      startLoad,
      stock: perDimension((d) => total(pooled, d) + loose(d)),
      collected: perDimension((d) => total(forDepot, d)),
    };
  }
}

function mayLoad({ reloads, underway }: Vehicle): boolean {
  return reloads || !underway;
}

function hoursOf(vehicle: Vehicle, startAt: number) {
  const [from, to] = vehicle.shift ?? [startAt, Infinity];
  return {
    earliest: Math.max(0, from - startAt),
    mayDelay: !vehicle.underway,
    waitUntil: (vehicle.waitUntil ?? startAt) - startAt,
    shiftEnd: to - startAt,
    latestEnd: to - startAt + vehicle.overtimeSeconds,
    maxStops: vehicle.maxStops ?? Infinity,
    maxMeters: vehicle.maxDistanceMeters ?? Infinity,
    maxSeconds: vehicle.maxDurationSeconds ?? Infinity,
    breaks: vehicle.breaks.map(({ durationSeconds, window }) => ({
      seconds: durationSeconds,
      opens: window[0] - startAt,
      closes: window[1] - startAt,
    })),
  };
}

function batteryOf(vehicle: Vehicle, type: VehicleType, problem: Problem) {
  const battery = type.batteryKwh ?? 0;
  const kwhOf = (soc: number) => (soc / 100) * battery;
  const consumptionFactor = battery > 0 ? vehicle.consumptionFactor : 0;
  const perMeter = consumptionFactor / 1000;
  return {
    electric: type.batteryKwh !== undefined,
    battery,
    startLevel: kwhOf(vehicle.soc),
    startVariance: kwhOf(vehicle.socDeviation) ** 2,
    reserve: kwhOf(type.reserveSoc),
    endLevel: kwhOf(vehicle.endSoc ?? 0),
    inDistress: false,
    consumptionFactor,
    kwhPerMeter: type.kwhPerKm * perMeter,
    kwhPerMeterAndLoad:
      ((type.kwhPerKmFull - type.kwhPerKm) * perMeter) / (type.capacity.at(0) || Infinity),
    sharedDeviation: vehicle.energyShared ?? problem.uncertainty.energyShared,
  };
}

/** Chargers that are alike share one curve, so that curves can be compared by identity. */
function curvesOf(type: VehicleType, chargers: Charger[]): VehicleModel['curves'] {
  const { batteryKwh, connectors: inlets } = type;
  const alike = new Map<string, ChargeCurve>();
  return chargers.map(({ powerKw, chargeCurve, connectors }) => {
    const anyFits = inlets.length === 0 || connectors.length === 0;
    if (!batteryKwh || !(anyFits || connectors.some((one) => inlets.includes(one))))
      return undefined;
    const key = `${powerKw} ${JSON.stringify(chargeCurve)}`;
    const curve =
      alike.get(key) ?? new ChargeCurve(batteryKwh, powerKw, [type.chargeCurve, chargeCurve]);
    alike.set(key, curve);
    return curve;
  });
}
