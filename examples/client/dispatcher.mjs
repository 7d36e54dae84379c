import { DispatchClient } from 'voltroute/client';

const daemon = new DispatchClient({
  url: process.env.VOLTROUTE_URL ?? 'http://127.0.0.1:8080',
  token: process.env.VOLTROUTE_TOKEN,
});

await daemon.upsertOrders([{ id: 'rush-1', delivery: { location: { lat: 50.96, lon: 7.01 } } }]);

const watch = daemon.watch({
  onPlan({ version, routes }) {
    const route = routes.find(({ stops }) => stops.some(({ ref }) => ref === 'rush-1'));
    if (!route) return;
    console.log(`Version ${version} gives rush-1 to ${route.vehicle}`);
    watch.close();
  },
  onAlert: (alert) => console.log(alert.message),
});
