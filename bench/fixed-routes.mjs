// The test data of frvcpy: routes whose order is fixed, for which only the charging is chosen.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { auditPlan } from '../dist/audit/audit-plan.js';
import { readProblem } from '../dist/formats/read-problem.js';
import { createInlinePool } from '../dist/workers/inline-pool.js';

const TOLERANCE_HOURS = 0.0001;

/** Returns whether every plan was valid. */
export async function runFixedRoutes(data) {
  const instance = await readProblem(readFileSync(join(data, 'frvcp/vrprep-instance.xml')));
  const cases = Object.entries(JSON.parse(readFileSync(join(data, 'frvcp/testdata.json'), 'utf8')));
  const pool = createInlinePool();
  let [worst, matched, valid] = [0, 0, true];
  console.log('\nfrvcp');
  for (const [name, { route, obj }] of cases) {
    const problem = fixedRoute(instance, route.slice(1, -1).map(String));
    const audit = auditPlan(problem, await pool.solve({ problem, iterations: 0, seed: 1 }));
    const hours = audit.summary.durationSeconds;
    worst = Math.max(worst, Math.abs(hours - obj));
    valid &&= audit.ok;
    if (audit.ok && Math.abs(hours - obj) <= TOLERANCE_HOURS) matched++;
    else
      console.log(
        `  ${name}: ${hours.toFixed(6)} h against ${obj} ${audit.violations[0]?.message ?? ''}`,
      );
  }
  await pool.close();
  const measured = `${matched} of ${cases.length}, ${worst.toExponential(1)} h off at worst`;
  console.log(
    `  target: each within ${TOLERANCE_HOURS} h; measured ${measured}: ${matched === cases.length ? 'met' : 'MISSED'}`,
  );
  return valid;
}

function fixedRoute(instance, ids) {
  const vehicle = { ...instance.vehicles[0], sequence: ids.map((ref) => ({ kind: 'visit', ref })) };
  const orders = instance.orders.filter(({ id }) => ids.includes(id));
  return {
    ...instance,
    vehicles: [vehicle],
    orders: orders.map((order) => ({ ...order, vehicle: vehicle.id })),
  };
}
