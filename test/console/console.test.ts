import { expect, onTestFinished } from 'vitest';
import { quickenedClock } from '../../src/live/clock.js';
import { ADMIN, DEPOT, FLEET, runDaemon, until } from '../server/harness.js';
import { serveJson } from '../travel/loopback.js';
import { startOsrm } from '../travel/mock-osrm.js';
import {
  browserTest,
  details,
  find,
  follow,
  openPage,
  press,
  region,
  sees,
  startRelay,
} from './browser.js';

const MORNING = Date.parse('2027-01-11T08:00:00+01:00') / 1000;
const TARIFF = [
  { from: '06:00', pricePerKwh: 0.3 },
  { from: '22:00', pricePerKwh: 0.1 },
];
const BERLIN = {
  ...FLEET,
  timeZone: 'Europe/Berlin',
  depots: [
    {
      id: 'north',
      location: DEPOT,
      charging: { plugs: 2, powerKw: 11, gridLimitKw: 15, tariff: TARIFF },
    },
  ],
  vehicles: FLEET.vehicles.map((van) => ({ ...van, shift: ['08:00', '18:00'] })),
};

const delivery = (id, more = {}, lat = 51.14) => ({
  id,
  size: [1],
  delivery: { location: { lat, lon: 6.96 } },
  ...more,
});

/** A daemon at eight in the morning with a plan for the orders, and its console, signed in. */
async function openConsole(
  orders = [delivery('o1', { skills: ['one'] })],
  { role, ...settings }: any = {},
) {
  const daemon = await runDaemon({ fleet: BERLIN, clock: quickenedClock(MORNING, 1), ...settings });
  await daemon.api.upsertOrders(orders);
  await daemon.live.settled();
  const relay = await startRelay(daemon.url);
  const allowed = [relay.url, ...(settings.map ? [new URL(settings.map.tileUrl).origin] : [])];
  const page = await openPage(`${relay.url}/#token=${role ? daemon.token(role) : ADMIN}`, {
    allowed,
  });
  await page.getByRole('navigation').waitFor();
  return { ...daemon, daemon, relay, page };
}

const vans = (page) => page.getByRole('list', { name: 'Vans' }).getByRole('link');
const report = (api, vehicle, frame) => api.sendBatch([{ vehicle, ...frame }]);

browserTest(
  'signs in with a token, stays so over a reload, and is out once it is revoked',
  async () => {
    const daemon = await runDaemon({ fleet: BERLIN, clock: quickenedClock(MORNING, 1) });
    const page = await openPage(daemon.url);
    const signIn = async (token) => {
      await page.getByLabel('Token').fill(token);
      await page.keyboard.press('Enter');
    };
    await signIn('wrong');
    await sees(page.getByRole('alert'), 'does not know this token');
    await signIn(daemon.token('vehicle', 'van-1'));
    await sees(page.getByRole('alert'), 'has the role vehicle');
    await signIn(daemon.token('dispatcher'));
    await sees(vans(page), 'van-2');
    expect(await page.locator('.clock').innerText()).toMatch(/^08:0\d\s+Mon,? 11 Jan$/);
    await page.reload();
    await sees(vans(page), 'van-2');
    daemon.revoke('dispatcher');
    await sees(page.getByRole('alert'), 'You were signed out');
  },
);

browserTest(
  'shows a re-plan as it arrives: the alert, the charging stop and the history',
  async () => {
    const { page, api } = await openConsole([delivery('o1', { skills: ['two'] })]);
    expect(page.url()).not.toContain(ADMIN);
    await report(api, 'van-2', {
      type: 'stop',
      id: 'm1',
      kind: 'load',
      ref: 'north',
      status: 'done',
    });
    await report(api, 'van-2', { type: 'telemetry', ...DEPOT, soc: 25 });

    await sees(region(page, 'Latest re-plans'), 'Battery');
    await sees(vans(page).first(), 'Battery at risk');
    // The van's own news comes up to a second after the plan.
    await until(async () => /van-2\s+25\s%/.test(await vans(page).first().innerText()));
    await press(region(page, 'Alerts'), 'Acknowledge');
    await sees(region(page, 'Alerts'), 'Acknowledged by');
    expect((await api.alerts()).items[0].acknowledgedAt).toBeDefined();

    await vans(page).first().click();
    await sees(region(page, 'Stops'), 'Charge at c1');
    await region(page, 'Charge over the day').locator('canvas').waitFor();
    await follow(page, 'Timelines');
    await press(page, 'Chargers');
    await page
      .getByTitle(/^van-2 charges to/)
      .first()
      .waitFor();

    await follow(page, 'History');
    await page
      .getByRole('link', { name: /Battery/ })
      .last()
      .click();
    await sees(region(page, 'What it changed'), /van-2 .*charges at c1/);
    await press(page, 'Earlier version');
    await sees(region(page, 'What it changed'), 'van-2 takes o1');
  },
);

browserTest('moves an order after showing the cost, and says in place why it cannot', async () => {
  const { page, api } = await openConsole([delivery('o1'), delivery('o2', {}, 51.13)]);
  const from = (await api.order('o1')).vehicle;
  const to = from === 'van-1' ? 'van-2' : 'van-1';
  await find(page, 'o1');
  await details(page).getByRole('combobox').selectOption(to);
  await sees(details(page), /^\+\d+\.\d\d$/);
  await sees(details(page), `${to} takes o1`);
  expect((await api.order('o1')).vehicle).toBe(from);
  await press(page, 'Move and pin');
  await sees(details(page), 'Pinned to');
  await until(async () => (await api.order('o1')).vehicle === to);

  await report(api, from, {
    type: 'stop',
    id: 'm1',
    kind: 'load',
    ref: 'north',
    status: 'done',
    orders: ['o2'],
  });
  await find(page, 'o2');
  await details(page).getByRole('combobox').selectOption(to);
  await sees(details(page).getByRole('alert'), `is on board "${from}", and stays there`);
});

browserTest('adds and cancels an order, locks, takes out of service, and pauses', async () => {
  const { page, api } = await openConsole();
  await press(page, 'Add order');
  await page.getByLabel('Id', { exact: true }).fill('o1');
  await page.getByRole('application').click({ position: { x: 200, y: 300 } });
  await page.getByLabel('Not before').fill('10:00');
  await press(page, 'Add the order');
  await sees(page.getByRole('alert'), 'Another order has the id "o1"');
  await page.getByLabel('Id', { exact: true }).fill('rush');
  await press(page, 'Add the order');
  await sees(details(page), '10:00–24:00');
  expect((await api.order('rush')).delivery.location.lat).toBeCloseTo(51.05, 0);
  await press(page, 'Cancel the order');
  await press(page, 'Yes, cancel the order');
  await sees(details(page), 'Cancelled');

  await find(page, 'c1');
  await press(page, 'Mark as out');
  await sees(details(page), 'Out of service');
  await find(page, 'van-2');
  await press(page, 'Lock route');
  await sees(details(page), 'Unlock route');
  await find(page, 'van-1');
  await press(page, 'Mark as out');
  await press(page, 'Yes, mark as out');
  await sees(details(page), 'Back in service');
  await page.keyboard.press('Escape');
  await sees(region(page, 'Unassigned orders'), /^No (available )?vehicle/);

  await press(page, 'Pause');
  await sees(page, 'Re-planning is paused.');
  await press(page, 'Re-plan now');
  const actions = async () => (await api.actions()).items.map(({ action }) => action);
  await until(async () => (await actions()).includes('replan'));
  expect((await api.status()).paused).toBe(true);
});

browserTest(
  'says when the link is lost, greys what is stale, and catches up by itself',
  async () => {
    const { page, api, relay, live } = await openConsole([
      delivery('o1'),
      delivery('odd', { skills: ['none'] }),
    ]);
    await sees(region(page, 'Alerts'), 'Unassigned order');
    const filter = () => page.getByRole('main').evaluate((main) => getComputedStyle(main).filter);
    relay.cut();
    await sees(page.getByRole('alert'), 'The link to the daemon is down.');
    expect(await filter()).toBe('grayscale(1)');
    await press(page, 'Pause');
    await sees(page, 'cannot be reached');

    await api.cancelOrder('odd');
    await api.upsertOrders([delivery('meanwhile')]);
    await live.settled();
    relay.mend();
    await sees(region(page, 'Latest re-plans'), `v${(await api.status()).version}`);
    await sees(region(page, 'Alerts'), 'No alert is open.');
    await find(page, 'meanwhile');
    expect(await filter()).toBe('none');
    expect(await page.getByText('The link to the daemon is down.').count()).toBe(0);
  },
);

browserTest('shows ids and notes as text, whatever they contain', async () => {
  const [van, order, note] = ['van', 'order', 'note'].map(
    (it) => `<img id=${it} src=x onerror="document.title='/#&?'">`,
  );
  const fleet = { ...BERLIN, vehicles: [{ id: van, type: 'van', start: 'north' }] };
  const { page, api } = await openConsole([delivery(order), delivery('__proto__', {}, 51)], {
    fleet,
  });
  await report(api, van, {
    type: 'stop',
    id: 'm1',
    kind: 'load',
    ref: 'north',
    status: 'done',
    note,
  });
  const seesOnlyText = async (scope, text) => {
    await sees(scope, text);
    expect(await page.locator('img').count()).toBe(0);
  };
  await find(page, '__proto__');
  await find(page, order);
  await follow(details(page), van);
  await details(page).getByText('1 stop finished').click();
  await seesOnlyText(details(page), note);
  for (const view of ['Timelines', 'History', 'Robustness']) {
    await follow(page, view);
    await seesOnlyText(
      page.locator({ Timelines: '.gantt', History: '.route-change', Robustness: '.spreads' }[view]),
      van,
    );
  }
  expect(await page.title()).toBe('voltroute');
});

browserTest(
  'shows a new daemon how to begin, and imports a sheet only after a dry run',
  async () => {
    const { page, api } = await openConsole([], { fleet: null });
    await sees(page, 'voltroute import fleet');
    await api.putFleet(BERLIN);
    await sees(vans(page), 'van-1');

    await press(page, 'Upload');
    const dialog = page.getByRole('dialog');
    const choose = (text) =>
      dialog
        .getByLabel('File', { exact: true })
        .setInputFiles({ name: 'sheet.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
    await choose('id;lat;lon\n007;north;6,96\n008;51,1;east\n');
    await sees(dialog.getByRole('alert'), 'row 2, column lat');
    await sees(dialog.getByRole('alert'), 'row 3, column lon');
    expect(await dialog.getByRole('button', { name: 'Import' }).isDisabled()).toBe(true);

    await choose('id;lat;lon;Heft\n007;51,05;6,96;4\n008;51,1;6,9;2\n');
    await sees(dialog, 'Not used');
    await dialog.getByText('How to read it').click();
    await dialog.getByLabel('Columns by hand').fill('size=Heft');
    await page.keyboard.press('Tab');
    await sees(dialog, 'size from “Heft”');
    expect((await api.orders()).items).toEqual([]);
    await press(dialog, 'Import');
    await press(dialog, 'Done');
    expect((await api.order('007')).size).toEqual([4]);

    for (const [items, sheet] of [
      ['Vans', 'id,type,start\nvan-3,van,north\n'],
      ['Chargers', 'id,lat,lon,power_kw\nc2,51,7,22\n'],
    ]) {
      await press(page, 'Upload');
      await press(dialog, items);
      await choose(sheet);
      await press(dialog, 'Import');
      await press(dialog, 'Done');
    }
    await sees(vans(page), 'van-3');
    expect((await api.charger('c2')).powerKw).toBe(22);
  },
);

browserTest('asks what if, plans tomorrow, and offers the demo’s buttons', async () => {
  const demoActions = [{ id: 'poke', label: 'Poke a van', run: () => 'van-1 was poked' }];
  const { page, api } = await openConsole(undefined, {
    demoActions,
    nightly: { enabled: false, solveSeconds: 1 },
  });
  await press(page, 'Poke a van');
  await sees(page, 'van-1 was poked');

  await follow(page, 'Robustness');
  await sees(region(page, 'Each van'), /^100\s%$/);
  await page.getByRole('slider', { name: 'More consumption' }).fill('60');
  await page.getByRole('slider', { name: 'Reserve' }).fill('50');
  await sees(region(page, 'Each van').locator('.badge'), /^\d\d?\.\d\s%$/);

  await api.upsertOrders([delivery('next', {}, 51.3)], { day: '2027-01-12' });
  await follow(page, 'Tomorrow');
  await press(page, 'Plan tomorrow now');
  await sees(page, /For Tue,? 12 Jan/);
  await press(page, 'Timelines');
  await page.getByTitle(/^Delivery next/).waitFor();
  await press(page, 'Tonight at the depots');
  await sees(region(page, 'north'), /Grid limit 15\skW/);
});

browserTest(
  'lets a viewer look but not act, with tiles and road lines where they are set',
  async () => {
    const tilesAsked: string[] = [];
    const tiles = await serveJson(({ url }) => [404, { asked: tilesAsked.push(url) }]);
    const router = await startOsrm();
    onTestFinished(() => Promise.all([tiles.close(), router.close()]));
    const map = { tileUrl: `${tiles.url}/{z}/{x}/{y}.png`, attribution: '© <b>Mappers</b>' };
    const { page } = await openConsole(undefined, {
      role: 'viewer',
      map,
      roads: { kind: 'osrm', url: router.url },
    });
    await sees(page, '© <b>Mappers</b>');
    await until(() => tilesAsked.some((path) => /^\/\d+\/\d+\/\d+\.png$/.test(path)));
    await until(() => router.requests.some(({ service }) => service === 'route'));
    await find(page, 'van-1');
    await sees(details(page), 'Delivery o1');
    expect(await page.getByRole('button', { name: /Re-plan|Lock|Upload|Add/ }).count()).toBe(0);

    await press(page, 'Dark theme');
    await page.reload();
    await page.getByRole('button', { name: 'Light theme' }).waitFor();
  },
);
