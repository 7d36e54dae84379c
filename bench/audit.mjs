// Times the audit of a generated day of 100 vans and 2,000 orders. Usage: node bench/audit.mjs
import { auditPlan } from '../dist/audit/audit-plan.js';
import { parseProblem } from '../dist/model/parse-problem.js';
import { generateDay } from '../dist/simulator/generators/day.js';
import { createInlinePool } from '../dist/workers/inline-pool.js';

const problem = parseProblem(
  generateDay({ vehicles: 100, orders: 2000, seed: 1, date: '2027-01-11' }),
);
const plan = await createInlinePool().solve({ problem, iterations: 0, seed: 1 });

const rows = [
  { runs: 0, repeats: 21 },
  { runs: 10_000, repeats: 1 },
].map(({ runs, repeats }) => {
  const timings = Array.from({ length: repeats }, () => {
    const began = process.cpuUsage();
    const { violations } = auditPlan(problem, plan, { runs });
    const { user, system } = process.cpuUsage(began);
    return { cpuMs: Math.round((user + system) / 1000), violations: violations.length };
  });
  return { runs, ...timings.sort((a, b) => a.cpuMs - b.cpuMs)[repeats >> 1] };
});
console.log(`${plan.routes.flatMap(({ stops }) => stops).length} stops; the median of each`);
console.table(rows);
