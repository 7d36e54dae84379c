import { readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { DispatchClient } from '../../src/client/index.js';
import { parseProblem } from '../../src/model/parse-problem.js';
import { generateDay } from '../../src/simulator/generators/day.js';
import { runCommand, scratchFolder, until } from '../server/harness.js';

const QUICK = ['--iterations', '10', '--morning-iterations', '50', '--tick', '900'];
const run = (...args) => runCommand(args).ended;
const simulate = async (...args) =>
  JSON.parse((await run('simulate', ...QUICK, ...args, '--json')).stdout);

describe('generate', () => {
  test.for(['day', 'random', 'congested'])('%s prints a problem', async (kind) => {
    const { stdout } = await run('generate', kind, '--seed', '3');
    expect(parseProblem(JSON.parse(stdout)).orders.length).toBeGreaterThan(10);
  });

  test('refuses a date that does not exist', async () => {
    const { status, stderr } = await run('generate', 'day', '--date', '2027-02-30');
    expect([status, stderr]).toEqual([2, expect.stringContaining('--date')]);
  });
});

describe('simulate', () => {
  test('shows re-planning safer than a morning plan, the same on any number of threads', {
    timeout: 180_000,
  }, async () => {
    const days = ['--vehicles', '3', '--days', '1'];
    const [all, alone] = await Promise.all([
      simulate(...days, '--threads', '2'),
      simulate(...days, '--threads', '1', '--policies', 'product'),
    ]);
    const totals = Object.fromEntries(all.totals.map((total) => [total.policy, total]));
    expect(Object.keys(totals)).toEqual([
      'morning',
      'robust-morning',
      'replanning',
      'product',
      'hindsight',
    ]);
    expect(totals.product.stranded).toBe(0);
    expect(totals.product.dips).toBeLessThan(totals.morning.dips);
    expect(alone.totals).toEqual([totals.product]);
    expect(alone.days[0].warnings).toEqual([]);
  });

  test('drives a fleet file that has no orders, and keeps its database', async () => {
    const folder = scratchFolder();
    const { orders: _orders, startAt: _startAt, ...fleet } = generateDay({ vehicles: 2, seed: 1 });
    writeFileSync(join(folder, 'fleet.json'), JSON.stringify(fleet));
    const flags = ['--truth', 'modelled', '--days', '1', '--policies', 'product', '--keep', folder];
    const { totals } = await simulate(join(folder, 'fleet.json'), ...flags);
    expect(totals).toMatchObject([{ vehicleDays: 2, orders: 33, stranded: 0 }]);
    expect(totals[0].unserved).toBeLessThan(10);
    expect(readdirSync(folder)).toContain('modelled-1-product.db');
  });

  test('names the policies when one is unknown', async () => {
    const { status, stderr } = await run('simulate', '--policies', 'product,best');
    expect([status, stderr]).toEqual([2, expect.stringContaining('robust-morning')]);
  });
});

test('the demo sends a drained van to a charger, takes actions, and leaves no file', {
  timeout: 180_000,
}, async () => {
  const cwd = scratchFolder();
  const { child, output, ended } = runCommand(['demo', '--speed', '400'], { cwd });
  const said = (pattern) => until(() => pattern.exec(output.stdout));
  const [, url, token] = await said(/Console: (\S+)\/#token=(\S+)/);
  const [, van] = await said(/(van-\d+) drains faster than planned/);
  await said(new RegExp(`drains.*version \\d+ \\(battery\\).*${van} [^\\n]*charges at`, 's'));

  const dispatcher = new DispatchClient({ url, token });
  await dispatcher.runDemoAction('rush-order');
  const [charger] = (await dispatcher.runDemoAction('break-charger')).message.split(' ');
  await until(() => dispatcher.order('rush-1'));
  await until(async () => !(await dispatcher.charger(charger)).available);

  child.kill('SIGINT');
  expect(await ended).toMatchObject({ status: 0, stdout: expect.stringMatching(/of 201 served/) });
  expect(readdirSync(cwd)).toEqual([]);
});
