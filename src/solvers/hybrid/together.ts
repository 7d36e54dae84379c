import { IntList } from '../../engine/int-list.js';
import { makeValid } from '../../engine/plan/scheduler.js';
import { Random } from '../../engine/random.js';
import { isBetter, scoreOf, type Tours } from '../../engine/tour.js';
import type { Team } from '../team.js';
import { anneal, type Cooling } from './anneal.js';
import { type Regions, splitIntoRegions } from './regions.js';
import type { Search } from './search.js';
import { packTours, unpackTours } from './tour-packing.js';

/** Smaller regions than this are not worth a thread each. */
const LEAST_ROUTES_A_REGION = 6;
const LEAST_TASKS_A_REGION = 120;
/** A round lasts this share of the budget, or longer if meeting would take over a twentieth of it. */
const SHORTEST_ROUND = 0.02;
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
  const { instance, evaluator, budget } = search.job;
  const shared = new Random(1);
  let tours = search.best;
  let best = tours;
  let until = 0;
  let meeting = 0;
  while (until < 1) {
    const length = Math.max(SHORTEST_ROUND, budget.repeatable ? 0 : ROUND_TO_MEETING * meeting);
    const proposals = team.exchange(Float64Array.of(budget.spent() + length));
    if (!proposals) break;
    const began = budget.spent();
    until = proposals[0][0] + length / 4 > 1 ? 1 : proposals[0][0];
    const regions = splitIntoRegions(instance, tours, team.size, shared);
    const own = confine(search, tours, regions, team.member);
    meeting = 2 * (budget.spent() - began);
    anneal(search, cooling, until);

    // Annealing goes on from where it is, and only its end takes the best.
    const reached = until < 1 ? search.bench.ledger.tours() : search.best;
    const messages = team.exchange(packTours(reached, own));
    if (!messages) break;
    tours = messages.reduce((merged, message) => unpackTours(message, merged), tours);
    // Each region booked its plugs around the others' old routes.
    if (instance.uses.plugs) tours = makeValid(evaluator, tours);
    if (isBetter(scoreOf(instance, tours), scoreOf(instance, best))) best = tours;
  }
  search.load(best);
  return until >= 1;
}

/** Lets the search change only one region, and gives that region's vehicles. */
function confine(search: Search, tours: Tours, regions: Regions, region: number): number[] {
  const { nodes } = search.job.instance;
  const own = [...tours.keys()].filter((vehicle) => regions.ofVehicle[vehicle] === region);
  search.load(tours);
  for (const route of search.bench.solution.routes)
    route.frozen ||= regions.ofVehicle[route.vehicle] !== region;
  search.missing.copy(
    IntList.of(search.missing.toArray().filter((lead) => regions.ofUnassigned(lead) === region)),
  );
  search.forgetBest();
  const tasks = own
    .flatMap((vehicle) => tours[vehicle].stops())
    .filter((node) => node < nodes.taskCount);
  if (tasks.length > 0) search.seeds = IntList.of(tasks);
  return own;
}
