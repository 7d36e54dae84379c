// The exact solver, and the default one against it.
import { auditPlan } from '../dist/audit/audit-plan.js';
import { parseProblem } from '../dist/model/parse-problem.js';
import { generateRandomScenario } from '../dist/simulator/generators/random-scenario.js';
import { instancesOf } from './instances.mjs';
import {
  chosen,
  dataFile,
  gapOf,
  percent,
  printHead,
  printRow,
  run,
  solveHere,
} from './papers-runs.mjs';
import { SETS } from './sets.mjs';

const SCENARIOS = 40;
const HYBRID_ITERATIONS = 20_000;
const DRIVES = 100_000;
/** Costs within this many percent are the same. */
const SAME = 0.001;

export async function schneider(options) {
  const instances = instancesOf(dataFile('.', '.'), { ...SETS['schneider-small'], names: /C5$/ });
  printHead('instance', 'paper', 'ours', 'proven', 'seconds', 'CPU seconds');
  for (const [name, { file, best, bestVehicles }] of chosen(
    instances.map((one) => [one.name, one]),
    options,
  )) {
    const { plan, cost, vehicles, seconds, cpuSeconds } = await run(
      file,
      { solver: 'exact', seconds: 60 },
      options,
    );
    const proven = plan.search.proof.optimal ? 'yes' : 'no';
    printRow(
      name,
      `${bestVehicles} / ${best}`,
      `${vehicles} / ${cost.toFixed(2)}`,
      proven,
      seconds.toFixed(1),
      cpuSeconds.toFixed(1),
    );
  }
}

/** Scenarios of 11 to 15 nodes, with the fleets of the paper's Table 2. */
function scenarios() {
  return Array.from({ length: SCENARIOS }, (_, i) => {
    const [nodes, seed] = [11 + (i % 5), 1 + Math.floor(i / 5)];
    const vehiclesPerDepot = nodes < 14 ? [1, 1] : [2, 2];
    const name = `n${nodes}-k${vehiclesPerDepot.join('')}-s${seed}`;
    return [name, generateRandomScenario({ nodes, vehiclesPerDepot, seed })];
  });
}

export async function random(options) {
  const rows = [];
  const routes = [];
  printHead('scenario', 'exact', 'gap left', 'CPU seconds', 'hybrid', 'above exact');
  for (const [name, scenario] of chosen(scenarios(), options)) {
    const problem = parseProblem(scenario);
    const exact = await solveHere(problem, {
      solver: 'exact',
      timeLimitSeconds: options.timeLimit ?? 600,
    });
    const hybrid = await solveHere(problem, {
      iterations: options.iterations ?? HYBRID_ITERATIONS,
      parameters: Object.fromEntries(options.set.map((pair) => pair.split('='))),
    });
    const { optimal, gap } = exact.plan.search.proof;
    const above = hybrid.unassigned > exact.unassigned ? Infinity : gapOf(hybrid.cost, exact.cost);
    rows.push({ optimal, matched: optimal && above < SAME });
    routes.push(...auditPlan(problem, hybrid.plan, { runs: DRIVES }).routes);
    printRow(
      name,
      exact.cost.toFixed(2),
      optimal ? 'proven' : percent(100 * gap),
      exact.cpuSeconds.toFixed(1),
      hybrid.cost.toFixed(2),
      percent(above),
    );
  }
  const count = (key) => rows.filter((row) => row[key]).length;
  console.log(
    `\n${count('optimal')} of ${rows.length} proven; hybrid found ${count('matched')} of those optima`,
  );
  reportDrives(routes.filter(({ driven }) => driven));
}

function reportDrives(routes) {
  const total = (figure) => routes.reduce((sum, route) => sum + figure(route), 0);
  const planned = total(({ promised }) => (1 - promised.completionProbability) * DRIVES);
  const gaps = routes.map(({ driven, promised }) =>
    gapOf(driven.durationHighSeconds, promised.durationHighSeconds),
  );
  console.log(
    `${routes.length} routes driven ${DRIVES} times each: ${total(({ driven }) => driven.dips)} failures ` +
      `against ${planned.toFixed(0)} planned, at most ${Math.max(...routes.map(({ driven }) => driven.dips))} on one route; ` +
      `the 90 % duration from ${percent(Math.min(...gaps))} to ${percent(Math.max(...gaps))} of the planned one`,
  );
}
