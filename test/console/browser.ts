import { once } from 'node:events';
import { connect, createServer } from 'node:net';
import { afterAll, expect, onTestFinished, test } from 'vitest';
import { chromiumPath, launchChromium, NO_CHROMIUM } from './chromium.mjs';

let launched;
afterAll(async () => (await launched)?.close());

/** A test that needs Chromium. Without one it says that it was skipped, and in CI it fails. */
export function browserTest(name, body) {
  test(name, { timeout: 180_000 }, async ({ skip }) => {
    if (!chromiumPath && !process.env.CI) {
      process.stderr.write(`Skipped "${name}": ${NO_CHROMIUM}\n`);
      skip(NO_CHROMIUM);
    }
    await body();
  });
}

/**
 * The test fails if the page throws, breaks its content policy, or asks for anything but `allowed`.
 * The browser's zone is far from the fleet's, so that a time in the wrong one shows.
 */
export async function openPage(url, { allowed = [new URL(url).origin], ...options }: any = {}) {
  launched ??= launchChromium();
  const viewport = { width: 1366, height: 768 };
  const context = await (await launched).newContext({
    viewport,
    timezoneId: 'Pacific/Auckland',
    ...options,
  });
  const page = await context.newPage();
  page.setDefaultTimeout(60_000);
  const troubles: string[] = [];
  page.on('pageerror', (error) => troubles.push(error.stack));
  page.on('console', (message) => {
    const isRefusal = /^(Failed to load resource|WebSocket connection)/.test(message.text());
    if (message.type() === 'error' && !isRefusal) troubles.push(message.text());
  });
  page.on('request', (request) => {
    const isAllowed = [...allowed, 'data:', 'blob:'].some((start) =>
      request.url().startsWith(start),
    );
    if (!isAllowed) troubles.push(`it asked for ${request.url()}`);
  });
  onTestFinished(async () => {
    await context.close();
    expect(troubles).toEqual([]);
  });
  await page.goto(url);
  return page;
}

export const region = (page, name) => page.getByRole('region', { name, exact: true });
export const details = (page) => page.getByRole('complementary', { name: 'Details' });
export const press = (scope, name) => scope.getByRole('button', { name, exact: true }).click();
export const follow = (scope, name) =>
  scope.getByRole('link', { name, exact: true }).first().click();
export const sees = (scope, text) => scope.getByText(text).first().waitFor();

/** Opens a van, an order or a charger by keyboard alone. */
export async function find(page, id) {
  await page.getByRole('combobox', { name: /^Find/ }).fill(id);
  await page.getByRole('option', { selected: true }).filter({ hasText: id }).waitFor();
  await page.keyboard.press('Enter');
  await details(page).getByRole('heading', { name: id }).waitFor();
}

/** Stands between the browser and a daemon on loopback, like a network that can fail. */
export async function startRelay(url) {
  const sockets = new Set<any>();
  const relay = { isUp: true };
  const server = createServer((near) => {
    if (!relay.isUp) return void near.destroy();
    const far = connect(Number(new URL(url).port), '127.0.0.1');
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from);
      from
        .on('error', () => {})
        .on('close', () => to.destroy())
        .pipe(to);
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const cut = () => {
    relay.isUp = false;
    for (const socket of sockets) socket.destroy();
  };
  onTestFinished(() => {
    cut();
    server.close();
  });
  const { port } = server.address() as { port: number };
  return { url: `http://127.0.0.1:${port}`, cut, mend: () => (relay.isUp = true) };
}
