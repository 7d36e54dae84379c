import fc from 'fast-check';
import { expect, test } from 'vitest';
import { telemetrySchema } from '../../src/model/messages.js';
import { readTracker } from '../../src/server/trackers/osmand.js';
import { DEPOT, order, runDaemon } from './harness.js';

const AT = '2027-01-11T07:00:00.000Z';
const NEARBY = { lat: 50.942, lon: 6.961 };
const FORM = { 'content-type': 'application/x-www-form-urlencoded' };

const phoneJson = (extras = {}, timestamp = new Date().toISOString()) => ({
  device_id: '007',
  location: {
    timestamp,
    coords: { latitude: NEARBY.lat, longitude: NEARBY.lon, speed: -1 },
    battery: { level: 0.05 },
    extras,
  },
});

const forwarded = (attributes, more = {}) => ({
  position: {
    id: 5,
    latitude: NEARBY.lat,
    longitude: NEARBY.lon,
    valid: true,
    attributes,
    ...more,
  },
  device: { id: 1, uniqueId: '007' },
});

test.each([
  [
    'an OsmAnd query',
    'GET /v1/trackers/osmand?id=007&lat=50.942&lon=6.961&batt=5&level=85&',
    undefined,
  ],
  ['a form', 'POST /v1/trackers/osmand?', 'id=007&location=50.942,6.961&batt=5&level=85'],
  ["the phone client's JSON", 'POST /v1/trackers/osmand?', phoneJson({ level: 85 })],
  ['a list of records', 'POST /v1/trackers/osmand?', [{ id: '007', ...NEARBY, level: 85 }]],
  [
    "a Traccar server's forwarding",
    'POST /v1/trackers/traccar?',
    forwarded({ level: 85, batteryLevel: 5 }),
  ],
])('%s moves the mapped vehicle', async (_name, route, body) => {
  const daemon = await runDaemon({ trackers: { socField: 'level', devices: { '007': 'van-1' } } });
  const headers = typeof body === 'string' ? FORM : {};
  const answer = await daemon.call(`${route}token=${daemon.token('gateway')}`, {
    token: null,
    body,
    headers,
  });
  expect(answer).toMatchObject({ status: 200, body: '' });
  expect(await daemon.api.vehicle('van-1')).toMatchObject({ location: NEARBY, soc: 85 });
});

test.each([
  { id: 'a', batt: '5', charge: 'false' },
  { id: 'a', soc: '' },
  { id: 'a', soc: null },
  phoneJson(),
  forwarded({ batteryLevel: 5, battery: 3.9 }),
])("T6: neither a phone's battery nor an empty value is the van's charge: %j", (message) => {
  expect(readTracker(message, 'soc').telemetry.soc).toBeUndefined();
});

test.each([
  String(Date.parse(AT) / 1000),
  Date.parse(AT),
  '2027-01-11 07:00:00',
  '2027-01-11T08:00:00+01:00',
  '2027-01-11T08:00:00 01:00',
  '2027-01-11T07:00:00.000+0000',
])('the timestamp %j is read', (timestamp) => {
  expect(readTracker({ id: 'a', timestamp }, 'soc').telemetry.at).toBe(AT);
});

test('a fix that is invalid or outdated gives its charge alone', () => {
  const outdated = forwarded(
    { soc: 50 },
    { outdated: true, fixTime: '2020-01-01T00:00:00Z', deviceTime: AT },
  );
  expect(readTracker(outdated, 'soc').telemetry).toEqual({ at: AT, soc: 50 });
  expect(readTracker({ id: 'a', ...NEARBY, valid: '0', soc: 50 }, 'soc').telemetry).toEqual({
    soc: 50,
  });
});

test('whatever a named device sends is a valid reading, so its queue is never held up', () => {
  const key = fc.constantFrom('lat', 'lon', 'soc', 'timestamp', 'location', 'valid');
  const value = fc.oneof(fc.jsonValue(), fc.double(), fc.double().map(String));
  const isValid = (fields) =>
    telemetrySchema.safeParse(readTracker({ ...fields, id: 'a' }, 'soc').telemetry).success;
  fc.assert(fc.property(fc.dictionary(key, value), isValid), { seed: 1, numRuns: 2000 });
});

test('a heartbeat and a stale fix are accepted, and an unknown device is named', async () => {
  const { call } = await runDaemon();
  expect((await call('GET /v1/trackers/osmand?id=van-1')).status).toBe(200);
  expect((await call('GET /v1/trackers/osmand?id=van-1&lat=1&lon=1&timestamp=1000')).status).toBe(
    200,
  );
  const { status, body } = await call('GET /v1/trackers/osmand?id=constructor');
  expect([status, body.error.code]).toEqual([404, 'unknown-device']);
});

test('a batch takes readings and reports, and a bad message costs only itself', async () => {
  const daemon = await runDaemon({
    trackers: { devices: { box: 'van-2' } },
    limits: { batchMessages: 4 },
  });
  await daemon.api.upsertOrders([order('o1')]);
  await daemon.live.settled();
  const body = [
    { vehicle: 'van-9', soc: 50 },
    { device: 'box', ...DEPOT, soc: 86 },
    { vehicle: 'van-1', soc: '50' },
    { vehicle: 'van-1', type: 'stop', id: 'm1', kind: 'load', ref: 'north', status: 'done' },
  ];
  expect((await daemon.call('POST /v1/telemetry', { body })).body).toMatchObject({
    accepted: 2,
    rejected: [
      { index: 0, error: { code: 'unknown-vehicle' } },
      { index: 2, error: { path: 'soc' } },
    ],
  });
  expect((await daemon.api.vehicle('van-2')).soc).toBe(86);
  expect((await daemon.api.order('o1')).status).toBe('onboard');
  expect((await daemon.call('POST /v1/telemetry', { body: [body[2]] })).body.error.path).toBe(
    '[0].soc',
  );
  expect((await daemon.call('POST /v1/telemetry', { body: [...body, {}] })).status).toBe(413);
});
