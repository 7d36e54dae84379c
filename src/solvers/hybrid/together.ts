import { NONE } from '../../engine/instance.js';
import { IntList } from '../../engine/int-list.js';
import { makeValid } from '../../engine/plan/scheduler.js';
import { Random } from '../../engine/random.js';
import { hasLoadNodesFor, isBetter, scoreOf, type Tour, type Tours } from '../../engine/tour.js';
import type { Team } from '../team.js';
import { anneal, type Cooling } from './anneal.js';
import { type Regions, splitIntoRegions } from './regions.js';
import type { Search } from './search.js';
import { packTours, unpackTours } from './tour-packing.js';

/** Smaller regions than this are not worth a thread each. */
const LEAST_ROUTES_A_REGION = 6;
const LEAST_TASKS_A_REGION = 120;
/** A round lasts this share of the budget, or longer if meeting would take over a twentieth of it. */
const SHORTEST_ROUND = 0.01;
const ROUND_TO_MEETING = 20;
const RACING_ROUND = 0.2;

/**
 * Anneals on several threads. A large plan is cut into regions anew in each round, and each thread
 * works on one. A small plan is raced: all go on from the best that any of them has found.
 */
export function annealTogether(search: Search, cooling: Cooling, team: Team): void {
  const { instance } = search.job;
  const start = bestOfAll(search, team, search.best);
  if (!start) return anneal(search, cooling);
  search.load(start);
  const large =
    search.bench.solution.busy.length >= LEAST_ROUTES_A_REGION * team.size &&
    instance.nodes.taskCount >= LEAST_TASKS_A_REGION * team.size;
  const finished = large ? divide(search, cooling, team) : race(search, cooling, team);
  if (!finished) anneal(search, cooling);
}

function race(search: Search, cooling: Cooling, team: Team): boolean {
  for (let round = 1; round * RACING_ROUND < 1 + 1e-9; round++) {
    anneal(search, cooling, Math.min(1, round * RACING_ROUND));
    const best = bestOfAll(search, team, search.best);
    if (!best) return false;
    search.load(best);
  }
  return true;
}

function bestOfAll({ job: { instance } }: Search, team: Team, own: Tours): Tours | undefined {
  const all = team
    .exchange(packTours(own, [...own.keys()]))
    ?.map((message) => unpackTours(message, own));
  return all?.reduce((best, tours) =>
    isBetter(scoreOf(instance, tours), scoreOf(instance, best)) ? tours : best,
  );
}

/** Every thread holds the same tours between rounds, and so cuts the same regions. */
function divide(search: Search, cooling: Cooling, team: Team): boolean {
  const { instance, budget } = search.job;
  const shared = new Random(1);
  let tours = search.bench.ledger.tours();
  let best = tours;
  let until = 0;
  let quickestMeeting = Infinity;
  let length = SHORTEST_ROUND;
  while (until < 1) {
    const proposals = team.exchange(Float64Array.of(budget.spent() + length));
    if (!proposals) break;
    const began = budget.spent();
    until = proposals[0][0] + SHORTEST_ROUND / 2 > 1 ? 1 : proposals[0][0];
    const own = confine(search, splitIntoRegions(instance, tours, team.size, shared), team.member);
    // The quickest, since the first ones run code that is not compiled yet. Merging takes as long again.
    quickestMeeting = Math.min(quickestMeeting, 2 * (budget.spent() - began));
    length = Math.max(SHORTEST_ROUND, ROUND_TO_MEETING * quickestMeeting);
    anneal(search, cooling, until);

    // Annealing goes on from where it is, and only its end takes the best.
    const reached =
      until < 1 ? search.bench.solution.routes.map((route) => route.saved) : search.best;
    const changed = own.filter((vehicle) => !hasSameStopsAndCost(reached[vehicle], tours[vehicle]));
    const messages = team.exchange(packTours(reached, changed));
    if (!messages) break;
    tours = merge(search, tours, messages);
    if (isBetter(scoreOf(instance, tours), scoreOf(instance, best))) best = tours;
  }
  search.load(best);
  return until >= 1;
}

/** Lets the search change only one region, and gives that region's vehicles. */
function confine(search: Search, regions: Regions, region: number): number[] {
  const { routes, routeOf } = search.bench.solution;
  const isOwn = (vehicle: number) => regions.ofVehicle[vehicle] === region;
  for (const route of routes) route.frozen = route.saved.forced || !isOwn(route.vehicle);
  search.restart((lead) => regions.ofUnassigned(lead) === region);
  const seeds = new IntList();
  for (let task = 0; task < search.job.instance.nodes.taskCount; task++) {
    if (routeOf[task] !== NONE && isOwn(routeOf[task])) seeds.push(task);
  }
  if (seeds.length > 0) search.seeds = seeds;
  return [...routes.keys()].filter(isOwn);
}

/** Brings all regions' changes into the search, and gives the tours that they make together. */
function merge({ job, bench }: Search, before: Tours, messages: Float64Array[]): Tours {
  const all = messages.reduce((tours, message) => unpackTours(message, tours), before);
  const merged = hasLoadNodesFor(job.instance, all) ? all : before;
  const { plugs } = job.instance.uses;
  // Each region booked its plugs around the others' old routes.
  const tours = plugs ? makeValid(job.evaluator, merged) : merged;
  const stale = bench.solution.routes.filter(
    ({ vehicle, saved }) => plugs || !hasSameStopsAndCost(saved, tours[vehicle]),
  );
  bench.ledger.load(tours, stale);
  return tours;
}

function hasSameStopsAndCost(one: Tour, other: Tour): boolean {
  return one.cost === other.cost && one.sequence.equals(other.sequence);
}
