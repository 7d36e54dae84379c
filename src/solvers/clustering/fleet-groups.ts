import { DROP, LOAD, NONE } from '../../engine/instance.js';
import type { Workbench } from '../../engine/search/workbench.js';
import type { Tours } from '../../engine/tour.js';
import type { Allowance } from '../papers/allowance.js';
import { type ExchangeKind, improveGroups } from './exchanges.js';
import { FleetRules } from './fleet-rules.js';
import type { GroupCost } from './group-cost.js';
import { type Group, Grouping } from './grouping.js';

/** While the groups fill, most of an order's neighbours are in none, so it looks this much farther. */
const FILLING_REACH = 3;

export interface GroupingOptions {
  cost: GroupCost;
  exchanges: ExchangeKind[];
  /** Two groups trade when one has an order among this many nearest to an order of the other. */
  neighbours: number;
  /** How many groups to open at first; 0 for the fewest that can hold the orders. */
  groups: number;
  /** The earlier paper deals the orders out at random. */
  randomStart: boolean;
  /** Groups to go on from. */
  start: Tours | undefined;
}

/** A vehicle's orders, by their leads. */
export interface Share {
  leads: number[];
  /** The trips that follow a reload in the tours started from. They are left as they are. */
  laterTrips: number[];
}

/** Algorithm 1 of Pustilnik and Borrelli (2024). An order that no group has room for is in none. */
export function shareOrders(
  bench: Workbench,
  options: GroupingOptions,
  allowance: Allowance,
): Share[] {
  const { instance, neighbours } = bench;
  const { nodes, vehicles } = instance;
  const rules = new FleetRules(instance, neighbours);
  const grouping = new Grouping(rules, options.cost, allowance, nodes.count);
  const shares = firstShares(bench, options.start);
  shares.forEach(({ leads }, vehicle) => grouping.addGroup([vehicles[vehicle].start, ...leads]));

  const later = new Set(shares.flatMap((share) => share.laterTrips));
  const open = Array.from(nodes.leads).filter(
    (lead) => !grouping.groupOf.has(lead) && !later.has(lead),
  );
  fill(bench, grouping, open, { ...options, groups: options.groups || rules.fewestGroups() });

  improveGroups(grouping, options.exchanges, ({ members }) =>
    groupsNear(bench, grouping, members.slice(1), options.neighbours),
  );
  return shares.map((share, i) => ({ ...share, leads: grouping.groups[i].members.slice(1) }));
}

function groupsNear(
  { neighbours }: Workbench,
  grouping: Grouping,
  leads: number[],
  most: number,
): Group[] {
  const reach = Math.min(most, neighbours.count);
  const near: Group[] = [];
  for (const lead of leads) {
    const first = neighbours.of(lead);
    for (let i = first; i < first + reach; i++) {
      const group = grouping.groupOf.get(neighbours.lists[i]);
      if (group && !near.includes(group)) near.push(group);
    }
  }
  grouping.allowance.spend(2 * leads.length * reach);
  return near;
}

function firstShares({ instance }: Workbench, start: Tours | undefined): Share[] {
  const { nodes, vehicles } = instance;
  const shares = vehicles.map((_, vehicle): Share => {
    const stops = start?.[vehicle].stops() ?? [];
    const reload = stops.findIndex((node) => nodes.kind[node] === LOAD);
    const firstTrip = reload < 0 ? stops : stops.slice(0, reload);
    const straddles = firstTrip.some(
      (node) => nodes.partner[node] > node && !firstTrip.includes(nodes.partner[node]),
    );
    if (straddles) return { leads: [], laterTrips: stops };
    const leads = firstTrip.filter((node) => nodes.kind[node] !== DROP);
    return { leads, laterTrips: stops.slice(firstTrip.length) };
  });
  if (start) return shares;
  for (const lead of nodes.leads) {
    if (nodes.owner[lead] !== NONE) shares.at(nodes.owner[lead])?.leads.push(lead);
  }
  return shares;
}

/** Where the paper stops and asks for more vehicles, one more group is opened. */
function fill(bench: Workbench, grouping: Grouping, leads: number[], options: GroupingOptions) {
  const { models, vehicles } = bench.instance;
  const busy = grouping.groups.filter((group) => group.members.length > 1);
  const idle = models.map((): Group[] => []);
  for (const group of grouping.groups.toReversed()) {
    if (group.members.length === 1) idle[vehicles[group.index].model.index].push(group);
  }
  const spare = () => idle.flatMap((alike) => alike.slice(-1));
  const withSpare = (groups: Group[]) =>
    busy.length < options.groups ? [...groups, ...spare()] : groups;
  const joinAtRandom = (lead: number) => {
    const drawn = bench.random.below(Math.max(options.groups, busy.length));
    return grouping.join(lead, drawn < busy.length ? [busy[drawn]] : spare());
  };
  for (const lead of inFillingOrder(bench, leads)) {
    if (grouping.allowance.over) return;
    const group =
      (options.randomStart ? joinAtRandom(lead) : undefined) ??
      grouping.join(
        lead,
        withSpare(groupsNear(bench, grouping, [lead], FILLING_REACH * options.neighbours)),
      ) ??
      grouping.join(lead, busy) ??
      grouping.join(lead, spare());
    if (group?.members.length !== 2) continue;
    idle[vehicles[group.index].model.index].pop();
    busy.push(group);
  }
}

/** The weightiest first, and among those the farthest from any vehicle. */
function inFillingOrder({ instance }: Workbench, leads: number[]): number[] {
  const { nodes, network, models } = instance;
  const origins = [...new Set(models.map((model) => model.startSite))].slice(0, 16);
  const meters = new Float64Array(nodes.taskCount);
  for (const lead of leads)
    meters[lead] = Math.min(...origins.map((origin) => network.meters(origin, nodes.site[lead])));
  return leads.toSorted((a, b) => nodes.weight[b] - nodes.weight[a] || meters[b] - meters[a]);
}
