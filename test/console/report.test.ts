import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'vitest';
import { runCommand, scratchFolder, until } from '../server/harness.js';
import { browserTest, details, find, follow, openPage, region, sees } from './browser.js';

async function openReport(content) {
  const folder = scratchFolder();
  const [file, out] = [join(folder, 'problem'), join(folder, 'report.html')];
  writeFileSync(file, content);
  const { status, stdout, stderr } = await runCommand([
    'solve',
    file,
    '--iterations',
    '50',
    '--json',
    '--report',
    out,
  ]).ended;
  expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  const { href } = pathToFileURL(out);
  return { plan: JSON.parse(stdout), page: await openPage(href, { allowed: [href] }) };
}

const costOf = (page) => region(page, 'Outcome').locator('strong').first();

browserTest(
  'a report shows a plan and its what-ifs without a server, whatever its ids hold',
  async () => {
    const id = '</script><!--<script>document.title=1</script>';
    const at = (index) => ({ index, lat: 51 + index / 10, lon: 7 });
    const table = (unit) => [
      [0, unit, null],
      [unit, 0, null],
      [null, null, 0],
    ];
    const { page } = await openReport(
      JSON.stringify({
        startAt: '2027-01-11T08:00:00+01:00',
        timeZone: 'Europe/Berlin',
        uncertainty: { time: 0 },
        costs: { perHour: 10 },
        travel: { kind: 'matrix', distances: table(30_000), durations: table(1800) },
        depots: [{ id: 'north', location: at(0) }],
        vehicleTypes: [{ id: 'van', batteryKwh: 50, kwhPerKm: 0.25 }],
        vehicles: [{ id: 'van-1', type: 'van', start: 'north' }],
        orders: [
          { id, visit: { location: at(1), windows: [['08:00', '12:00']] } },
          { id: 'island', visit: { location: at(2) } },
        ],
      }),
    );
    await sees(region(page, 'Unassigned orders'), 'No road leads to it and back.');
    await find(page, 'van-1');
    expect(await region(page, 'Stops').innerText()).toMatch(
      /08:30\s+Visit <\/script>.*\s+window 08:00–12:00/,
    );
    await follow(details(page), id);
    await sees(details(page), 'Expected at');

    await follow(page, 'Robustness');
    await sees(costOf(page), '10.00');
    await page.getByRole('slider', { name: 'Slower traffic' }).fill('50');
    await sees(costOf(page), '15.00');
    expect(await page.title()).toBe('problem · voltroute');
  },
);

browserTest('a report of a benchmark instance keeps to the file’s units', async () => {
  const { page, plan } = await openReport(`NAME : square
TYPE : CVRP
DIMENSION : 3
EDGE_WEIGHT_TYPE : EUC_2D
CAPACITY : 10
NODE_COORD_SECTION
1 0 0
2 30 0
3 30 40
DEMAND_SECTION
1 0
2 4
3 4
DEPOT_SECTION
1
-1
EOF
`);
  expect(plan.summary.cost).toBe(120);
  expect(await region(page, 'The plan').innerText()).toMatch(/Distance\s+120\n/);
  const scale = page.locator('.map-scale');
  const scaleLength = async () => Number(await scale.innerText());
  const whenTall = await until(scaleLength);
  // A lower window shows the same places, and so at a smaller scale.
  await page.setViewportSize({ width: 1366, height: 400 });
  await until(async () => (await scaleLength()) > whenTall);
  await follow(page, 'Timelines');
  await page.getByTitle(/^Delivery 3/).waitFor();
  await follow(page, 'Robustness');
  await sees(costOf(page), '120.00');
  const price = page.getByLabel('Distance', { exact: true });
  expect(await price.getAttribute('placeholder')).toBe('1');
  await price.fill('2');
  // The view is drawn again while the price is still being typed.
  const slider = page.getByRole('slider', { name: 'Slower traffic' });
  await slider.evaluate((input) => {
    input.value = '10';
    input.dispatchEvent(new Event('input'));
  });
  await sees(page, '+10');
  expect(await price.inputValue()).toBe('2');
  await price.blur();
  await sees(costOf(page), '240.00');
});
