import { expect, test } from 'vitest';
import { order, runDaemon } from './harness.js';

const CSV = { 'content-type': 'text/csv' };
const SHEET = '\uFEFFID;Lat;Lon;Size;Colour\r\n007;50,95;6,97;2;red\r\no2;50,96;6,98;3;blue\r\n';

test('a sheet of orders has a dry run, and is then upserted by id', async () => {
  const { api, call } = await runDaemon();
  const dry = await api.upload('orders', SHEET, { dryRun: true });
  expect(dry).toMatchObject({ dryRun: true, created: 2, report: { unusedColumns: ['Colour'] } });
  expect((await api.orders()).items).toEqual([]);

  expect((await call('POST /v1/orders', { body: SHEET, headers: CSV })).body.created).toBe(2);
  expect((await api.order('007')).delivery?.location).toEqual({ lat: 50.95, lon: 6.97 });
  const changed = await api.upload('orders', SHEET.replace(';3;', ';4;'));
  expect(changed).toMatchObject({ created: 0, updated: 1, unchanged: 1 });
});

test('a sheet with faults names them all, and none of it is taken', async () => {
  const { api } = await runDaemon();
  const sheet = 'id,lat,lon\no1,50.9,6.9\no2,north,6.9\no3,50.9,east\n';
  await expect(api.upload('orders', sheet)).rejects.toMatchObject({
    status: 400,
    faults: [
      { path: expect.stringMatching(/row 3.*lat/) },
      { path: expect.stringMatching(/row 4.*lon/) },
    ],
  });
  expect((await api.orders()).items).toEqual([]);
});

test('vehicles and chargers come from sheets too, with columns mapped by hand', async () => {
  const { api } = await runDaemon();
  await api.upload('vehicles', 'id,type,start\nvan-3,van,north\n');
  const chargers = 'id,lat,lon,Saft\nc2,50.95,6.95,150\n';
  await api.upload('chargers', new Blob([chargers]), { column: ['powerKw=Saft'] });
  expect((await api.vehicle('van-3')).type).toBe('van');
  expect((await api.charger('c2')).powerKw).toBe(150);
});

test('a long JSON list is read off the main thread, to the same result', async () => {
  const { api } = await runDaemon();
  const orders = Array.from({ length: 2500 }, (_, i) => order(`o${i}`));
  expect((await api.upsertOrders(orders, { dryRun: true })).created).toBe(2500);
  const broken = api.upsertOrders([...orders, order('last', { size: 'big' })]);
  await expect(broken).rejects.toMatchObject({ status: 400, path: '[2500].size' });
});

test('a file that is too large, or wrapped in a form, is refused with the cause', async () => {
  const { api, call } = await runDaemon({ limits: { uploadBytes: 50 } });
  await expect(api.upload('orders', SHEET)).rejects.toMatchObject({ status: 413 });
  const headers = { 'content-type': 'multipart/form-data; boundary=x' };
  expect((await call('POST /v1/orders', { body: '--x--', headers })).status).toBe(415);
});
