// Tables 5.5 and 5.6 of Hellmark (2022): what planning for congestion, and for spare time, gains.
import { auditPlan } from '../dist/audit/audit-plan.js';
import { parseProblem } from '../dist/model/parse-problem.js';
import { generateCongestedScenario } from '../dist/simulator/generators/congested-scenario.js';
import { gapOf, mean, percent, printHead, printRow, run, scratchFile } from './papers-runs.mjs';

const DAYS = [1, 2, 3];
/** Table 5.6: the factor on travel times, and the thesis's regular and robust costs. */
const SLOWDOWNS = [
  [1, 8880, 9131],
  [1.05, 9137, 9319],
  [1.1, 9602, 9647],
  [1.15, 10117, 10022],
  [1.25, 11150, 10854],
];
/** The thesis's 600 at 180 an hour, and its two hours. An hour costs 1 on these days. */
const SPARE_TIME = { weight: 600 / 180, halfSeconds: 7200 };

const dayOf = (seed) => generateCongestedScenario({ orders: 50, chargers: 8, seed });

async function planOf(day, options) {
  return (await run(scratchFile('day', day), { solver: 'ils', seconds: 30 }, options)).plan;
}

const drive = (day, plan, whatIf) => auditPlan(parseProblem(day), plan, { whatIf });

export async function congestion(options) {
  printHead(
    'day',
    'planned for congestion',
    'static cost',
    'congested cost',
    'routes that run empty',
  );
  for (const seed of DAYS) {
    const day = dayOf(seed);
    for (const knows of [false, true]) {
      const plan = await planOf(knows ? day : { ...day, congestion: [] }, options);
      const [free, slowed] = [false, true].map((on) => drive(day, plan, { congestion: on }));
      const empty = slowed.routes.filter(({ lowestSoc }) => lowestSoc < -1e-3).length;
      printRow(
        seed,
        knows ? 'yes' : 'no',
        free.summary.cost.toFixed(1),
        slowed.summary.cost.toFixed(1),
        `${empty} of ${slowed.summary.vehicles}`,
      );
    }
  }
}

export async function spareTime(options) {
  const days = [];
  for (const seed of DAYS) {
    const day = { ...dayOf(seed), congestion: [] };
    const regular = await planOf(day, options);
    const robust = await planOf(
      { ...day, costs: { ...day.costs, spareTime: SPARE_TIME } },
      options,
    );
    days.push({ day, plans: [regular, robust] });
  }
  printHead('travel times', 'regular', 'robust', 'robust against regular', 'in the thesis');
  for (const [timeFactor, ...thesis] of SLOWDOWNS) {
    const costs = [0, 1].map((i) =>
      mean(days.map(({ day, plans }) => drive(day, plans[i], { timeFactor }).summary.cost)),
    );
    printRow(
      `x ${timeFactor}`,
      ...costs.map((cost) => cost.toFixed(1)),
      percent(gapOf(costs[1], costs[0])),
      percent(gapOf(thesis[1], thesis[0])),
    );
  }
}
