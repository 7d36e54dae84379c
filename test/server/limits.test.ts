import { once } from 'node:events';
import { request } from 'node:http';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ADMIN, FLEET, scratchFolder, serve } from './harness.js';

const MEGABYTE = 2 ** 20;

/** Announces a body without sending it, so only a refusal on the headers can answer. */
async function statusOnHeaders(url, headers) {
  const sent = request(url, { method: 'POST', agent: false, headers });
  sent.flushHeaders();
  const [response] = await once(sent, 'response');
  sent.on('error', () => {}).destroy();
  return response.statusCode;
}

test('a daemon with 128 MB of heap refuses input past each default limit, and goes on', async () => {
  const env = { VOLTROUTE_ADMIN_TOKEN: ADMIN, NODE_OPTIONS: '--max-old-space-size=128' };
  const daemon = await serve(join(scratchFolder(), 'fleet.db'), { env });
  await daemon.api.putFleet(FLEET);

  const length = { 'content-length': 1024 * MEGABYTE, 'content-type': 'text/csv' };
  const authorization = `Bearer ${ADMIN}`;
  expect(await statusOnHeaders(`${daemon.url}/v1/orders`, length)).toBe(401);
  expect(await statusOnHeaders(`${daemon.url}/v1/orders`, { ...length, authorization })).toBe(413);

  for (const [route, body] of [
    ['PUT /v1/fleet', '['.repeat(30 * MEGABYTE)],
    ['POST /v1/preview', `{"orders":[${'{},'.repeat(MEGABYTE)}{}]}`],
    ['POST /v1/telemetry', `[${'{},'.repeat(10_000)}{}]`],
    ['POST /v1/trackers/osmand', `{"id":"${'x'.repeat(260_000)}","n":[${'1,'.repeat(2000)}1]}`],
  ]) {
    expect((await daemon.call(route, { body })).body.error.code, route).toBe('limit-exceeded');
  }

  const van = await daemon.connect('/v1/vehicles/van-1/socket');
  van.send({ type: 'stop', orders: Array(100_000).fill(0) });
  await van.frame('error', ({ error }) => error.code === 'limit-exceeded');
  van.send(' '.repeat(5 * MEGABYTE));
  expect(await van.closed).toBe(1009);
  expect((await daemon.api.status()).vehicles).toBe(2);
});
