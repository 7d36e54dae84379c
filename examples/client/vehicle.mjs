import { VehicleClient } from 'voltroute/client';

const van = new VehicleClient({
  url: process.env.VOLTROUTE_URL ?? 'http://127.0.0.1:8080',
  token: process.env.VOLTROUTE_TOKEN,
  vehicle: 'van-1',
  async onRoute({ stops: [, next] }) {
    if (next?.kind !== 'load') return;
    await van.reportStop({ kind: 'load', ref: next.ref, orders: next.orders, status: 'done' });
    console.log(`Loaded ${next.orders.join(', ')}`);
    van.close();
  },
  onError: (error) => console.error(error.message),
});

van.telemetry({ lat: 50.94, lon: 6.96, soc: 88 });
