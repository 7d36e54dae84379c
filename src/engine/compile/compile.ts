import type { Charger, Problem } from '../../model/problem.js';
import type { DepotSite, Instance, Station, VehicleModel } from '../instance.js';
import { type Network, NO_ROAD } from '../network.js';
import { tailPoint } from '../normal.js';
import { Traffic } from '../traffic.js';
import { markDistress } from './distress.js';
import { markEscapes } from './escapes.js';
import { featuresOf } from './features.js';
import { nearbyChargers } from './nearby-chargers.js';
import { compileNodes } from './nodes.js';
import { Sites } from './sites.js';
import { listTasks, sinceStart } from './tasks.js';
import { VehicleCompiler } from './vehicles.js';

/** A second late at a promised stop is avoided like this many seconds of driving. */
const BROKEN_PROMISE_WEIGHT = 30;
const CALM_RISK_SHARE = 0.1;

export function compile(problem: Problem): Instance {
  const sources = [...problem.vehicles.keys()].filter((i) => problem.vehicles[i].available);
  const fleet = sources.map((source) => problem.vehicles[source]);
  const tasks = listTasks(problem, fleet);
  const usable = nearbyChargers(problem);
  const dimensions = Math.max(1, problem.vehicleTypes.at(0)?.capacity.length ?? 0);
  const { skillLists, skillSets } = indexSkills(problem);

  const sites = new Sites(problem.travel);
  for (const task of tasks) sites.of(task.place.location);
  for (const { start } of fleet) if (typeof start !== 'string') sites.of(start);
  const depots = compileDepots(problem, sites, tasks.length);
  const chargers = compileChargers(problem, usable, sites);

  const compiler = new VehicleCompiler({
    problem,
    tasks,
    chargers: usable,
    sites,
    dimensions,
    skillLists,
  });
  const firstStart = depots.reduce((sum, depot) => sum + depot.loadCount, tasks.length);
  const vehicles = fleet.map((vehicle, i) => ({
    source: sources[i],
    model: compiler.modelOf(vehicle, i),
    start: firstStart + 2 * i,
    end: firstStart + 2 * i + 1,
  }));
  const { models } = compiler;
  const network = sites.toNetwork();
  const brokenPromisePrice = BROKEN_PROMISE_WEIGHT * dearestDrivingSecond(models, network);
  const parts = { problem, depots, vehicles, dimensions };
  const instance = {
    ...parts,
    network,
    models,
    chargers,
    traffic: new Traffic(problem.congestion, problem.startAt, network),
    nodes: compileNodes({ ...parts, tasks, sites, skillSets, brokenPromisePrice }),
    risk: {
      energy: 1 - problem.confidence.energy,
      energyAim: (1 - problem.confidence.energy) * (problem.costs.change > 0 ? CALM_RISK_SHARE : 1),
      energyDeviation: problem.uncertainty.energy,
      timeDeviation: problem.uncertainty.time,
      timeZ: tailPoint(1 - problem.confidence.time),
    },
  };
  for (const model of models) {
    // With no road home it can only stay, unless its orders lead it there.
    model.restsWhenIdle ||= network.meters(model.startSite, model.endSite) >= NO_ROAD;
    markDistress(instance, model);
    if (problem.benchmark?.fewestVehicles) model.reluctance = costOfSoloTrips(instance, model);
  }
  if (instance.risk.energyAim < instance.risk.energy) markEscapes(instance);
  return { ...instance, uses: featuresOf(instance) };
}

function indexSkills({ orders }: Problem): { skillLists: string[][]; skillSets: number[] } {
  const skillLists: string[][] = [[]];
  const indexOf = new Map([['[]', 0]]);
  const skillSets = orders.map(({ skills }) => {
    const key = JSON.stringify(skills);
    const index = indexOf.get(key) ?? skillLists.push(skills) - 1;
    indexOf.set(key, index);
    return index;
  });
  return { skillLists, skillSets };
}

function compileDepots(problem: Problem, sites: Sites, taskCount: number): DepotSite[] {
  const needsLoads = problem.vehicles.some((vehicle) => vehicle.reloads) || !problem.benchmark;
  // There is never more than one load an order, nor do many depots all need that many.
  const loadCount = needsLoads ? 2 + Math.ceil(taskCount / Math.sqrt(problem.depots.length)) : 1;
  return problem.depots.map(({ location, loadSeconds }, i) => ({
    site: sites.of(location),
    loadSeconds,
    firstLoad: taskCount + i * loadCount,
    loadCount,
  }));
}

function compileChargers(problem: Problem, usable: Charger[], sites: Sites): Station[] {
  const sourceOf = new Map(problem.chargers.map((charger, i) => [charger, i]));
  return usable.map((charger) => ({
    source: sourceOf.get(charger) ?? 0,
    site: sites.of(charger.location),
    plugs: charger.plugs ?? Infinity,
    plugSeconds: charger.plugSeconds,
    pricePerKwh: charger.pricePerKwh,
    openingHours: sinceStart(charger.openingHours, problem),
    bookings: sinceStart(charger.bookings, problem),
  }));
}

function dearestDrivingSecond(models: VehicleModel[], network: Network): number {
  const metersPerSecond = network.pace > 0 ? 1 / network.pace : 10;
  const priceOf = (model: VehicleModel) =>
    model.perSecond + metersPerSecond * (model.perMeter + model.perKwh * model.kwhPerMeter);
  return models.reduce((most, model) => Math.max(most, priceOf(model)), 0) || 1 / 3600;
}

/** More than any sensible plan costs, so that saving a vehicle always pays. */
function costOfSoloTrips({ nodes, network }: Omit<Instance, 'uses'>, model: VehicleModel): number {
  const sites = nodes.site.subarray(0, nodes.taskCount);
  return (
    4 * model.perMeter * sites.reduce((sum, site) => sum + network.meters(model.startSite, site), 0)
  );
}
