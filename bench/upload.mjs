// How long a vehicle waits for answers while a large sheet is imported: `node bench/upload.mjs`.
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { WebSocket } from 'ws';
import { planDay, scratchDatabase, serve } from './served.mjs';

const ROWS = 50_000;

const daemon = await serve(scratchDatabase());
const { depots, vehicles } = await planDay(daemon.api, { vehicles: 12, orders: 200 });
const { lat, lon } = depots[0].location;
const rows = Array.from({ length: ROWS }, (_, i) => {
  const place = [lat + (i % 250) / 2500, lon + Math.floor(i / 250) / 2000];
  return [`sheet-${i}`, ...place.map((degrees) => degrees.toFixed(6)), 1 + (i % 9), 5].join(',');
});
const sheet = ['id,lat,lon,size,service_minutes', ...rows].join('\n');
const address = `${daemon.url.replace('http', 'ws')}/v1/vehicles/${vehicles[0].id}/socket`;
const van = new WebSocket(address, { headers: daemon.headers });
await once(van, 'message');

// For a later day, so that this measures the import and not the planning of 50,000 orders.
const day = new Date(Date.now() + 7 * 86_400_000).toISOString().slice(0, 10);
for (const dryRun of [true, false]) {
  const began = performance.now();
  let took;
  const upload = daemon.api.upload('orders', sheet, { dryRun, day });
  void upload.then(() => (took = performance.now() - began));
  let longest = 0;
  while (took === undefined) {
    const asked = performance.now();
    van.ping();
    await once(van, 'pong');
    longest = Math.max(longest, performance.now() - asked);
    await sleep(10);
  }
  console.log(
    `${dryRun ? 'dry run' : 'import'} of ${ROWS} orders: ${(took / 1000).toFixed(1)} s;`,
    `the vehicle waited ${Math.round(longest)} ms at most`,
  );
}
await daemon.stop();
