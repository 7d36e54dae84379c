import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';

const USAGE = fileURLToPath(new URL('usage.cjs', import.meta.url));
const MAIN = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));

/** Runs Node with these arguments, and times the whole process. */
export async function measure(args, input = '') {
  const began = performance.now();
  const child = spawn(process.execPath, ['--require', USAGE, ...args], {
    stdio: ['pipe', 'pipe', 'pipe', 'pipe'],
  });
  // A child that fails early does not read its input; its status tells.
  child.stdin.on('error', () => {}).end(input);
  const [[status], stdout, stderr, usage] = await Promise.all([
    once(child, 'close'),
    ...child.stdio.slice(1).map(text),
  ]);
  return {
    status,
    stdout,
    stderr,
    seconds: (performance.now() - began) / 1000,
    ...JSON.parse(usage || '{}'),
  };
}

/**
 * Solves one file and audits the plan. The cost and the fleet are the audit's, not the plan's word.
 */
export async function solveAndAudit(file, { rules, solveFlags }) {
  const ruleFlags = rules ? ['--rules', rules] : [];
  const solved = await measure([MAIN, 'solve', file, '--json', ...ruleFlags, ...solveFlags]);
  const run = {
    seconds: solved.seconds,
    megabytes: solved.megabytes,
    flags: [...ruleFlags, ...solveFlags],
  };
  if (solved.status !== 0) return { ...run, fault: `solve failed: ${solved.stderr.trim()}` };

  const checked = await measure(
    [MAIN, 'check', file, '-', '--json', '--runs', '0', ...ruleFlags],
    solved.stdout,
  );
  if (!checked.stdout) return { ...run, fault: `check failed: ${checked.stderr.trim()}` };
  const { summary, violations } = JSON.parse(checked.stdout);
  const plan = JSON.parse(solved.stdout);
  const [first] = violations;
  return {
    ...run,
    plan,
    cost: summary.cost,
    vehicles: summary.vehicles,
    unassigned: plan.unassigned.length,
    iterations: plan.search?.iterations,
    fault:
      first &&
      `${violations.length} violations, first [${first.code}] ${first.path}: ${first.message}`,
  };
}

/** Wraps tasks so that at most `jobs` of them run at once, in the order of their calls. */
export function limitJobs(jobs) {
  const waiting = [];
  let running = 0;
  return async (task) => {
    if (running < jobs) running++;
    else await new Promise((resolve) => waiting.push(resolve));
    try {
      return await task();
    } finally {
      const next = waiting.shift();
      if (next) next();
      else running--;
    }
  };
}
