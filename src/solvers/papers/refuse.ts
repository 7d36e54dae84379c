import { CARRIED, DELIVERY, type Instance, NONE, PICKUP } from '../../engine/instance.js';
import { InputError } from '../../model/errors.js';
import type { SolverName } from '../../model/solving.js';

type Test = (instance: Instance) => boolean;

const has = ({ nodes }: Instance, kind: number) => nodes.kind.includes(kind);

/** What a method may be unable to handle, by the name that its refusal gives. */
const FEATURES = {
  'several depots or kinds of vehicle': ({ models }) => models.length > 1,
  'routes that do not start and end at one depot': ({ models }) =>
    models.some((model) => model.startDepot === NONE || model.startSite !== model.endSite),
  'deliveries that a vehicle has to fetch first': (instance) =>
    has(instance, DELIVERY) &&
    instance.models.some(
      ({ startDepot, mayLoad }) =>
        (mayLoad && startDepot === NONE) ||
        instance.nodes.leads.some(
          (lead) => ![NONE, startDepot].includes(instance.nodes.depot[lead]),
        ),
    ),
  reloads: mayGainByReloading,
  pickups: (instance) => has(instance, PICKUP),
  'goods on board': (instance) =>
    has(instance, CARRIED) || instance.models.some((model) => model.startLoad.some(Boolean)),
  'several load dimensions': ({ dimensions }) => dimensions > 1,
  skills: ({ models }) => models.some((model) => model.hasSkills.includes(0)),
  'pins, locks or committed stops': ({ nodes, models }) =>
    nodes.owner.some((owner) => owner !== NONE) ||
    models.some((model) => model.locked || model.nextDepot !== NONE || model.nextCharger !== NONE),
  'time windows': ({ uses }) => uses.windows,
  'shifts or route limits': ({ models }) =>
    models.some((m) => Math.min(m.shiftEnd, m.maxSeconds, m.maxMeters, m.maxStops) < Infinity),
  breaks: ({ models }) => models.some((model) => model.breaks.length > 0),
  'a travel matrix': ({ network }) => network.matrix !== undefined,
  congestion: ({ traffic }) => traffic.active,
  'uncertain energy': ({ uses, models }) =>
    uses.uncertainEnergy && models.some((model) => model.electric),
  'load-dependent consumption': ({ models }) =>
    models.some((model) => model.electric && model.kwhPerMeterAndLoad !== 0),
  'a battery that starts below full or must end charged': ({ models }) =>
    models.some((model) => model.startLevel < model.battery || model.endLevel > model.reserve),
  'limited plugs': ({ uses }) => uses.plugs,
  "chargers' opening hours": ({ chargers }) => chargers.some((one) => one.openingHours.length > 0),
  'a price on the longest route': ({ problem }) => problem.costs.longestRoutePerHour > 0,
} satisfies Record<string, Test>;

export type Feature = keyof typeof FEATURES;

/** Throws if the problem has any of `features`, and names all of them that it has. */
export function refuseFeatures(solver: SolverName, instance: Instance, features: Feature[]): void {
  const found = features.filter((feature) => FEATURES[feature](instance));
  if (found.length > 0) throw refusal(solver, found.join('; '));
}

export function refusal(solver: SolverName, feature: string): InputError {
  const message = `the solver "${solver}" cannot handle: ${feature}. The solver "hybrid" can`;
  return new InputError({ code: 'unsupported-feature', message, path: 'solver' });
}

/** A reload is of no use to a vehicle that can take all the goods at once, at no cost in energy. */
function mayGainByReloading({ models, nodes, dimensions }: Instance): boolean {
  const total = (d: number) =>
    nodes.leads.reduce((sum, lead) => sum + nodes.size[lead * dimensions + d], 0);
  const wouldGain = (model: Instance['models'][number]) =>
    model.capacity.some((room, d) => total(d) > room) || model.kwhPerMeterAndLoad * total(0) > 0;
  return models.some((model) => model.reloads && wouldGain(model));
}
