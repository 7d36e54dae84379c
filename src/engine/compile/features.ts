import { DELIVERY, type Features, type Instance, NONE, VISIT } from '../instance.js';

export function featuresOf(instance: Omit<Instance, 'uses'>): Features {
  const { problem, nodes, models, chargers, network, risk } = instance;
  const { benchmark, costs } = problem;
  const anyTask = (test: (task: number) => boolean) =>
    nodes.kind.subarray(0, nodes.taskCount).some((_, task) => test(task));
  const hasWindow = (task: number) => nodes.closes[task] < Infinity;

  const windows = anyTask(hasWindow);
  const softWindows = anyTask((task) => hasWindow(task) && nodes.latePrice[task] < Infinity);
  const openingHours = chargers.some((charger) => charger.openingHours.length > 0);
  const plugs = chargers.some((charger) => charger.plugs < Infinity);
  const uncertainEnergy =
    risk.energyDeviation > 0 ||
    network.matrix?.energyDeviations !== undefined ||
    models.some((model) => model.sharedDeviation > 0 || model.startVariance > 0);
  const lastingVariance = benchmark?.robust === true;
  const uncertainTime =
    !lastingVariance &&
    (risk.timeDeviation > 0 || network.matrix?.durationDeviations !== undefined);

  return {
    windows,
    softWindows,
    clock:
      windows ||
      openingHours ||
      plugs ||
      models.some((model) => model.shiftEnd < Infinity || model.waitUntil > 0),
    pairs: anyTask((task) => nodes.partner[task] !== NONE),
    cargo:
      instance.dimensions > 1 ||
      anyTask((task) => nodes.kind[task] !== DELIVERY && nodes.kind[task] !== VISIT) ||
      anyTask((task) => nodes.depot[task] !== NONE) ||
      models.some((model) => model.reloads || model.startDepot === NONE || model.startLoad[0] > 0),
    restrictions:
      anyTask((task) => nodes.owner[task] !== NONE) ||
      models.some(
        (model) => model.locked || model.nextDepot !== NONE || model.hasSkills.includes(0),
      ),
    plugs,
    uncertainEnergy,
    uncertainTime,
    // Benchmarks leave no slack before a window closes, so their waiting needs no timeline.
    timeline:
      uncertainTime ||
      (uncertainEnergy && !lastingVariance) ||
      softWindows ||
      openingHours ||
      plugs ||
      instance.traffic.active ||
      costs.spareTime !== undefined ||
      costs.spareCharge !== undefined ||
      costs.longestRoutePerHour > 0 ||
      nodes.windows.some((several) => several !== undefined) ||
      models.some(
        (model) => model.breaks.length > 0 || model.perOvertimeSecond > 0 || model.waitUntil > 0,
      ) ||
      (!benchmark && (windows || chargers.length > 0)),
    fullCharges: benchmark?.fullCharges === true,
    lastingVariance,
    leavesFull: benchmark?.leavesFull === true,
    freeService: benchmark?.freeService === true,
  };
}
