import { neighbourCost } from './neighbour-cost.js';
import { patienceOf } from './patience.js';
import type { Search } from './search.js';

const STEPS_BETWEEN_CLOCK_READINGS = 8;
const WARM_START_HEAT = 0.3;
/** Windows keep neighbours apart, so the arcs that are driven are longer than those between them. */
const MOST_HEAT_WITH_WINDOWS = 2;
/** On a fleet's day a move may cost a whole charging stop, load or break, so its search is hotter. */
const FRESH_DAY = { hot: 3, cold: 1.6 };

/** The temperature falls geometrically from `hot` to `cold`, from a share of the budget to its end. */
export interface Cooling {
  hot: number;
  cold: number;
  from: number;
}

export function coolingFor({ job, bench, tuning }: Search): Cooling {
  const { budget, instance, start } = job;
  const isFreshDay = instance.uses.timeline && !start;
  // A short search could not cool down again, and a running plan is to be bettered in places.
  const most = instance.uses.windows && !start ? MOST_HEAT_WITH_WINDOWS : 1;
  const patience = Math.min(most, patienceOf(job)) * (start ? WARM_START_HEAT : 1);
  const full = tuning.heat * neighbourCost(bench);
  const hot = full * patience * (isFreshDay ? FRESH_DAY.hot : 1);
  const cold = (full / tuning.cooling) * (isFreshDay ? FRESH_DAY.cold : 1);
  return { hot, cold: Math.min(hot, cold), from: budget.spent() };
}

/** Anneals until the share `until` of the budget is spent. */
export function anneal(
  search: Search,
  { hot, cold, from }: Cooling,
  until = 1,
  stepper: Pick<Search, 'step'> = search,
): void {
  const { budget, random } = search.job;
  for (let spent = budget.spent(); spent < until; spent = budget.spent()) {
    const temperature = hot * (cold / hot) ** ((spent - from) / (1 - from));
    for (let i = 0; i < STEPS_BETWEEN_CLOCK_READINGS; i++) {
      stepper.step(-temperature * Math.log(random.next()));
    }
    budget.iterations += STEPS_BETWEEN_CLOCK_READINGS;
    if (search.recombiner?.isDue(spent)) search.recombine();
    search.job.report(search.best);
  }
}
