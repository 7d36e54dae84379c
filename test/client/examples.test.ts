import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { ADMIN, FLEET, runDaemon } from '../server/harness.js';

const fileOf = (path) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
const EXAMPLES = ['dispatcher', 'vehicle'].map((name) => fileOf(`examples/client/${name}.mjs`));

test('the examples add an order and load it', async () => {
  const { url } = await runDaemon({ fleet: { ...FLEET, vehicles: FLEET.vehicles.slice(0, 1) } });
  const env = { VOLTROUTE_URL: url, VOLTROUTE_TOKEN: ADMIN };
  const run = async (file) => (await promisify(execFile)(process.execPath, [file], { env })).stdout;
  expect(await run(EXAMPLES[0])).toMatch(/Version \d+ gives rush-1 to van-1/);
  expect(await run(EXAMPLES[1])).toBe('Loaded rush-1\n');
});

test.each(EXAMPLES)('the manual quotes %s as it is', (file) => {
  expect(readFileSync(fileOf('docs/client.md'), 'utf8')).toContain(readFileSync(file, 'utf8'));
});
